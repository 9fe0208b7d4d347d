package dev.kith.app.service;

import static dev.kith.app.service.TestApplication.patiently;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kith.app.topology.Points;
import dev.kith.app.topology.ShardStatus;
import dev.kith.engine.kind.Rarities;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.report.Neighbor;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The snapshot of rarities through the topics and the stores. */
class SnapshotIT extends OnSharedBroker {
    private static final int SHARDS = 4;

    private final Random random = new Random(1);
    private final Map<String, Set<Integer>> fans = new HashMap<>();

    @Test
    void allShardsFollowOneSnapshotThroughAFailoverARestartAndAMigration() {
        app.graph.schema(ProfileSchema.of(Property.of("fans", SetMetric.TFIDF))).shards(SHARDS);
        KafkaGraphService a = app.start("a");
        KafkaGraphService b = app.start("b");
        send(0, 200);
        app.settle();
        send(190, 230);
        app.settle();

        recompute();
        app.stop(a);
        assertScoresFollow(item -> rarities(random.nextInt(SHARDS)).of(item));

        long recomputes = recomputesCompleted();
        recompute();
        patiently().until(() -> recomputesCompleted() >= recomputes + SHARDS);
        assertScoresFollow(this::presentRarity);

        int records = app.lists().records();
        app.stop(b);
        KafkaGraphService c = app.start("c");
        assertScoresFollow(item -> rarities(random.nextInt(SHARDS)).of(item));
        assertThat(app.lists().records()).isEqualTo(records);

        app.stop(c);
        app.graph.shards(1);
        app.migrate = true;
        app.start("c");
        assertScoresFollow(this::presentRarity);
    }

    private void send(int from, int to) {
        app.send(IntStream.range(from, to)
                .mapToObj(node -> {
                    Set<Integer> items = new HashSet<>(
                            random.ints(5, 1, 40).map(random::nextInt).boxed().toList());
                    fans.put("n" + node, items);
                    return new Points.Event("n" + node, "{\"id\": \"n%d\", \"fans\": %s}".formatted(node, items));
                })
                .toList());
    }

    private void recompute() {
        IntStream.range(0, SHARDS)
                .forEach(shard ->
                        patiently().untilAsserted(() -> app.owner(shard).recompute(shard)));
    }

    private long recomputesCompleted() {
        return app.statuses().stream()
                .mapToLong(ShardStatus::recomputesCompleted)
                .sum();
    }

    private Rarities rarities(int shard) {
        return app.owner(shard).scoring(shard).properties().get(0).tuning().rarities();
    }

    private double presentRarity(int item) {
        return Math.log1p((double) fans.size()
                / fans.values().stream().filter(items -> items.contains(item)).count());
    }

    private void assertScoresFollow(IntToDoubleFunction rarity) {
        app.settle();
        Map<String, List<Neighbor>> lists = app.lists().lists();
        assertThat(lists.keySet()).isEqualTo(fans.keySet());
        lists.forEach((id, list) -> assertThat(list).hasSize(Points.TOP_K).allSatisfy(neighbor -> {
            double lengths = Math.sqrt(product(rarity, id, id) * product(rarity, neighbor.id(), neighbor.id()));
            assertThat(neighbor.similarity()).isCloseTo(product(rarity, id, neighbor.id()) / lengths, within(1e-6));
        }));
    }

    private double product(IntToDoubleFunction rarity, String a, String b) {
        return fans.get(a).stream()
                .filter(fans.get(b)::contains)
                .mapToDouble(item -> Math.pow(rarity.applyAsDouble(item), 2))
                .sum();
    }
}
