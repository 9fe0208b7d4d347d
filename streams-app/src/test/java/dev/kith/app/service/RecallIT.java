package dev.kith.app.service;

import static dev.kith.app.service.TestApplication.patiently;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kith.app.store.ListDamage;
import dev.kith.app.store.Section;
import dev.kith.app.topology.Points;
import dev.kith.app.topology.ShardStatus;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

/** Shards that are too large to be searched whole: what they find, and what they say of it. */
class RecallIT extends OnSharedBroker {
    @Test
    void aLateNodeEntersAllTheListsThatWantItOnEveryShard() {
        int nodes = 9000;
        Random random = new Random(1);
        app.graph
                .schema(ProfileSchema.of(Property.of("tags", SetMetric.OVERLAP)))
                .shards(2);
        app.send(IntStream.range(0, nodes)
                .mapToObj(node -> tagged("n" + node, List.of(0, 1 + node / 4, -1 - random.nextInt(1_000_000))))
                .toList());
        app.start("a");
        app.settle();
        assertThat(app.statuses())
                .allSatisfy(shard -> assertThat(4L * shard.graph().effort())
                        .as("the part of the common tag's nodes that a search reads")
                        .isLessThan(shard.graph().nodeCount()));

        app.send(List.of(tagged("late", List.of(0))));
        app.settle();

        assertThat(app.lists().lists().values())
                .filteredOn(list -> list.get(0).id().equals("late"))
                .hasSize(nodes);
        assertThat(app.statuses())
                .allSatisfy(shard -> assertThat(shard.graph().estimatedRecall()).isGreaterThan(0.98));
    }

    @Test
    void listsThatWereDamagedInTheChangelogShowInTheFirstSettledEstimate() {
        Random random = new Random(1);
        app.send(IntStream.range(0, 2500)
                .mapToObj(node -> points.put("n" + node, random.nextFloat(10), random.nextFloat(10)))
                .toList());
        app.start("a");
        app.settle();
        assertThat(app.statuses().get(0).graph().estimatedRecall()).isGreaterThan(0.98);
        app.close();

        app.write(app.read(app.topics(1).changelog()).stream()
                .filter(record -> Section.LISTS.holds(record.key()))
                .map(record ->
                        new ProducerRecord<>(record.topic(), record.key(), ListDamage.withoutFirst(record.value())))
                .toList());
        long restartedAt = System.currentTimeMillis();
        KafkaGraphService service = app.start("b");
        app.settle();

        ShardStatus damaged = service.status(0);
        assertThat(damaged.graph().estimatedRecall()).isCloseTo(1 - 1.0 / Points.TOP_K, within(0.01));
        assertThat(damaged.estimateAgeSeconds()).isBetween(0.0, (System.currentTimeMillis() - restartedAt) / 1000.0);
        patiently().until(() -> service.status(0).estimateAgeSeconds() > damaged.estimateAgeSeconds());

        service.recompute(0);
        patiently().until(() -> service.status(0).recomputesCompleted() == 1);
        assertThat(service.status(0).graph().estimatedRecall()).isGreaterThan(0.98);
    }

    private static Points.Event tagged(String id, List<Integer> tags) {
        return new Points.Event(id, "{\"tags\": " + tags + "}");
    }
}
