package dev.kith.engine.behavior;

import static dev.kith.engine.oracle.Events.gaussian;
import static dev.kith.engine.oracle.Events.puts;
import static dev.kith.engine.oracle.Events.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kith.engine.kind.vector.VectorMetric;
import dev.kith.engine.oracle.Simulation;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.shard.Shard;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** The estimate tells of lists that were damaged with no event to show for it, and a recompute mends them. */
@ParameterizedClass(name = "{0} shards")
@ValueSource(ints = {1, 2})
class DamagedListsTest {
    private final Simulation simulation;

    DamagedListsTest(int shards) {
        Random random = new Random(1);
        simulation = new Simulation(settings(VectorMetric.COSINE).shards(shards).build(), random);
        puts(0, 2500 * shards, node -> gaussian(random, 6)).forEach(simulation::apply);
        simulation.settle();
    }

    @AfterEach
    void close() {
        simulation.close();
    }

    @Test
    void aSampleOfASoundGraphAgreesWithBruteForceAndPublishesNothing() {
        simulation.crashAll();
        long published = simulation.published();

        assertThat(simulation.estimatedRecall()).isCloseTo(simulation.recall(), within(0.01));
        assertThat(simulation.published()).isEqualTo(published);
    }

    @Test
    void listsThatLackTheirBestNeighbors() {
        simulation.damage((id, list) -> list.subList(3, list.size()));

        assertThat(simulation.estimatedRecall())
                .isCloseTo(simulation.recall(), within(0.01))
                .isLessThan(0.71);
        assertARecomputeMends();
    }

    @Test
    void aFewListsThatAreEmpty() {
        double sound = simulation.recall();
        simulation.damage((id, list) -> id.endsWith("7") ? List.of() : list);

        assertThat(simulation.estimatedRecall()).isCloseTo(0.9 * sound, within(0.01));
        assertARecomputeMends();
    }

    @Test
    void scoresThatAreTooHigh() {
        simulation.damage((id, list) -> list.stream()
                .map(neighbor -> Neighbor.of(neighbor.id(), (float) (1 + neighbor.similarity()) / 2))
                .toList());

        assertThat(simulation.estimatedRecall()).isLessThan(0.01);
        assertARecomputeMends();
    }

    @Test
    void aNodeThatDoesNotExistInEveryList() {
        // A shard drops an unknown node of its own as it loads a list, and cannot tell for another shard's.
        simulation.damage((id, list) -> IntStream.range(0, list.size())
                .mapToObj(rank -> rank > 0 ? list.get(rank) : Neighbor.of(strangerTo(id), 1))
                .toList());

        assertThat(simulation.estimatedRecall()).isCloseTo(simulation.shards().size() == 1 ? 1 : 0.9, within(0.015));
        assertARecomputeMends();
    }

    private void assertARecomputeMends() {
        simulation.startRecompute();

        assertThat(simulation.recall()).isGreaterThan(0.98);
        assertThat(simulation.estimatedRecall()).isGreaterThan(0.98);
    }

    private static String strangerTo(String id) {
        return IntStream.range(0, 100)
                .mapToObj(number -> "gone" + number)
                .filter(stranger -> Shard.owner(stranger, 2) != Shard.owner(id, 2))
                .findFirst()
                .orElseThrow();
    }
}
