package dev.kith.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.app.kafka.TopicWriter;
import dev.kith.app.store.Section;
import dev.kith.app.topology.Points;
import dev.kith.engine.kind.number.NumberMetric;
import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.settings.GraphSettings;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** One node with a large set, and very many small changes to it. */
class BusyNodeIT extends OnSharedBroker {
    private static final int ITEMS = 60_000;

    @BeforeEach
    void compareSetsAndAges() {
        app.graph = GraphSettings.builder(
                ProfileSchema.of(Property.of("viewers", SetMetric.OVERLAP), Property.of("age", NumberMetric.SCALAR)));
    }

    @Test
    void patchesThatTrickleInWriteLittleAndShowInTheListsOfOtherShards() {
        app.graph.shards(4);
        KafkaGraphService service = app.start("a");
        app.send(List.of(hit(), node("first", 0), node("last", ITEMS + 999)));
        app.settle();

        try (TopicWriter writer = new TopicWriter(app.cluster())) {
            for (Points.Event patch : patches(0, 1000)) {
                writer.send(app.record(patch));
                LockSupport.parkNanos(2_000_000);
            }
        }
        app.settle();

        assertHitHasHad(1000, service);
        assertThat(app.lists().lists().get("first")).contains(Neighbor.of("hit", 0.5f));
        assertThat(app.lists().lists().get("last")).contains(Neighbor.of("hit", 1));
        assertThat(app.read(app.topics(1).changelog()).stream()
                        .mapToLong(record -> record.serializedKeySize() + record.serializedValueSize())
                        .sum())
                .isLessThan(10_000_000);
    }

    @Test
    void storedPatchesOutlastTheStateFolderAndAChangeOfShards() {
        app.start("a");
        app.send(List.of(hit()));
        app.send(patches(0, 100));
        app.settle();
        app.close();
        assertThat(app.read(app.topics(1).changelog())).anyMatch(record -> Section.PATCHES.holds(record.key()));

        app.graph.shards(3);
        app.migrate = true;
        KafkaGraphService service = app.start("b");
        app.send(patches(100, 110));
        app.settle();

        assertHitHasHad(110, service);
    }

    private static void assertHitHasHad(int rounds, KafkaGraphService service) {
        assertThat(service.profile("hit").values())
                .containsEntry(
                        "viewers",
                        ItemSet.of(LongStream.range(rounds, ITEMS + rounds).toArray()))
                .containsEntry("age", Scalar.of(rounds - 1));
    }

    /** Each round adds a viewer, removes the oldest, and sets the age. */
    private static List<Points.Event> patches(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(round -> List.of(
                        "\"_add\": {\"viewers\": [" + (ITEMS + round) + "]}",
                        "\"_remove\": {\"viewers\": [" + round + "]}",
                        "\"age\": " + round))
                .flatMap(List::stream)
                .map(edit -> new Points.Event("hit", "{\"_op\": \"patch\", " + edit + "}"))
                .toList();
    }

    private static Points.Event hit() {
        return new Points.Event(
                "hit",
                "{\"viewers\": " + Arrays.toString(IntStream.range(0, ITEMS).toArray()) + "}");
    }

    private static Points.Event node(String id, int viewer) {
        return new Points.Event(id, "{\"viewers\": [" + viewer + "], \"age\": 999}");
    }
}
