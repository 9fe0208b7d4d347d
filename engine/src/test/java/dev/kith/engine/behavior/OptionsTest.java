package dev.kith.engine.behavior;

import static dev.kith.engine.oracle.CheckedGraph.Mode.BUILD;
import static dev.kith.engine.oracle.Events.around;
import static dev.kith.engine.oracle.Events.gaussian;
import static dev.kith.engine.oracle.Events.id;
import static dev.kith.engine.oracle.Events.puts;
import static dev.kith.engine.oracle.Events.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.kind.vector.VectorMetric;
import dev.kith.engine.oracle.CheckedGraph;
import dev.kith.engine.oracle.CheckedGraph.Mode;
import dev.kith.engine.oracle.Events;
import dev.kith.engine.oracle.RandomEvents;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.report.GraphStats;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.report.RecomputeStats;
import dev.kith.engine.settings.Descent;
import dev.kith.engine.settings.Filters;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.NodeSelector;
import dev.kith.engine.settings.Sampler;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Each option changes what the engine does, in the direction that its name promises. */
class OptionsTest {
    private static final int NODES = 2000;
    private static final int RING_DIMENSIONS = 8;

    private record Result(double recall, GraphStats stats, Map<String, List<Neighbor>> lists, double sampleed) {}

    @ParameterizedTest
    @EnumSource
    void uniformSamplingReachesAHighRecallWithNoIndex(Mode mode) {
        GraphSettings.Builder settings = settings(VectorMetric.EUCLIDEAN).sampler(Sampler.UNIFORM);
        assertThat(run(mode, settings, cloud(NODES, 8)).recall()).isGreaterThan(0.97);
    }

    @ParameterizedTest
    @EnumSource
    void aWalkOverHelpfulLinksStartsCloserThanRandomNodes(Mode mode) {
        Descent oneRound = new Descent(0.5, 0.001, 1, 0, 0);
        double uniform = run(mode, classic(oneRound), ring()).recall();
        double near = run(mode, walking(oneRound, "NEAR"), ring()).recall();
        double far = run(mode, walking(oneRound, "FAR"), ring()).recall();
        assertThat(near).isGreaterThan(uniform + 0.1).isGreaterThan(far + 0.1);
    }

    @Test
    void aWalkOverHelpfulLinksConvergesWithFewerPairs() {
        Result uniform = run(BUILD, classic(Descent.DEFAULT), ring());
        Result walked = run(BUILD, walking(Descent.DEFAULT, "NEAR"), ring());
        assertThat(walked.recall()).isGreaterThan(uniform.recall() - 0.005);
        assertThat(walked.stats().pairsScored()).isLessThan(uniform.stats().pairsScored());
    }

    @ParameterizedTest
    @EnumSource
    void aLowerSampleRateScoresFewerPairsInARound(Mode mode) {
        Result few = run(mode, classic(new Descent(0.1, 0, 2, 0, 0)), cloud(NODES, 8));
        Result all = run(mode, classic(new Descent(1, 0, 2, 0, 0)), cloud(NODES, 8));
        assertThat(few.stats().pairsScored()).isLessThan(all.stats().pairsScored());
        assertThat(few.recall()).isLessThan(all.recall());
    }

    @ParameterizedTest
    @EnumSource
    void moreIterationsFindMoreNeighbors(Mode mode) {
        Result one = run(mode, classic(new Descent(0.5, 0, 1, 0, 0)), cloud(NODES, 8));
        Result ten = run(mode, classic(new Descent(0.5, 0, 10, 0, 0)), cloud(NODES, 8));
        assertThat(one.recall()).isLessThan(ten.recall());
    }

    @Test
    void aBuildStopsAtTheThresholdOrTheLimitAndSaysWhich() {
        RecomputeStats cutShort = rounds(new Descent(0.5, 0.001, 2, 10, 0));
        RecomputeStats loose = rounds(new Descent(0.5, 0.5, 100, 10, 0));
        RecomputeStats strict = rounds(new Descent(0.5, 0.0001, 100, 10, 0));
        assertThat(cutShort.ranIterations()).isEqualTo(2);
        assertThat(List.of(cutShort, loose, strict))
                .map(RecomputeStats::didConverge)
                .containsExactly(false, true, true);
        assertThat(loose.ranIterations()).isLessThan(strict.ranIterations());
        assertThat(loose.nodePairsConsidered()).isLessThan(strict.nodePairsConsidered());
    }

    @ParameterizedTest
    @EnumSource
    void randomJoinsFindPairsThatNoNeighborLeadsTo(Mode mode) {
        List<Event> couples = puts(0, 1200, node -> ItemSet.of(node % 600));
        ProfileSchema sets = ProfileSchema.of(Property.of(Events.PROPERTY, SetMetric.JACCARD));
        Result none = run(mode, classic(new Descent(0.5, 0, 3, 0, 0)).schema(sets), couples);
        Result many = run(mode, classic(new Descent(0.5, 0, 3, 400, 0)).schema(sets), couples);
        assertThat(many.recall()).isGreaterThan(none.recall() + 0.1);
    }

    @ParameterizedTest
    @EnumSource
    void perturbationChangesWhichOfEqualScoresAreListed(Mode mode) {
        List<Event> ties = puts(0, 1200, node -> FloatVector.of(node % 3, 1));
        Result steady = run(mode, classic(new Descent(0.5, 0.001, 5, 10, 0)), ties);
        Result shaken = run(mode, classic(new Descent(0.5, 0.001, 5, 10, 1)), ties);
        assertThat(shaken.lists().equals(steady.lists())).as("the same lists").isFalse();
        assertThat(shaken.recall()).isGreaterThan(0.97);
    }

    @ParameterizedTest
    @CsvSource({"BUILD, AUTO, 1", "LIVE, AUTO, 1", "BUILD, UNIFORM, 1", "LIVE, RANDOM_WALK, 1", "LIVE, AUTO, 2"})
    void aSeedGivesTheSameOutputAtAnyConcurrency(Mode mode, Sampler sampler, int shards) {
        ProfileSchema schema = RandomEvents.schemaOf(List.of(VectorMetric.COSINE, SetMetric.JACCARD));
        List<Event> events = new RandomEvents(new Random(5), schema, 4500 * shards).next(7000 * shards);
        GraphSettings.Builder settings =
                settings(schema).sampler(sampler).shards(shards).descent(new Descent(0.5, 0.001, 3, 5, 0.3));
        Result alone = run(mode, settings.concurrency(1), events);
        Result together = run(mode, settings.concurrency(5), events);
        assertThat(List.copyOf(together.lists().entrySet())
                        .equals(List.copyOf(alone.lists().entrySet())))
                .as("the same lists in the same order")
                .isTrue();
    }

    @Test
    void anotherSeedTakesAnotherPath() {
        GraphSettings.Builder settings = classic(new Descent(0.5, 0.001, 1, 10, 0));
        assertThat(run(BUILD, settings.seed(1), cloud(NODES, 8)).lists())
                .isNotEqualTo(run(BUILD, settings.seed(2), cloud(NODES, 8)).lists());
    }

    @ParameterizedTest
    @EnumSource
    void theEffortFollowsTheTargetRecallAndTheEstimateFollowsTheTruth(Mode mode) {
        List<Event> hard = cloud(12_000, 48);
        Result low = run(mode, settings(VectorMetric.COSINE).targetRecall(OptionalDouble.of(0.7)), hard);
        Result high = run(mode, settings(VectorMetric.COSINE).targetRecall(OptionalDouble.of(0.99)), hard);
        assertThat(low.recall()).isGreaterThan(0.7);
        assertThat(high.recall()).isGreaterThan(0.975);
        assertThat(low.stats().pairsScored()).isLessThan(high.stats().pairsScored());
        assertThat(low.stats().estimatedRecall()).isCloseTo(low.recall(), within(0.04));
        assertThat(low.sampleed()).isCloseTo(low.recall(), within(0.025));
        assertThat(high.sampleed()).isCloseTo(high.recall(), within(0.01));
        assertThat(high.stats().estimatedRecall()).isCloseTo(high.recall(), within(0.02));
    }

    @ParameterizedTest
    @EnumSource
    void theEstimateDoesNotFlatterAPoorGraph(Mode mode) {
        Result poor = run(mode, classic(new Descent(0.2, 0.001, 1, 0, 0)), cloud(4000, 32));
        assertThat(poor.recall()).isLessThan(0.8);
        assertThat(poor.stats().estimatedRecall()).isCloseTo(poor.recall(), within(0.08));
    }

    private static Result run(Mode mode, GraphSettings.Builder settings, List<Event> events) {
        try (CheckedGraph graph = CheckedGraph.of(mode, settings.build(), events)) {
            return new Result(graph.recall(), graph.graph().stats(), graph.lists(), graph.estimatedRecall());
        }
    }

    private static RecomputeStats rounds(Descent descent) {
        try (CheckedGraph graph = new CheckedGraph(classic(descent).build())) {
            return graph.build(cloud(NODES, 8));
        }
    }

    /** Plain NN-Descent, where the knobs are the only control. */
    private static GraphSettings.Builder classic(Descent descent) {
        return Events.settings(VectorMetric.EUCLIDEAN)
                .sampler(Sampler.UNIFORM)
                .targetRecall(OptionalDouble.empty())
                .descent(descent);
    }

    private static GraphSettings.Builder walking(Descent descent, String type) {
        return classic(descent)
                .sampler(Sampler.RANDOM_WALK)
                .filters(new Filters(NodeSelector.ALL, NodeSelector.ALL, NodeSelector.ALL, Set.of(type)));
    }

    private static List<Event> cloud(int nodes, int dimensions) {
        Random random = new Random(6);
        return puts(0, nodes, node -> gaussian(random, dimensions));
    }

    /** Points on a circle, with NEAR links to those beside them and FAR links to any. */
    private static List<Event> ring() {
        Random random = new Random(7);
        int nodes = 2 * NODES;
        List<Event> events = new ArrayList<>();
        for (int node = 0; node < nodes; node++) {
            float[] point = new float[RING_DIMENSIONS];
            point[0] = (float) (100 * Math.cos(2 * Math.PI * node / nodes));
            point[1] = (float) (100 * Math.sin(2 * Math.PI * node / nodes));
            Map<String, List<String>> links = Map.of(
                    "NEAR",
                    IntStream.of(node - 2, node - 1, node + 1, node + 2)
                            .mapToObj(other -> id(Math.floorMod(other, nodes)))
                            .toList(),
                    "FAR",
                    random.ints(4, 0, nodes).mapToObj(Events::id).toList());
            Map<String, Value> values = Map.of(Events.PROPERTY, around(point, 0.01, random));
            events.add(new Event.Replace(id(node), new Profile(values, Set.of(), links)));
        }
        return events;
    }
}
