package dev.kith.app.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.kith.app.broker.TestBroker;
import dev.kith.app.cli.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the guide "From PostgreSQL" on the real database, Kafka Connect and Debezium: with both replica identities,
 * flattened and not. The four variants share one server and one worker, and run side by side.
 */
@Tag("postgres")
class PostgresIT {
    private static final Path CONNECT = Path.of("../.ci/connect/target").toAbsolutePath();
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int CHANGES = 3000;
    private static final int TOP_K = 10;

    private static final String PROFILES = """
            SELECT id, title, embedding,
                   (SELECT array_agg(DISTINCT user_id ORDER BY user_id) FROM likes WHERE item_id = id) AS fans
            FROM items""";

    /** Every pair's similarity, by pgvector's own cosine distance. */
    private static final String SCORES = """
            WITH p AS MATERIALIZED (%s)
            SELECT a.id || ',' || b.id, (coalesce(1 - (a.embedding <=> b.embedding) / 2, 0)
                   + coalesce(shared::float / (cardinality(a.fans) + cardinality(b.fans) - shared), 0)) / 2 AS score
            FROM p a, p b, LATERAL (SELECT count(*) AS shared FROM unnest(a.fans) fan WHERE fan = ANY (b.fans)) s
            WHERE a.id <> b.id ORDER BY a.id, score DESC""".formatted(PROFILES);

    private final Map<Boolean, Changes> changes = Map.of(false, new Changes(false), true, new Changes(true));
    private final List<Variant> variants = new ArrayList<>();

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    private Postgres postgres;
    private Program connect;
    private int marks;

    @BeforeEach
    void startPipeline() throws Exception {
        postgres = new Postgres(folder);
        for (boolean full : List.of(false, true)) {
            postgres.run("postgres", "CREATE DATABASE " + Variant.database(full));
            sql(full, Guide.block("-- tables.sql") + (full ? Guide.block("-- identity.sql") : ""));
            sql(full, changes.get(full).fill(200, 1000));
            variants.add(new Variant(full, false, folder));
            variants.add(new Variant(full, true, folder));
        }
        connect = startConnect();
        startKith();
    }

    @AfterEach
    void stopPipeline() throws Exception {
        variants.forEach(Variant::close);
        if (connect != null) {
            connect.close();
        }
        if (postgres != null) {
            postgres.stop();
        }
    }

    @Test
    void theProfilesEqualTheTablesAndTheListsAgreeWithBruteForce() throws Exception {
        awaitCatchUp();
        for (Variant variant : variants) {
            assertThat(differingNodes(variant))
                    .as("after the snapshot of %s", variant)
                    .isEmpty();
        }

        change(CHANGES / 3);
        awaitCatchUp();
        change(CHANGES / 3);
        for (Variant variant : variants) {
            variant.stopKith();
        }
        change(CHANGES / 3);
        startKith();
        awaitCatchUp();

        Set<String> lacking = new TreeSet<>();
        for (Variant variant : variants) {
            lacking.addAll(assertOnlyNamedNodesDiffer(variant));
        }
        sql(false, Guide.block("-- identity.sql"));
        sql(false, "UPDATE items SET title = title WHERE id IN (" + String.join(",", lacking) + ")");
        awaitCatchUp();

        for (boolean full : List.of(false, true)) {
            List<String> scores = sql(full, SCORES);
            for (Variant variant : variants) {
                if (variant.fullIdentity == full) {
                    assertThat(differingNodes(variant))
                            .as("in the end of %s", variant)
                            .isEmpty();
                    assertThat(variant.get("/v1/stats").path("eventsRejected").asInt(-1))
                            .as(variant.log())
                            .isZero();
                    assertThat(variant.get("/v1/nodes/1/neighbors").path("neighbors"))
                            .hasSize(TOP_K);
                    assertAgree(variant, scores);
                }
            }
        }
    }

    /** Under the default identity a change of key loses the embedding. Nothing else may differ, and none unsaid. */
    private Set<String> assertOnlyNamedNodesDiffer(Variant variant) throws Exception {
        Set<String> differing = differingNodes(variant);
        String log = variant.log();
        if (variant.fullIdentity) {
            assertThat(differing).as("%s", variant).isEmpty();
            return differing;
        }
        assertThat(log).contains("has null for embedding", "REPLICA IDENTITY to FULL");
        assertThat(differing).as("%s", variant).isNotEmpty().isSubsetOf(changes.get(false).rekeyed);
        for (String id : differing) {
            assertThat(log).contains("The node \"" + id + "\" lacks embedding");
            assertThat(variant.get("/v1/nodes/" + id).has("embedding")).isFalse();
        }
        return differing;
    }

    private Set<String> differingNodes(Variant variant) throws Exception {
        List<String> rows = sql(
                variant.fullIdentity,
                "SELECT json_strip_nulls(json_build_object('id', id::text, 'title', title, 'fans', fans,"
                        + " 'embedding', embedding::real[])) FROM (" + PROFILES + ") p");
        assertThat(variant.get("/v1/stats").path("nodeCount").asInt())
                .as("nodes of %s", variant)
                .isEqualTo(rows.size());
        Set<String> differing = new TreeSet<>();
        for (String line : rows) {
            JsonNode row = JSON.readTree(line);
            String id = row.get("id").asText();
            if (!row.equals(PostgresIT::compareAsFloats, variant.get("/v1/nodes/" + id))) {
                differing.add(id);
            }
        }
        return differing;
    }

    private static int compareAsFloats(JsonNode one, JsonNode other) {
        if (one.isNumber() && other.isNumber()) {
            return Float.compare(one.floatValue(), other.floatValue());
        }
        return one.equals(other) ? 0 : 1;
    }

    private static void assertAgree(Variant variant, List<String> bestFirst) throws Exception {
        Map<String, Double> scores = new HashMap<>();
        Map<String, List<Double>> best = new HashMap<>();
        for (String line : bestFirst) {
            String[] pair = line.split("\\|", -1);
            double score = Double.parseDouble(pair[1]);
            scores.put(pair[0], score);
            List<Double> list = best.computeIfAbsent(pair[0].split(",", -1)[0], id -> new ArrayList<>());
            if (list.size() < TOP_K && score > 0) {
                list.add(score);
            }
        }
        int found = 0;
        for (String edge : variant.edges()) {
            String[] cells = edge.split(",", -1);
            double score = Double.parseDouble(cells[2]);
            assertThat(scores.get(cells[0] + "," + cells[1])).as(edge).isCloseTo(score, within(1e-6));
            found += score >= Collections.min(best.get(cells[0])) - 1e-6 ? 1 : 0;
        }
        int wanted = best.values().stream().mapToInt(List::size).sum();
        System.out.printf("%s: %d nodes, %d of %d true neighbors%n", variant, best.size(), found, wanted);
        assertThat((double) found / wanted).as("the recall of %s", variant).isBetween(0.98, 1.0);
    }

    private void change(int count) throws Exception {
        for (boolean full : List.of(false, true)) {
            sql(full, changes.get(full).next(count));
        }
    }

    /** Marks the end of both tables' changes with a new title and a new fan of the first item. */
    private void awaitCatchUp() throws Exception {
        int mark = 1000 + marks++;
        for (boolean full : List.of(false, true)) {
            sql(
                    full,
                    "UPDATE items SET title = '%d' WHERE id = 1; INSERT INTO likes (user_id, item_id) VALUES (%d, 1)"
                            .formatted(mark, mark));
        }
        for (Variant variant : variants) {
            await().atMost(Duration.ofMinutes(5))
                    .pollInterval(Duration.ofMillis(300))
                    .untilAsserted(() -> {
                        JsonNode first = variant.get("/v1/nodes/1");
                        assertThat(first.path("title").asText())
                                .as("%s in %s", variant, folder)
                                .isEqualTo("" + mark);
                        assertThat(first.path("fans")).map(JsonNode::asInt).contains(mark);
                        assertThat(variant.get("/v1/stats").path("settled").asBoolean())
                                .isTrue();
                    });
        }
    }

    private List<String> sql(boolean fullIdentity, String statements) throws IOException, InterruptedException {
        return postgres.run(Variant.database(fullIdentity), statements);
    }

    private void startKith() throws IOException {
        for (Variant variant : variants) {
            variant.startKith();
        }
        for (Variant variant : variants) {
            variant.awaitKith();
        }
    }

    private Program startConnect() throws IOException {
        Path worker = Files.writeString(folder.resolve("worker.properties"), """
                bootstrap.servers=%s
                listeners=http://127.0.0.1:%d
                plugin.path=%s
                plugin.discovery=service_load
                offset.storage.file.filename=offsets
                key.converter=org.apache.kafka.connect.storage.StringConverter
                value.converter=org.apache.kafka.connect.storage.StringConverter
                """.formatted(
                        TestBroker.bootstrapServers(), Program.freePort(), CONNECT.resolve("plugins")));
        List<String> command = new ArrayList<>(Postgres.TIME_LIMIT);
        command.add(Program.jdkTool("java"));
        command.addAll(List.of(Program.QUICK_JVM.split(" ", -1)));
        command.addAll(
                List.of("-cp", CONNECT.resolve("worker") + "/*", "org.apache.kafka.connect.cli.ConnectStandalone"));
        command.add(worker.toString());
        for (Variant variant : variants) {
            command.add(variant.writeConnector(postgres.port).toString());
        }
        return Program.start(folder, Map.of(), command.toArray(String[]::new));
    }
}
