package dev.kith.engine.behavior;

import static dev.kith.engine.oracle.Events.deletes;
import static dev.kith.engine.oracle.Events.gaussian;
import static dev.kith.engine.oracle.Events.puts;
import static dev.kith.engine.oracle.Events.settings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.kind.vector.VectorMetric;
import dev.kith.engine.oracle.Simulation;
import dev.kith.engine.profile.Event;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.settings.Descent;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.Sampler;
import dev.kith.engine.shard.Shard;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** A recompute beside live changes may only improve lists. */
@Timeout(300)
@ParameterizedClass(name = "{0} shards")
@ValueSource(ints = {1, 2})
class BackgroundRecomputeTest {
    private static final int NODES_PER_SHARD = 3000;
    private static final int DIMENSIONS = 10;

    private final Random random = new Random(1);
    private final int shards;
    private final int nodes;

    BackgroundRecomputeTest(int shards) {
        this.shards = shards;
        this.nodes = NODES_PER_SHARD * shards;
    }

    @Test
    void itRevivesNoDeletedNodeAndRestoresNoOldScore() {
        try (Simulation simulation = cloud(Descent.DEFAULT, Sampler.AUTO)) {
            simulation.startRecompute();
            for (int from = 0; from < 1200; from += 200) {
                deletes(from, from + 100).forEach(simulation::apply);
                anyVectors(from + 50, from + 200).forEach(simulation::apply);
                anyVectors(nodes + from, nodes + from + 50).forEach(simulation::apply);
                simulation.round();
            }
            assertThat(simulation.recall()).isGreaterThan(0.97);
            assertThat(simulation.recomputesFinished()).isEqualTo(shards);
        }
    }

    @Test
    void itImprovesAPoorGraphAndWorsensNoList() {
        try (Simulation simulation = cloud(new Descent(0.2, 0.001, 1, 0, 0), Sampler.UNIFORM)) {
            Map<String, List<Neighbor>> before = simulation.settle();
            simulation.startRecompute();
            Map<String, List<Neighbor>> after = simulation.settle();
            assertThat(simulation.recall()).isGreaterThan(simulation.oracle().recall(before));
            before.forEach((id, list) -> {
                for (int rank = 0; rank < list.size(); rank++) {
                    assertThat(after.get(id).get(rank).similarity())
                            .isGreaterThanOrEqualTo(list.get(rank).similarity());
                }
            });
        }
    }

    @Test
    void perturbationAmongEqualScoresComesToRest() {
        GraphSettings settings = settings(SetMetric.JACCARD)
                .descent(new Descent(0.5, 0.001, 100, 10, 1))
                .shards(shards)
                .build();
        try (Simulation simulation = new Simulation(settings, random)) {
            puts(0, 1100 * shards, node -> ItemSet.of(-1, node)).forEach(simulation::apply);
            simulation.settle();
            simulation.startRecompute();
            assertThat(simulation.oracle().recall(simulation.settle())).isEqualTo(1);
            assertThat(simulation.shards()).noneMatch(Shard::hasWork);
        }
    }

    private Simulation cloud(Descent descent, Sampler sampler) {
        GraphSettings settings = settings(VectorMetric.COSINE, DIMENSIONS)
                .descent(descent)
                .sampler(sampler)
                .targetRecall(sampler == Sampler.AUTO ? OptionalDouble.of(0.98) : OptionalDouble.empty())
                .shards(shards)
                .build();
        Simulation simulation = new Simulation(settings, random);
        anyVectors(0, nodes).forEach(simulation::apply);
        simulation.settle();
        return simulation;
    }

    private List<Event> anyVectors(int from, int to) {
        return puts(from, to, node -> gaussian(random, DIMENSIONS));
    }
}
