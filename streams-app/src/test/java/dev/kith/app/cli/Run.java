package dev.kith.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;

/** What a user sees of one command, run in this JVM. */
record Run(int status, String out, String err) {
    static final String PEOPLE = "../examples/people.jsonl";

    /** Runs a command line whose arguments hold no spaces. */
    static Run kith(String line) {
        return piped("", line);
    }

    static Run piped(String input, String line) {
        return run(input, false, line);
    }

    static Run onTerminal(String line) {
        return run("", true, line);
    }

    /** The output of a command that must have succeeded. */
    String result() {
        assertThat(status).as(err).isZero();
        return out;
    }

    JsonNode json() throws JsonProcessingException {
        return Json.MAPPER.readTree(result());
    }

    /** The one line of a command that must have failed with this status and no result. */
    String sentence(int expectedStatus) {
        assertThat(status).as(err).isEqualTo(expectedStatus);
        assertThat(out).isEmpty();
        assertThat(err).startsWith("kith: ").hasLineCount(1);
        return err.strip();
    }

    private static Run run(String input, boolean terminal, String line) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        StringWriter err = new StringWriter();
        Console console = new Console(
                new ByteArrayInputStream(input.getBytes(UTF_8)),
                out,
                new PrintWriter(err, true),
                Map.of(),
                terminal,
                terminal,
                new Stop(/* followsSignals= */ false));
        int status = Kith.run(console, line.isEmpty() ? new String[0] : line.split(" ", -1));
        return new Run(status, out.toString(UTF_8), err.toString());
    }
}
