package dev.kith.app.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.kith.engine.kind.number.NumberMetric;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.settings.GraphSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Holds docs/http.md to what the server does. */
class ManualTest {
    /** A command, with its target, its body and the fields that jq keeps; and then its output. */
    private static final Pattern EXAMPLE = Pattern.compile("(?m)^\\$ curl (-X POST )?'?localhost:8080([^\\s']+)'?"
            + "(?: -d '(.*?)')?(?: \\| jq '\\{(.*)}')?\\n((?:[^$`].*\\n)+)");

    private static String manual;
    private static MemoryGraph graph;
    private static Instance instance;

    @BeforeAll
    static void start() throws IOException {
        manual = Files.readString(Path.of("../docs/http.md"));
        assertThat(manual).contains("--node-properties minutes,ingredients --top-k 2");
        ProfileSchema schema = ProfileSchema.of(
                Property.of("minutes", NumberMetric.SCALAR), Property.of("ingredients", SetMetric.JACCARD));
        graph = new MemoryGraph(GraphSettings.builder(schema).topK(2).build());
        graph.send(found("(?s)<<'END'\\n(.*?)\\nEND").get(0).lines().toList());
        instance = new Instance(graph, null, 0);
    }

    @AfterAll
    static void stop() {
        instance.close();
        graph.close();
    }

    @TestFactory
    Stream<DynamicTest> everyExampleGivesTheReplyShown() {
        List<MatchResult> examples = EXAMPLE.matcher(manual).results().toList();
        assertThat(examples).isNotEmpty().hasSameSizeAs(found("(\\$ curl)"));
        return examples.stream().map(example -> DynamicTest.dynamicTest(example.group(2), () -> run(example)));
    }

    private static void run(MatchResult example) {
        String body = example.group(3);
        Client.Reply reply = example.group(1) != null || body != null
                ? instance.client.post(example.group(2), body == null ? "" : body)
                : instance.client.get(example.group(2));
        String shown = example.group(5);
        if (!shown.startsWith("{")) {
            assertThat(reply.text()).isEqualTo(shown);
            return;
        }
        ObjectNode json = (ObjectNode) Client.parse(reply.response().body());
        if (example.group(4) != null) {
            json.retain(example.group(4).split(", "));
        }
        assertThat(json).isEqualTo(Client.parse(shown));
    }

    @Test
    void everyRouteAndEveryFieldOfTheStatsIsInTheManual() {
        assertThat(Description.DOCUMENT.get("paths").fieldNames())
                .toIterable()
                .allSatisfy(path -> assertThat(manual).contains(" " + path + "`"));
        assertThat(instance.client.get("/v1/stats").json().fieldNames())
                .toIterable()
                .allSatisfy(field -> assertThat(manual).contains("`" + field + "`"));
    }

    @Test
    void theManualAndTheServerHaveTheSameMetrics() {
        instance.client.post("/v1/recompute", "");
        instance.client.get("/v1/stats");
        List<String> served = Pattern.compile("# TYPE (kith_\\w+)")
                .matcher(instance.client.get("/metrics").text())
                .results()
                .map(type -> type.group(1))
                .filter(name -> !name.endsWith("_max"))
                .toList();

        assertThat(served).hasSameElementsAs(found("`(kith_\\w+)`"));
    }

    private static List<String> found(String regex) {
        return Pattern.compile(regex)
                .matcher(manual)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
