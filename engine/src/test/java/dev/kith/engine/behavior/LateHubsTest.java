package dev.kith.engine.behavior;

import static dev.kith.engine.oracle.Events.around;
import static dev.kith.engine.oracle.Events.gaussian;
import static dev.kith.engine.oracle.Events.id;
import static dev.kith.engine.oracle.Events.put;
import static dev.kith.engine.oracle.Events.puts;
import static dev.kith.engine.oracle.Events.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kith.engine.kind.number.NumberMetric;
import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.kind.vector.VectorMetric;
import dev.kith.engine.oracle.CheckedGraph;
import dev.kith.engine.oracle.CheckedGraph.Mode;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.settings.Filters;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.MemoryBudget;
import dev.kith.engine.settings.NodeSelector;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** Nodes that come last, and belong in far more lists than their search has candidates. */
@ParameterizedClass(name = "{0} shards, on disk: {1}")
@CsvSource({"1, false", "2, false", "1, true"})
class LateHubsTest {
    private static final int HUBS = 5;

    private final Random random = new Random(1);
    private final int shards;
    private final boolean onDisk;

    @TempDir
    private Path folder;

    LateHubsTest(int shards, boolean onDisk) {
        this.shards = shards;
        this.onDisk = onDisk;
    }

    @Test
    void aSetOfOnlyTheCommonItemEntersEveryListThatHasIt() {
        IntFunction<ItemSet> tags = node -> ItemSet.of(random.longs(4, 1, 4000).toArray());
        List<Event> nodes = puts(0, 5000 * shards, node -> tags.apply(node).with(ItemSet.of(0), ItemSet.EMPTY));

        // On disk, the nodes pass by an index of the few that are searched for, which misses nothing.
        assertSpread(settings(SetMetric.OVERLAP), nodes, hub -> put(id(hub), ItemSet.of(0)), !onDisk);
    }

    @Test
    void anItemThatSuitsMostUsersEntersTheirLists() {
        float[] users = gaussian(random, 8).components();
        float[] items = gaussian(random, 8).components();
        List<Event> nodes = new ArrayList<>();
        for (int node = 0; node < 6000 * shards; node++) {
            boolean isItem = node % 3 == 0;
            nodes.add(put(id(node), around(isItem ? items : users, 0.3, random), isItem ? "Item" : "User"));
        }
        Filters itemsForUsers =
                new Filters(NodeSelector.ALL, NodeSelector.labeled("User"), NodeSelector.labeled("Item"), Set.of());

        assertSpread(
                settings(VectorMetric.COSINE).filters(itemsForUsers),
                nodes,
                hub -> put(id(hub), around(users, 0.1, random), "Item"),
                true);
    }

    @Test
    void theCenterOfManySmallGroupsEntersTheirLists() {
        List<Event> nodes = new ArrayList<>();
        addGroups(nodes, 3000 * shards);

        assertSpread(
                settings(VectorMetric.EUCLIDEAN),
                nodes,
                hub -> put(id(hub), around(new float[48], 0.01, random)),
                true);
    }

    /** Its candidates are all in a crowd that has no use for it, so they give no sign. */
    @Test
    void aHubIsFoundOutThoughItsNearestNodesRefuseIt() {
        float[] beside = new float[48];
        Arrays.fill(beside, 0.8f);
        List<Event> nodes = new ArrayList<>(puts(0, 4000 * shards, node -> {
            float[] point = beside.clone();
            IntStream.range(0, 3).forEach(d -> point[d] += random.nextFloat(0.1f));
            return FloatVector.of(point);
        }));
        addGroups(nodes, 5000 * shards);

        assertSpread(
                settings(VectorMetric.EUCLIDEAN),
                nodes,
                hub -> put(id(hub), around(new float[48], 0.01, random)),
                true);
    }

    @Test
    void aHubOfAMixEntersTheLists() {
        ProfileSchema mix = ProfileSchema.of(
                Property.of("tags", SetMetric.OVERLAP), new Property("age", NumberMetric.SCALAR, 0.05, 0));
        List<Event> nodes = IntStream.range(0, 3000 * shards)
                .mapToObj(node -> person(node, 0, 1 + node / 4, -1 - random.nextInt(3000)))
                .toList();

        assertSpread(settings(mix), nodes, hub -> person(hub, 0), true);
    }

    /** Groups of six in many dimensions, which are all nearer to the origin than to each other. */
    private void addGroups(List<Event> nodes, int total) {
        while (nodes.size() < total) {
            float[] center = gaussian(random, 48).components();
            for (int member = 0; member < 6; member++) {
                nodes.add(put(id(nodes.size()), around(center, 0.05, random)));
            }
        }
    }

    private Event person(int node, long... tags) {
        return new Event.Replace(
                id(node), Profile.of(Map.of("tags", ItemSet.of(tags), "age", Scalar.of(random.nextDouble(60)))));
    }

    private void assertSpread(
            GraphSettings.Builder settings, List<Event> nodes, IntFunction<Event> hubs, boolean approximate) {
        settings.shards(shards).memoryBudget(onDisk ? new MemoryBudget(700 << 10, folder) : null);
        try (CheckedGraph graph = CheckedGraph.of(Mode.BUILD, settings.build(), nodes)) {
            long searches = graph.graph().approximateSearches();

            graph.replay(IntStream.range(-HUBS, 0).mapToObj(hubs).toList(), 2);

            assertThat(graph.graph().approximateSearches() - searches).isEqualTo(approximate ? HUBS * shards : 0);
            assertThat(graph.graph().stats().disk().partitions() > 0).isEqualTo(onDisk);
            long listings = graph.graph().shards().stream()
                    .mapToLong(shard -> shard.lookups().listedBy(id(-1)).size())
                    .sum();
            assertThat(listings).isGreaterThan(graph.graph().stats().sourceCount() / 8);
            double recall = graph.oracle().recall(graph.lists());
            assertThat(recall).isGreaterThan(0.98);
            assertThat(graph.estimatedRecall()).isCloseTo(recall, within(0.01));
        }
    }
}
