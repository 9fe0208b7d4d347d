package dev.kith.app.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.engine.durable.EngineWorker;
import dev.kith.engine.durable.ShardUnavailableException;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.kind.vector.VectorMetric;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.settings.Filters;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.NodeSelector;
import dev.kith.formats.output.OutputFormat;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KithTopologyTest {
    private final Points points = new Points(1);
    private Pipeline pipeline;

    @TempDir
    Path stateDir;

    @AfterEach
    void stop() {
        pipeline.close();
    }

    @Test
    void aChangeRepairsTheListsOfOtherNodesToo() {
        start(Points.settings().topK(1));
        settle(points.put("a", 0, 0), points.put("b", 3, 0));
        settle(points.put("c", 1, 0));

        assertThat(pipeline.output().lists().get("a")).containsExactly(new Neighbor("c", 0.5));
        points.assertExact(pipeline.output().lists(), 1);
    }

    @Test
    void aChangedNodesListGoesOutBeforeThoseThatItTouched() {
        start(Points.settings());
        settle(points.put("a", 0, 0), points.put("b", 3, 0));
        pipeline.read("lists");

        settle(points.put("c", 1, 0));

        assertThat(pipeline.read("lists")).hasSize(3).first().returns(Pipeline.bytes("c"), TestRecord::key);
    }

    @Test
    void aNodeAloneGetsAnEmptyList() {
        start(Points.settings());
        settle(points.put("a", 0, 0));

        assertThat(pipeline.output().lists().get("a")).isEmpty();
    }

    @Test
    void anUnchangedProfileAndADeleteOfAnUnknownNodePublishNothing() {
        start(Points.settings());
        settle(points.put("a", 0, 0), points.put("b", 1, 0));
        int before = pipeline.output().records();

        settle(points.put("a", 0, 0), points.delete("nobody"));

        assertThat(pipeline.output().records()).isEqualTo(before);
        assertThat(pipeline.ledger().eventsProcessed()).isEqualTo(4);
    }

    @Test
    void aVersionRisesAcrossADelete() {
        start(Points.settings());
        settle(points.put("a", 0, 0), points.put("b", 1, 0));
        long before = pipeline.output().version("a");

        settle(points.delete("a"));
        assertThat(pipeline.output().lists()).containsOnlyKeys("b");
        assertThat(pipeline.store().profile("a")).isNull();
        settle(points.put("a", 0, 0));

        assertThat(pipeline.output().version("a")).isGreaterThan(before);
    }

    @Test
    void aPatchAppliesToTheStoredProfile() {
        start(GraphSettings.builder(ProfileSchema.of(Property.of("films", SetMetric.JACCARD))));
        pipeline.send("{\"id\": \"a\", \"films\": [1, 2]}");
        pipeline.send("{\"id\": \"b\", \"films\": [2, 3]}");
        pipeline.send("{\"id\": \"a\", \"_op\": \"patch\", \"_add\": {\"films\": [3]}, \"_remove\": {\"films\": [1]}}");
        pipeline.settle();

        assertThat(pipeline.store().profile("a").values()).containsEntry("films", ItemSet.of(2, 3));
        assertThat(pipeline.output().lists().get("b")).containsExactly(new Neighbor("a", 1));
    }

    @Test
    void theFirstValueDecidesTheMetricAndTheChoiceIsStored() {
        ProfileSchema open = ProfileSchema.of(new Property("v", null, 1, 0));
        start(GraphSettings.builder(open));
        pipeline.send("{\"id\": \"a\", \"v\": [1.0, 0.0]}");
        pipeline.send("{\"id\": \"b\", \"v\": [0, 1]}");
        pipeline.settle();

        assertThat(pipeline.ledger().schema(open).properties())
                .containsExactly(new Property("v", VectorMetric.COSINE, 1, 2));
        assertThat(pipeline.output().lists().get("a")).containsExactly(new Neighbor("b", 0.5));
    }

    @Test
    void aNodeThatStopsBeingASourceGetsATombstone() {
        Filters filters = new Filters(NodeSelector.ALL, NodeSelector.labeled("S"), NodeSelector.ALL, Set.of());
        start(Points.settings().filters(filters));
        pipeline.send("{\"id\": \"a\", \"labels\": [\"S\"], \"at\": [0, 0]}");
        settle(points.put("b", 1, 0));
        assertThat(pipeline.output().lists()).containsOnlyKeys("a");

        settle(points.put("a", 0, 0));

        assertThat(pipeline.output().lists()).isEmpty();
    }

    @Test
    void aFloodIsHeldBackAndThenPublishesEachListOnce() {
        start(Points.settings());
        pipeline.flooded.set(true);
        for (int batch = 0; batch < 3; batch++) {
            points.churn(50, 100).forEach(pipeline::send);
            pipeline.tickAWhile();
        }
        assertThat(pipeline.output().records()).isZero();

        pipeline.flooded.set(false);
        pipeline.settle();

        assertThat(pipeline.output().records()).isEqualTo(points.size());
        points.assertExact(pipeline.output().lists(), Points.TOP_K);
    }

    @Test
    void aFloodThatNeverEndsStillPublishes() {
        start(Points.settings());
        pipeline.flooded.set(true);
        points.churn(20, 20).forEach(pipeline::send);
        pipeline.tickAWhile();

        pipeline.advance(Duration.ofSeconds(15));
        pipeline.settle();

        points.assertExact(pipeline.output().lists(), Points.TOP_K);
    }

    @Test
    void theClockStartsOneRecomputePerIntervalAndItRepeatsNoList() {
        start(Points.settings());
        settle(points.churn(40, 30).toArray(Points.Event[]::new));
        long before = pipeline.ledger().recomputesCompleted();
        int records = pipeline.output().records();

        for (int slot = 1; slot <= 2; slot++) {
            long expected = before + slot;
            pipeline.advance(Pipeline.RECOMPUTE_INTERVAL);
            pipeline.tickUntil(() -> pipeline.ledger().recomputesCompleted() >= expected);
            pipeline.tickAWhile();
            assertThat(pipeline.ledger().recomputesCompleted()).isEqualTo(expected);
        }

        assertThat(pipeline.ledger().lastRecompute().nodesCompared()).isEqualTo(points.size());
        assertThat(pipeline.output().records()).isEqualTo(records);
    }

    @Test
    void noInputHeaderReachesTheOutput() {
        start(Points.settings());
        RecordHeaders headers = new RecordHeaders();
        headers.add("trace", new byte[] {1});
        pipeline.send(
                new TestRecord<>(null, Pipeline.bytes(points.put("a", 0, 0).json()), headers));
        pipeline.settle();

        assertThat(pipeline.read("lists"))
                .singleElement()
                .satisfies(record -> assertThat(record.headers()).isEmpty());
    }

    @Test
    void eachAppliedEventReportsItsLatency() {
        start(Points.settings());
        List<Long> latencies = new ArrayList<>();
        pipeline.local.onUpdate(latencies::add);
        byte[] event = Pipeline.bytes(points.put("a", 0, 0).json());
        pipeline.send(new TestRecord<>(null, event, null, System.currentTimeMillis() - 60_000));
        pipeline.settle();

        assertThat(latencies).singleElement().matches(millis -> millis >= 60_000);
    }

    @Test
    void aReadSeesTheEngineUntilTheShardCloses() {
        start(Points.settings());
        settle(points.put("a", 0, 0), points.put("b", 1, 0));
        EngineWorker shard = pipeline.local.get(0);
        List<Neighbor> listing = shard.read(Duration.ofMinutes(1), engine -> engine.listedBy("a"));
        assertThat(listing).containsExactly(new Neighbor("b", 0.5));

        pipeline.close();
        pipeline.local.enginesStopped().join();

        assertThatThrownBy(() -> shard.read(Duration.ofMinutes(1), engine -> engine.listedBy("a")))
                .isInstanceOf(ShardUnavailableException.class);
        start(Points.settings());
    }

    private void start(GraphSettings.Builder graph) {
        pipeline = new Pipeline(stateDir, graph.build(), OutputFormat.AVRO);
    }

    private void settle(Points.Event... events) {
        List.of(events).forEach(pipeline::send);
        pipeline.settle();
    }
}
