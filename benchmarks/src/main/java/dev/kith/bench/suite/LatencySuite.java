package dev.kith.bench.suite;

import static dev.kith.bench.report.Figures.count;
import static dev.kith.bench.report.Figures.number;

import com.fasterxml.jackson.databind.JsonNode;
import dev.kith.bench.kafka.KithProcess;
import dev.kith.bench.kafka.LiveLoad;
import dev.kith.bench.kafka.Rig;
import dev.kith.bench.kafka.Run;
import dev.kith.bench.report.ResultTable;
import dev.kith.bench.workload.Workload;
import java.io.IOException;
import java.time.Duration;

/** How long a change takes to reach a consumer, and a query to be answered, under a steady load. */
final class LatencySuite implements Suite {
    private static final int NODES = 100_000;
    private static final int CHANGES_PER_SECOND = 1_000;
    private static final Duration WARM_UP = Duration.ofSeconds(30);
    private static final Duration PERIOD = Duration.ofSeconds(20);
    private static final Duration LONGEST_RECOMPUTING = Duration.ofSeconds(45);
    private static final Duration STATS_POLL = Duration.ofMillis(500);

    @Override
    public void run(Bench bench) throws IOException {
        int nodes = (int) (NODES * bench.scale());
        double rate = CHANGES_PER_SECOND * bench.scale();
        Workload workload = bench.workloads().firstRows(bench.workloads().get("glove-all"), 2 * nodes);
        ResultTable table = newTable();
        try (Rig rig = bench.rig("latency", workload)) {
            KithProcess kith = rig.serve("kith").awaitReady();
            Run.atOnce(rig, kith, 0, nodes);
            try (LiveLoad load = new LiveLoad(rig, kith, nodes, rate, workload.metric())) {
                long start = System.nanoTime();
                load.start();
                load.sustain(WARM_UP);
                long warm = System.nanoTime();
                load.sustain(PERIOD);
                long recomputing = System.nanoTime();
                int recomputes = keepRecomputing(kith, load);
                long end = System.nanoTime();
                load.finish();
                add(table, "warming up", load, start, warm);
                add(table, "steady", load, warm, recomputing);
                add(table, "recomputing (" + recomputes + " finished)", load, recomputing, end);
            }
        }
        bench.report()
                .paragraph("%s nodes, with %s changes and %d queries a second."
                        .formatted(count(nodes), count(rate), LiveLoad.QUERIES_PER_SECOND));
        bench.report().table(table);
    }

    /** Runs one recompute after another for the period, or longer to see one finish, and returns how many did. */
    private static int keepRecomputing(KithProcess kith, LiveLoad load) throws IOException {
        long start = System.nanoTime();
        int before = kith.stats().path("recomputesCompleted").asInt();
        int finished = 0;
        while (System.nanoTime() - start < (finished == 0 ? LONGEST_RECOMPUTING : PERIOD).toNanos()) {
            kith.recompute();
            load.sustain(STATS_POLL);
            JsonNode stats = kith.stats();
            finished = stats.path("recomputesCompleted").asInt(before + finished) - before;
        }
        return finished;
    }

    static ResultTable newTable() {
        return new ResultTable(
                "period",
                "seconds",
                "update p50, ms",
                "update p99, ms",
                "update max, ms",
                "query p50, ms",
                "query p99, ms");
    }

    static void add(ResultTable table, String period, LiveLoad load, long from, long to) {
        table.add(
                period,
                count((to - from) / 1e9),
                count(load.updates().percentile(0.5, from, to)),
                count(load.updates().percentile(0.99, from, to)),
                count(load.updates().percentile(1, from, to)),
                number(load.queries().percentile(0.5, from, to)),
                number(load.queries().percentile(0.99, from, to)));
    }
}
