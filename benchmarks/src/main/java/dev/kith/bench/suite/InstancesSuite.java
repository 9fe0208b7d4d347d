package dev.kith.bench.suite;

import static dev.kith.bench.report.Figures.count;
import static dev.kith.bench.report.Figures.number;
import static dev.kith.bench.report.Figures.recall;
import static dev.kith.bench.report.Figures.tiny;

import com.fasterxml.jackson.databind.JsonNode;
import dev.kith.bench.kafka.KithProcess;
import dev.kith.bench.kafka.Rig;
import dev.kith.bench.kafka.Run;
import dev.kith.bench.kafka.Tail;
import dev.kith.bench.recall.Truth;
import dev.kith.bench.report.ResultTable;
import dev.kith.bench.workload.Workload;
import dev.kith.engine.report.Neighbor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** One graph in four shards on two instances, judged by its output topic. */
final class InstancesSuite implements Suite {
    private static final String SHARDS = "--shards=4";
    private static final int QUERIES = 1_000;

    @Override
    public void run(Bench bench) throws IOException {
        ResultTable table = new ResultTable(
                "workload",
                "events a second",
                "lists an event",
                "messages an event",
                "recall",
                "estimated",
                "score error",
                "faulty lists",
                "HTTP answers that differ");
        for (Workload workload : bench.scaledData(List.of("glove-churn"))) {
            try (Rig rig = bench.rig("instances", workload)) {
                measure(rig, workload, bench.truth(workload), table);
            }
        }
        bench.report().table(table);
    }

    private static void measure(Rig rig, Workload workload, Truth truth, ResultTable table) throws IOException {
        KithProcess first = rig.serve("first", SHARDS);
        KithProcess second = rig.serve("second", SHARDS).awaitReady();
        first.awaitReady().awaitSettled();
        int rows = workload.rowCount();
        int[] rowOf = workload.scenario().finalRows(rows);
        int nodes = rowOf.length;
        // With the load settled first, the changes meet the lists of a whole graph.
        List<Run> runs = new ArrayList<>(List.of(Run.atOnce(rig, first, 0, nodes)));
        if (rows > nodes) {
            runs.add(Run.atOnce(rig, first, nodes, rows));
        }
        JsonNode stats = second.awaitSettled();
        Tail tail = rig.tail();
        tail.catchUp();
        int differing = 0;
        for (int node = 0; node < Math.min(nodes, QUERIES); node++) {
            differing += served(node % 2 == 0 ? first : second, node).equals(tail.neighbors(node)) ? 0 : 1;
        }
        int[][] lists = tail.lists(nodes);
        table.add(
                workload.name(),
                count(rows / runs.stream().mapToDouble(Run::seconds).sum()),
                number((double) tail.records() / rows),
                number(stats.path("shardMessages").asDouble() / rows),
                recall(truth.recall(lists)),
                recall(stats.path("estimatedRecall").asDouble(Double.NaN)),
                tiny(truth.scoreError(lists, scores(tail, nodes))),
                count((double) tail.faultyLists(rowOf)),
                count(differing));
    }

    private static List<Neighbor> served(KithProcess instance, int node) throws IOException {
        List<Neighbor> list = new ArrayList<>();
        for (JsonNode entry : instance.neighbors(node).path("neighbors")) {
            list.add(new Neighbor(
                    entry.path("id").asText(), entry.path("similarity").asDouble()));
        }
        return list;
    }

    private static float[][] scores(Tail tail, int nodes) {
        float[][] scores = new float[nodes][];
        for (int node = 0; node < nodes; node++) {
            List<Neighbor> list = tail.neighbors(node);
            scores[node] = new float[list.size()];
            for (int rank = 0; rank < list.size(); rank++) {
                scores[node][rank] = (float) list.get(rank).similarity();
            }
        }
        return scores;
    }
}
