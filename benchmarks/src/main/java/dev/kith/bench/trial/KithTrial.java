package dev.kith.bench.trial;

import dev.kith.bench.workload.Scenario;
import dev.kith.bench.workload.VecsFile;
import dev.kith.engine.local.LocalGraph;
import dev.kith.engine.report.GraphStats;
import dev.kith.engine.settings.Filters;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.NodeSelector;
import dev.kith.engine.settings.Sampler;
import java.io.IOException;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * Kith, driven as {@code kith build} or {@code kith replay} drives it. The clock runs from before the first class of
 * the graph is loaded until every list is read out.
 *
 * <p>Settings: {@code command} (build or replay), {@code shards}, {@code initial-sampler} and {@code target-recall}.
 */
public final class KithTrial {
    private static final int REPLAY_BATCH = 1_000;

    private KithTrial() {}

    public static void main(String[] arguments) throws IOException {
        Job job = Job.parse(arguments);
        Meter meter = new Meter();
        long empty = Meter.retainedBytes();
        try (LocalGraph graph = compute(job, meter)) {
            meter.put("retainedBytes", Meter.retainedBytes() - empty);
            GraphStats stats = graph.stats();
            meter.put("nodes", stats.nodeCount());
            meter.put(
                    "largestShardNodes",
                    graph.shards().stream()
                            .mapToLong(shard -> shard.stats().nodeCount())
                            .max()
                            .orElseThrow());
            meter.put("pairsScored", stats.pairsScored());
            meter.put("messagesSent", stats.messagesSent());
            meter.put("effort", stats.effort());
            if (stats.estimatedRecall() != null) {
                meter.put("estimatedRecall", stats.estimatedRecall());
            }
        }
        meter.write();
    }

    /** Only the graph outlives this call, so that the heap afterwards is the graph's alone. */
    private static LocalGraph compute(Job job, Meter meter) throws IOException {
        GraphSettings settings = settings(job);
        boolean live = job.text("command", "build").equals("replay");
        int nodes = job.workload().scenario().nodeCount(job.workload().rowCount());
        int[][] lists = new int[nodes][];
        float[][] scores = new float[nodes][];
        Events events = new Events(job.workload());
        LocalGraph graph = meter.time(() -> {
            LocalGraph computed = live ? replay(settings, events) : build(settings, events);
            readOut(computed, lists, scores);
            return computed;
        });
        VecsFile.write(Job.LISTS, lists);
        VecsFile.write(Job.SCORES, scores);
        return graph;
    }

    static GraphSettings settings(Job job) throws IOException {
        GraphSettings.Builder settings = GraphSettings.builder(Events.schema(job.workload()))
                .topK(job.topK())
                .concurrency(job.threads())
                .shards(job.integer("shards", 1))
                .sampler(Sampler.valueOf(job.text("initial-sampler", Sampler.AUTO.name())));
        if (job.settings().containsKey("target-recall")) {
            settings.targetRecall(OptionalDouble.of(job.number("target-recall", 0)));
        }
        if (job.workload().scenario() == Scenario.RARE_TARGETS) {
            settings.filters(
                    new Filters(NodeSelector.ALL, NodeSelector.ALL, NodeSelector.labeled(Events.TARGET), Set.of()));
        }
        return settings.build();
    }

    static LocalGraph build(GraphSettings settings, Events events) {
        LocalGraph graph = new LocalGraph(settings);
        events.forEachRemaining(graph::load);
        graph.build();
        return graph;
    }

    private static LocalGraph replay(GraphSettings settings, Events events) {
        LocalGraph graph = new LocalGraph(settings);
        while (events.hasNext()) {
            for (int i = 0; i < REPLAY_BATCH && events.hasNext(); i++) {
                graph.apply(events.next());
            }
            graph.settle();
        }
        return graph;
    }

    private static void readOut(LocalGraph graph, int[][] lists, float[][] scores) {
        Arrays.fill(lists, new int[0]);
        Arrays.fill(scores, new float[0]);
        graph.forEachList((id, neighbors) -> {
            int node = Integer.parseInt(id);
            lists[node] = new int[neighbors.size()];
            scores[node] = new float[neighbors.size()];
            for (int rank = 0; rank < neighbors.size(); rank++) {
                lists[node][rank] = Integer.parseInt(neighbors.get(rank).id());
                scores[node][rank] = (float) neighbors.get(rank).similarity();
            }
        });
    }
}
