package dev.kith.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TopicCommandsTest {
    private static final String GRAPH = " --node-properties at:EUCLIDEAN --dimensions at=2 --shards 2";

    @Test
    void theScriptHasEveryTopicAndAclAndQuotesWhatAShellWouldSplit() {
        String script = Run.kith("topics" + GRAPH + " --bootstrap-servers kafka:9092 --edges-topic edges"
                        + " --kafka replication.factor=3 --principal User:O'Neil;x")
                .result();

        assertThat(script.lines().filter(line -> line.startsWith("kafka-topics.sh")))
                .hasSize(8)
                .contains("kafka-topics.sh --bootstrap-server kafka:9092 \"$@\" --create --if-not-exists --topic"
                        + " kith-graph-1-changelog --partitions 2 --replication-factor 3 --config cleanup.policy=compact"
                        + " --config max.message.bytes=8388608 --config segment.bytes=67108864");
        assertThat(script.lines())
                .contains("kafka-acls.sh --bootstrap-server kafka:9092 \"$@\" --add --allow-principal"
                        + " 'User:O'\\''Neil;x' --transactional-id kith- --resource-pattern-type prefixed"
                        + " --operation Write");
    }

    @Test
    void theJsonNamesTheTopicsOfTheGenerationThatIsAskedFor() throws JsonProcessingException {
        JsonNode topics = Run.kith("topics --json --generation 2 --input-topic a,b" + GRAPH)
                .json()
                .get("topics");

        assertThat(topics.findValuesAsText("name"))
                .containsExactly(
                        "kith-manifest",
                        "kith-graph-2-changelog",
                        "kith-routed-2",
                        "kith-exchange-2",
                        "a",
                        "b",
                        "profiles-rejected",
                        "neighbors");
    }

    @Test
    void recoveryRunsAnEmbeddedBrokerAndBeginsNoGraphWhereThereIsNone(@TempDir Path folder) throws Exception {
        String recover = "recover --embedded " + folder + " --embedded-port " + Program.freePort() + GRAPH;

        Run run = Run.kith(recover);

        assertThat(run.result()).isEmpty();
        assertThat(run.err()).isEqualToIgnoringNewLines("There is nothing to recover.");
        assertThat(Run.kith("recover" + GRAPH).sentence(2)).contains("recover needs a broker");
    }
}
