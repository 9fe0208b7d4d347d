package dev.kith.engine.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.local.LocalGraph;
import dev.kith.engine.profile.Event;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.report.RecomputeStats;
import dev.kith.engine.settings.GraphSettings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A graph and its oracle, fed the same events. */
public final class CheckedGraph implements AutoCloseable {
    private static final int BATCH = 250;

    private final LocalGraph graph;
    private final BruteForce oracle;
    private long approximateSearchesBefore;

    /** The two ways from events to lists. */
    public enum Mode {
        BUILD,
        LIVE
    }

    public CheckedGraph(GraphSettings settings) {
        graph = new LocalGraph(settings);
        oracle = new BruteForce(settings);
    }

    public static CheckedGraph of(Mode mode, GraphSettings settings, List<? extends Event> events) {
        CheckedGraph checked = new CheckedGraph(settings);
        if (mode == Mode.BUILD) {
            checked.build(events);
        } else {
            checked.replay(events, BATCH);
        }
        return checked;
    }

    public RecomputeStats build(List<? extends Event> events) {
        for (Event event : events) {
            graph.load(event);
            oracle.apply(event);
        }
        return graph.build();
    }

    public void replay(List<? extends Event> events, int batchSize) {
        for (int from = 0; from < events.size(); from += batchSize) {
            batch(events.subList(from, Math.min(events.size(), from + batchSize)));
        }
    }

    /** Feeds the events through the live path as one batch. */
    public void batch(List<? extends Event> events) {
        for (Event event : events) {
            graph.apply(event);
            oracle.apply(event);
        }
        graph.settle();
        oracle.followSnapshotOf(graph.shards().get(0));
    }

    public LocalGraph graph() {
        return graph;
    }

    public BruteForce oracle() {
        return oracle;
    }

    /** Every list, in the order that the graph gives them. */
    public Map<String, List<Neighbor>> lists() {
        Map<String, List<Neighbor>> lists = new LinkedHashMap<>();
        graph.forEachList((id, list) -> assertThat(lists.put(id, list)).isNull());
        return lists;
    }

    public void assertExact() {
        oracle.assertExact(countedLists());
    }

    /** Checks the invariants too, and that the search was approximate: of an exact one, a recall says nothing. */
    public double recall() {
        return recall(BruteForce.RECALL_SAMPLE);
    }

    /** The same over about so many lists, for formulas that are slow. */
    public double recall(int sample) {
        long searches = graph.approximateSearches();
        assertThat(searches)
                .as("approximate searches")
                .isGreaterThan(approximateSearchesBefore)
                .isGreaterThan(graph.stats().nodeCount() / 4);
        approximateSearchesBefore = searches;
        return oracle.recall(countedLists(), sample);
    }

    /** For a graph that is too large for {@link #assertExact}, and that the engine searches exactly all the same. */
    public void assertSampleIsExact() {
        assertThat(oracle.recall(countedLists())).as("recall").isEqualTo(1);
    }

    /** The estimate once a sample has ended, as it has when a run or a burst of events is over. */
    public double estimatedRecall() {
        graph.sample();
        return Objects.requireNonNull(graph.stats().estimatedRecall());
    }

    private Map<String, List<Neighbor>> countedLists() {
        Map<String, List<Neighbor>> lists = lists();
        long pairs = lists.values().stream().mapToLong(List::size).sum();
        assertThat(graph.stats().pending()).as("pending").isZero();
        assertThat(graph.stats().nodeCount())
                .as("nodeCount")
                .isEqualTo(oracle.members().size());
        assertThat(graph.stats().sourceCount()).as("sourceCount").isEqualTo(lists.size());
        assertThat(graph.stats().similarityPairs()).as("similarityPairs").isEqualTo(pairs);
        assertThat(graph.distribution().count())
                .as("scores in the distribution")
                .isEqualTo(pairs);
        return lists;
    }

    @Override
    public void close() {
        graph.close();
    }
}
