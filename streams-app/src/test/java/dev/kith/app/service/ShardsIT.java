package dev.kith.app.service;

import static dev.kith.app.service.TestApplication.patiently;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.app.service.GraphService.Role;
import dev.kith.app.topology.FoldedLists;
import dev.kith.app.topology.Points;
import dev.kith.app.topology.ShardStatus;
import dev.kith.engine.durable.ShardUnavailableException;
import dev.kith.engine.shard.Shard;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ShardsIT extends OnSharedBroker {
    private static final int SHARDS = 4;

    @Test
    void fourShardsKeepOneRightGraphAsAnInstanceJoinsAndAnotherLeaves() {
        app.graph.shards(SHARDS);
        app.createTopic(app.input, 3, Map.of());
        KafkaGraphService a = app.start("a");
        app.send(points.churn(300, 150));
        app.assertSettlesOn(points);

        KafkaGraphService b = app.start("b");
        app.send(points.churn(300, 150));
        awaitEvenShare(a, b);
        app.assertSettlesOn(points);
        int moved = shards(b, Role.ACTIVE).get(0);
        assertThat(a.hosts(moved).active()).isEqualTo("b.invalid:8080");
        assertThatThrownBy(() -> a.lists(moved, null, 1)).isInstanceOf(ShardUnavailableException.class);

        List<Long> recomputes =
                app.statuses().stream().map(ShardStatus::recomputesCompleted).toList();
        IntStream.range(0, SHARDS).forEach(shard -> app.owner(shard).recompute(shard));
        patiently()
                .until(() -> app.statuses().stream()
                        .allMatch(status -> status.recomputesCompleted() > recomputes.get(status.shard())));
        app.send(points.churn(300, 150));
        app.stop(a);

        assertThat(app.assertSettlesOn(points).repeats()).isZero();
        assertThat(app.statuses().stream()
                        .mapToLong(ShardStatus::eventsProcessed)
                        .sum())
                .isEqualTo(900);
    }

    @Test
    void aStandbyAnswersForAShardAndThenTakesItOver() {
        app.graph.shards(SHARDS);
        app.kafka.put("num.standby.replicas", "1");
        KafkaGraphService a = app.start("a");
        KafkaGraphService b = app.start("b");
        app.send(points.churn(200, 100));
        awaitEvenShare(a, b);
        FoldedLists lists = app.assertSettlesOn(points);

        patiently().untilAsserted(() -> {
            assertThat(shards(b, Role.STANDBY)).isEqualTo(shards(a, Role.ACTIVE));
            lists.lists()
                    .forEach((id, list) -> assertThat(b.list(id))
                            .isNotNull()
                            .matches(stored -> stored.neighbors().equals(list)));
        });
        int copied = shards(b, Role.STANDBY).get(0);
        assertThat(a.hosts(copied).standbys()).containsExactly("b.invalid:8080");

        app.stop(a);
        app.send(points.churn(100, 100));
        app.assertSettlesOn(points);
        assertThat(shards(b, Role.ACTIVE)).hasSize(SHARDS);
    }

    @Test
    void consumedRecordsLeaveTheInternalTopics() {
        app.graph.shards(2);
        app.kafka.put("repartition.purge.interval.ms", "200");
        app.start("a");
        List<Points.Event> events = points.churn(100, 50);
        app.send(events);
        app.assertSettlesOn(points);

        assertThat(events.stream().map(event -> Shard.owner(event.key(), 2))).contains(0, 1);
        patiently().untilAsserted(() -> {
            assertThat(app.read(app.topics(1).routed())).isEmpty();
            assertThat(app.read(app.topics(1).exchange())).isEmpty();
        });
    }

    private static void awaitEvenShare(KafkaGraphService a, KafkaGraphService b) {
        patiently()
                .until(() -> List.of(a, b).stream()
                        .allMatch(service -> service.isReady()
                                && shards(service, Role.ACTIVE).size() == SHARDS / 2));
    }

    private static List<Integer> shards(KafkaGraphService service, Role role) {
        return IntStream.range(0, SHARDS)
                .filter(shard -> service.role(shard) == role)
                .boxed()
                .toList();
    }
}
