package dev.kith.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs a page's {@code console} blocks in a shell, in order, and compares the output. Three dots stand for any text,
 * and free ports stand in for the default ones.
 */
class DocsIT {
    private static final Pattern BLOCK = Pattern.compile("(?s)```console\n(.*?)```");

    @TempDir
    Path folder;

    private record Step(String command, String output) {
        static Step parse(String text) {
            String[] parts = text.split("\n", 2);
            return new Step(parts[0], parts[1]);
        }

        String outputPattern() {
            return Arrays.stream(output.stripTrailing().split("\\.\\.\\.", -1))
                    .map(Pattern::quote)
                    .collect(Collectors.joining(".*?", "(?s)", "\n?"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/commands.md", "docs/settings.md", "docs/inputs.md", "docs/gds.md"})
    void theSessionsOfAPageRunAsShown(String page) throws Exception {
        String http = "127.0.0.1:" + Program.freePort();
        int broker = Program.freePort();
        Map<String, String> variables = Map.of(
                "PATH",
                folder + ":" + System.getenv("PATH"),
                "KITH_HTTP",
                http,
                "KITH_EMBEDDED_PORT",
                Integer.toString(broker));
        Path link = Files.createSymbolicLink(folder.resolve("kith"), Path.of(Program.KITH));
        Path examples = Files.createDirectory(folder.resolve("examples"));
        Files.copy(Path.of(Run.PEOPLE), examples.resolve("people.jsonl"));
        List<Step> steps = steps(Files.readString(Program.CHECKOUT.resolve(page))
                .replace("127.0.0.1:8080", http)
                .replace("127.0.0.1:9092", "127.0.0.1:" + broker));
        assertThat(steps).isNotEmpty();

        List<Program> background = new ArrayList<>();
        try {
            for (Step step : steps) {
                if (step.command().endsWith(" &")) {
                    background.add(shell("exec " + step.command().replaceFirst(" &$", ""), variables));
                    background.get(background.size() - 1).awaitOutput(step.outputPattern());
                } else {
                    check(step, variables);
                }
            }
        } finally {
            background.forEach(Program::close);
            Files.delete(link);
        }
    }

    private void check(Step step, Map<String, String> variables) throws IOException, InterruptedException {
        try (Program program = shell(step.command(), variables)) {
            int status = program.awaitExit();
            assertThat(program.output()).as(step.command()).matches(step.outputPattern());
            assertThat(status).as(step.command()).isEqualTo(step.output().startsWith("kith: ") ? 2 : 0);
        }
    }

    private Program shell(String command, Map<String, String> variables) throws IOException {
        return Program.start(folder, variables, "bash", "-o", "pipefail", "-c", command);
    }

    private static List<Step> steps(String page) {
        return BLOCK.matcher(page)
                .results()
                .flatMap(block ->
                        Arrays.stream(block.group(1).split("(?m)^\\$ ", -1)).skip(1))
                .map(Step::parse)
                .toList();
    }
}
