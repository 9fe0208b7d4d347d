package dev.kith.bench.suite;

import static dev.kith.bench.report.Figures.count;
import static dev.kith.bench.report.Figures.megabytes;
import static dev.kith.bench.report.Figures.number;
import static dev.kith.bench.report.Figures.recall;

import dev.kith.bench.kafka.KithProcess;
import dev.kith.bench.kafka.LiveLoad;
import dev.kith.bench.kafka.Rig;
import dev.kith.bench.kafka.Run;
import dev.kith.bench.report.ResultTable;
import dev.kith.bench.workload.Workload;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** {@code kith serve} in a heap that is smaller than its vectors: a crash in the middle of its work, and its latency. */
final class SpillingSuite implements Suite {
    private static final int CHANGES_PER_SECOND = 100;
    private static final Duration PERIOD = Duration.ofSeconds(40);

    /** From when the changes are stored until the kill: the engine has begun on them, and has not finished. */
    private static final Duration HEAD_START = Duration.ofMillis(600);

    @Override
    public void run(Bench bench) throws IOException {
        Workload workload = bench.workloads().get("fashion-churn");
        int nodes = workload.scenario().nodeCount(workload.rowCount());
        try (Rig rig = bench.rig("spilling-crash", workload)) {
            bench.report().table(crash(bench, rig, workload, nodes));
        }
        try (Rig rig = bench.rig("spilling-latency", workload)) {
            bench.report().table(latency(rig, workload, nodes));
        }
    }

    private static KithProcess serve(Rig rig) throws IOException {
        return rig.serve("kith", List.of("-Xmx160m"), BudgetSuite.BUDGET).awaitReady();
    }

    private static ResultTable crash(Bench bench, Rig rig, Workload workload, int nodes) throws IOException {
        KithProcess killed = serve(rig);
        Run load = Run.atOnce(rig, killed, 0, nodes);
        int rows = workload.rowCount();
        rig.feed().sendAtOnce(nodes, rows);
        killed.await(() -> killed.gauge("kith_pending") > 0 && killed.gauge("kith_lag_records") == 0);
        long stored = System.nanoTime();
        killed.await(() -> System.nanoTime() - stored > HEAD_START.toNanos());
        double pending = killed.gauge("kith_pending");
        double residentBytes = killed.peakResidentBytes();
        killed.kill();

        long start = System.nanoTime();
        KithProcess kith = serve(rig);
        long applied = kith.awaitSettled().path("eventsProcessed").asLong();
        double recovery = (System.nanoTime() - start) / 1e9;
        rig.tail().catchUp();
        ResultTable table = new ResultTable(
                "first load, s",
                "pending at the kill",
                "settled again, s",
                "events lost or repeated",
                "faulty lists",
                "recall",
                "peak resident, MB");
        table.add(
                number(load.seconds()),
                count(pending),
                number(recovery),
                count((double) Math.abs(applied - rows)),
                count((double) rig.tail().faultyLists(workload.scenario().finalRows(rows))),
                recall(bench.truth(workload).recall(rig.tail().lists(nodes))),
                megabytes(Math.max(residentBytes, kith.peakResidentBytes())));
        return table;
    }

    private static ResultTable latency(Rig rig, Workload workload, int nodes) throws IOException {
        KithProcess kith = serve(rig);
        Run.atOnce(rig, kith, 0, nodes);
        try (LiveLoad load = new LiveLoad(rig, kith, nodes, CHANGES_PER_SECOND, workload.metric())) {
            long start = System.nanoTime();
            load.start();
            load.sustain(PERIOD);
            long end = System.nanoTime();
            load.finish();
            ResultTable table = LatencySuite.newTable();
            LatencySuite.add(table, CHANGES_PER_SECOND + " changes a second", load, start, end);
            return table;
        }
    }
}
