package dev.kith.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kith.app.logging.OneLine;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.Map;

/**
 * All that a command knows of its process.
 *
 * @param out for results; unlike System.out, it reports a full disk or a closed pipe
 * @param err for all else
 * @param isTerminal whether a person watches {@code err}
 * @param outIsTerminal the same for {@code out}
 */
record Console(
        InputStream in,
        OutputStream out,
        PrintWriter err,
        Map<String, String> environment,
        boolean isTerminal,
        boolean outIsTerminal,
        Stop stop) {

    static Console system() {
        return new Console(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new PrintWriter(System.err, true, UTF_8),
                System.getenv(),
                Boolean.getBoolean("kith.terminal"), // Java cannot tell for standard error, so bin/kith does
                Boolean.getBoolean("kith.terminal.out"),
                new Stop(/* followsSignals= */ true));
    }

    /** Where whole lines of results go. Ids in them reach a pipe or a file as they are, and a terminal harmless. */
    OutputStream results() {
        return outIsTerminal ? new TerminalOutput(out) : out;
    }

    /** Prints a result and a line end. */
    void print(String result) throws IOException {
        results().write((result + "\n").getBytes(UTF_8));
        out.flush();
    }

    /** Tells the user something, on exactly one line. */
    void say(String message) {
        err.println(OneLine.of(message));
    }
}
