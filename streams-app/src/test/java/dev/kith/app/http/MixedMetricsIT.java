package dev.kith.app.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.kith.app.cli.Program;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Text, places, weights and inner products in one graph, served by three shards from a real broker. */
class MixedMetricsIT {
    private static final int SHOPS = 120;
    private static final double TOLERANCE = 1e-6;
    private static final Map<String, String> SETTINGS = Map.of(
            "KITH_NODE_PROPERTIES", "name:TEXT:2,at:HAVERSINE,sales:SET_COSINE,taste:DOT",
            "KITH_DIMENSIONS", "taste=2",
            "KITH_SCALE", "at=100",
            "KITH_SHRINK", "sales=1",
            "KITH_COLLECT", "sales=item:count",
            "KITH_TOP_K", "3");

    private final Random random = new Random(1);

    @TempDir
    private Path folder;

    @Test
    void theListsAreThoseOfABuildAndSearchExplainsEachPart() throws Exception {
        Files.write(folder.resolve("shops.jsonl"), events());
        Files.writeString(folder.resolve("bad.jsonl"), "{\"id\": \"north\", \"at\": [91, 0]}");
        String[] serve = {Program.KITH, "serve", "--shards=3", "--embedded=data", "--embedded-port=0", "--http=0"};

        try (Program service = Program.start(folder, SETTINGS, serve)) {
            MatchResult ready = service.awaitOutput("Kith is ready at http://(\\S+), .* on (\\S+)\\.\n");
            Client client = new Client("http://" + ready.group(1), null);
            Program.run(
                    folder,
                    Map.of(),
                    Program.KITH,
                    "send",
                    "shops.jsonl",
                    "bad.jsonl",
                    "--bootstrap-servers",
                    ready.group(2));
            awaitSettled(client);
            Program.run(folder, Map.of(), Program.KITH, "recompute", "--wait", "--http", ready.group(1));
            awaitSettled(client);
            Program.run(folder, SETTINGS, Program.KITH, "build", "shops.jsonl", "--output", "graph.csv");

            assertSameEdges(client.get("/v1/edges").text(), Files.readString(folder.resolve("graph.csv")));
            assertThat(client.get(Client.node("london")).json()).isEqualTo(Client.parse("""
                    {"id": "london", "name": "The Hobbit", "at": [51.5074, -0.1278], "sales": {"a": 3.0, "b": 4.0},
                     "taste": [1.0, 2.0]}"""));
            assertSearchExplains(client);
            assertThat(service.output())
                    .contains("at: a latitude is a finite number from -90 to 90, not 91.0 (node \"north\")");
        }
    }

    private static void assertSearchExplains(Client client) {
        JsonNode best = client.post("/v1/search?explain=true", """
                        {"name": " the  HÖBBIT.", "at": "POINT(2.3522 48.8566)", "sales": ["b", "c"], "taste": [3, -0.5]}""").json().at("/neighbors/0");
        double name = 1;
        double at = 0.2254504;
        double sales = 0.5656854 / 2;
        double taste = 5 / 6.0;

        assertThat(best.get("id").asText()).isEqualTo("london");
        assertThat(best.get("similarity").asDouble()).isCloseTo((2 * name + at + sales + taste) / 5, within(TOLERANCE));
        Map.of("name", name, "at", at, "sales", sales, "taste", taste)
                .forEach((property, score) -> assertThat(
                                best.at("/properties/" + property).asDouble())
                        .as(property)
                        .isCloseTo(score, within(TOLERANCE)));
        assertThat(best.at("/sharedItems/sales")).isEqualTo(Client.parse("[\"b\"]"));
        assertThat(best.at("/sharedItems/name")).hasSize(5);
        assertThat(client.post("/v1/search", "{\"at\": [0, 200]}").problem(400)).contains("at: a longitude is");
    }

    /** Shops on both sides of the date line, of which some move or close, and then rows of what they sold. */
    private List<String> events() {
        List<String> events = new ArrayList<>();
        for (int event = 0; event < 2 * SHOPS; event++) {
            events.add("{'id': 's%d', 'name': 'Café %s', 'at': {'lat': %s, 'lon': %s}, 'taste': [%s, %s]}"
                    .formatted(
                            random.nextInt(SHOPS),
                            Integer.toString(random.nextInt(5000), 12),
                            random.nextGaussian(),
                            Math.IEEEremainder(180 + random.nextGaussian(), 360),
                            random.nextGaussian(),
                            random.nextGaussian()));
        }
        for (int event = 0; event < 4 * SHOPS; event++) {
            events.add(
                    event % 40 == 0
                            ? "{'id': 's%d', '_op': 'delete'}".formatted(random.nextInt(SHOPS))
                            : "{'id': 's%d', 'item': %d, 'count': %s}"
                                    .formatted(random.nextInt(SHOPS), random.nextInt(12), random.nextDouble(9)));
        }
        events.add(
                "{'id': 'london', 'name': 'The Hobbit', 'at': '51.5074,-0.1278', 'taste': [1, 2], 'sales': {'a': 9}}");
        events.add("{'id': 'london', 'item': 'a', 'count': 3}");
        events.add("{'id': 'london', '_op': 'patch', '_add': {'sales': {'b': 4}}}");
        return events.stream().map(event -> event.replace('\'', '"')).toList();
    }

    private static void awaitSettled(Client client) {
        await().atMost(Duration.ofMinutes(2)).until(() -> {
            Client.Reply stats = client.get("/v1/stats");
            return stats.status() == 200 && stats.json().get("settled").asBoolean();
        });
    }

    private static void assertSameEdges(String served, String built) {
        Map<String, Double> expected = scores(built);
        assertThat(expected).hasSizeGreaterThan(2 * SHOPS);
        assertThat(scores(served))
                .containsOnlyKeys(expected.keySet())
                .allSatisfy(
                        (edge, score) -> assertThat(score).as(edge).isCloseTo(expected.get(edge), within(TOLERANCE)));
    }

    private static Map<String, Double> scores(String csv) {
        return csv.lines()
                .skip(1)
                .collect(Collectors.toMap(
                        line -> line.substring(0, line.lastIndexOf(',')),
                        line -> Double.valueOf(line.substring(line.lastIndexOf(',') + 1))));
    }
}
