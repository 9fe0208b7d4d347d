package dev.kith.app.cli;

import static dev.kith.app.cli.Run.kith;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.app.settings.Setting;
import dev.kith.app.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UsageTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "demo",
                "serve",
                "send",
                "tail",
                "neighbors",
                "stats",
                "recompute",
                "topics",
                "recover",
                "build",
                "replay",
                "estimate"
            })
    void eachCommandHasHelpWithExamples(String command) {
        assertThat(kith("--help").result()).contains("\n  " + command + " ");
        assertThat(kith(command + " --help").result())
                .containsSubsequence("Usage: kith " + command, "Examples:", "  kith " + command);
    }

    @Test
    void helpListsTheSettingsThatACommandUses() {
        assertThat(kith("serve --help").result())
                .contains(Settings.all().stream().map(Setting::flag).toList());
        assertThat(kith("build --help").result()).contains("--top-k").doesNotContain("--output-topic");
    }

    @Test
    void withoutACommandTheUsageGoesToStandardError() {
        Run run = kith("");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("Usage: kith", "demo");
    }

    @Test
    void completionKnowsTheCommandsAndTheirFlags() {
        assertThat(kith("completion").result()).contains("complete -F _complete_kith", "replay", "--node-properties");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    biuld x                                            | biuld is not a command; did you mean build?
                    build x --topk 3                                   | --topk is not an option; did you mean --top-k?
                    neighbors x y                                      | is one argument too many
                    build                                              | FILE
                    build x                                            | --node-properties is required
                    build x --top-k                                    | --top-k
                    build x --node-properties a --top-k 0              | --top-k must be a whole number from 1 to 500
                    build x --node-properties a --format xml           | --format
                    build x --node-properties a                        | x does not exist
                    build x --config none.properties                   | none.properties does not exist
                    replay x --node-properties a --batch-size 0        | --batch-size must be
                    send x                                             | x does not exist
                    tail --kafka acks                                  | --kafka must be of the form key=value
                    serve --node-properties a                          | give --bootstrap-servers HOST:PORT, or --embedded DIR
                    serve --embedded d --bootstrap-servers 127.0.0.1:1 | not both
                    serve --embedded d                                 | --node-properties is required
                    estimate                                           | give either a FILE, or --nodes
                    estimate --nodes 5                                 | --nodes needs --dimensions
                    estimate --nodes -5 --dimensions 3                 | --nodes must be
                    estimate --nodes 5 --node-properties a:COSINE      | a needs a length in --dimensions
                    """)
    void wrongUsageIsOneSentence(String line, String reason) {
        assertThat(kith(line).sentence(2)).contains(reason);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "stats --api-tokn hunter2",
                "stats --api-tokn=hunter2",
                "tail --kafka hunter2",
                "stats --http --api-token=hunter2"
            })
    void aMistakeDoesNotRepeatASecret(String line) {
        assertThat(kith(line).sentence(2)).doesNotContain("hunter2");
    }

    @Test
    void anArgumentCannotAddALineToAMessage() {
        assertThat(kith("build x --top-k 1\nkith:").sentence(2)).contains("1\\nkith:");
    }
}
