package dev.kith.app.service;

import static dev.kith.app.service.TestApplication.patiently;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.app.health.Obstacle;
import dev.kith.avro.NeighborList;
import dev.kith.formats.events.EventSettings;
import dev.kith.formats.events.Inputs;
import dev.kith.formats.registry.Framing;
import dev.kith.formats.registry.RegistrySettings;
import dev.kith.formats.registry.TestRegistry;
import dev.kith.formats.registry.TestRegistry.Reply;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class UnknownSchemaIT extends OnSharedBroker {
    @AutoClose
    private final TestRegistry registry = TestRegistry.start();

    @BeforeEach
    void useTheRegistry() {
        app.registry = new RegistrySettings(registry.url(), Map.of());
    }

    @Test
    @Concurrently
    void anIdThatGets403CostsOnlyItsRecordAndAnAccountThatOnlyReadsWillDo() {
        int known = registry.register("com.shop.Point", AvroPoints.SCHEMA);
        int lists = registry.register(app.output.topic() + "-value", NeighborList.getClassSchema());
        registry.allowOnlyReading(subject -> !subject.startsWith(app.input));
        KafkaGraphService service = app.start("a");

        // Alone, the record may as well mean that a right is missing.
        app.write(List.of(AvroPoints.record(app.input, 99, "lost", 0, 0)));
        patiently().until(() -> service.health().obstacles().contains(Obstacle.REGISTRY));
        app.write(List.of(point(known, "a", 0), point(known, "b", 1)));

        app.assertSettlesOn(points);
        assertThat(reasons())
                .containsExactly("the schema registry has no schema at /schemas/ids/99 that Kith may read");
        assertThat(app.read(app.output.topic())).allMatch(list -> Framing.schemaId(list.value()) == lists);
        patiently().until(service::isReady);
    }

    @Test
    @Concurrently
    void credentialsThatAreRefusedRejectNothing() {
        int known = registry.register(app.input + "-value", AvroPoints.SCHEMA);
        KafkaGraphService service = app.start("a");
        AtomicInteger refusals = new AtomicInteger();
        registry.setQuirk(request -> Reply.error(403, "Forbidden, time " + refusals.incrementAndGet()));
        app.write(List.of(point(known, "a", 0), point(known, "b", 1)));

        // More rounds than confirm a miss, of three requests each.
        patiently().until(() -> refusals.get() > 3 * 7);
        assertThat(service.health().obstacles()).contains(Obstacle.REGISTRY);
        registry.setQuirk(request -> null);
        app.assertSettlesOn(points);
        assertThat(reasons()).isEmpty();
    }

    @Test
    @Concurrently
    void manyUnknownIdsUnderALimitOnRequestsCostOnlyTheirRecords() {
        int known = registry.register(app.input + "-value", AvroPoints.SCHEMA);
        KafkaGraphService service = app.start("a");
        patiently().until(service::isReady);
        AtomicInteger requests = new AtomicInteger();
        registry.setQuirk(request -> requests.incrementAndGet() % 30 == 0 ? Reply.error(429, "Slow down") : null);
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        for (int i = 0; i < 900; i++) {
            records.add(
                    i % 30 == 29
                            ? point(known, "n" + i, i * i / 900f)
                            : AvroPoints.record(app.input, 100 + i % 20, "lost", 0, 0));
        }
        app.write(records);

        app.assertSettlesOn(points);
        assertThat(reasons()).hasSize(870).allMatch(reason -> reason.contains("has no schema at /schemas/ids/1"));
        assertThat(requests.get()).as("a few for each id, not for each record").isBetween(30, 20 * 10);
    }

    @Test
    @Concurrently
    void aNewSchemaThatAReplicaDeniesAtFirstRejectsNothing() {
        int fresh = registry.register(app.input + "-value", AvroPoints.SCHEMA);
        app.start("a");
        AtomicInteger requests = new AtomicInteger();
        registry.setQuirk(request -> requests.incrementAndGet() <= 2 ? Reply.error(40403, "Schema not found") : null);
        app.write(List.of(point(fresh, "a", 0), point(fresh, "b", 1)));

        app.assertSettlesOn(points);
        assertThat(reasons()).isEmpty();
    }

    @Test
    @Concurrently
    void oneIdMeansAvroInOneInputsContextAndProtobufInAnothersWhoseReplicaLags() {
        String second = app.input + "-2";
        app.inputs = new Inputs(List.of(app.input, second), EventSettings.DEFAULT, Map.of());
        int id = registry.register(app.input + "-value", AvroPoints.SCHEMA);
        Map<String, String> protobuf = Map.of(
                "subject", ":.other:" + second + "-value",
                "schemaType", "PROTOBUF",
                "schema", "syntax = \"proto3\"; message Point { repeated float at = 1; }");
        AtomicInteger looks = new AtomicInteger();
        registry.setQuirk(request -> !(second + "-value").equals(request.subject())
                ? null
                : looks.incrementAndGet() == 1 ? Reply.error(40403, "Schema not found") : new Reply(200, protobuf));
        app.start("a");

        points.put("b", 1, 2);
        byte[] firstMessageWithOneAndTwo = HexFormat.of().parseHex("00" + "0a08" + "0000803f" + "00000040");
        app.write(List.of(
                point(id, "a", 0),
                new ProducerRecord<>(second, "b".getBytes(UTF_8), Framing.frame(id, firstMessageWithOneAndTwo))));

        app.assertSettlesOn(points);
        assertThat(reasons()).isEmpty();
    }

    private ProducerRecord<byte[], byte[]> point(int schemaId, String id, float x) {
        points.put(id, x, 0);
        return AvroPoints.record(app.input, schemaId, id, x, 0);
    }

    private List<String> reasons() {
        return app.read(app.rejected).stream()
                .map(record ->
                        new String(record.headers().lastHeader("kith.reason").value(), UTF_8))
                .toList();
    }
}
