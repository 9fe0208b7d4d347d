package dev.kith.bench.suite;

import static dev.kith.bench.report.Figures.count;
import static dev.kith.bench.report.Figures.number;

import dev.kith.bench.kafka.KithProcess;
import dev.kith.bench.kafka.Rig;
import dev.kith.bench.kafka.Run;
import dev.kith.bench.report.ResultTable;
import dev.kith.bench.workload.Workload;
import java.io.IOException;
import java.util.List;

/** How long a large graph takes to come back, from its local state and from the changelog alone. */
final class RestartSuite implements Suite {
    private static final String NAME = "kith";

    @Override
    public void run(Bench bench) throws IOException {
        for (Workload workload : bench.scaledData(List.of("clusters-1m"))) {
            ResultTable table = new ResultTable(
                    "start", "first query, s", "ready, s", "first update, s", "lists published again", "times fenced");
            int nodes = workload.scenario().nodeCount(workload.rowCount());
            try (Rig rig = bench.rig("restart", workload)) {
                KithProcess kith = serve(rig).awaitReady();
                Run load = Run.atOnce(rig, kith, 0, nodes);
                String loaded = "%s: %s nodes were loaded in %s s, with %s lists a node and %d times fenced."
                        .formatted(
                                workload.name(),
                                count(nodes),
                                number(load.seconds()),
                                number((double) load.records() / nodes),
                                kith.timesFenced());
                kith.stop();
                restart(rig, "from local state", nodes, table).stop();
                rig.deleteState(NAME);
                restart(rig, "from the changelog", nodes + 1, table).kill();
                bench.report().paragraph(loaded);
            }
            bench.report().table(table);
        }
    }

    private static KithProcess serve(Rig rig) throws IOException {
        return rig.serve(NAME, "--log-level=debug");
    }

    /** Times count from the start of the process. The update is that of a node inserted once it is ready. */
    private static KithProcess restart(Rig rig, String title, int newNode, ResultTable table) throws IOException {
        long recordsBefore = rig.tail().records();
        long start = System.nanoTime();
        KithProcess kith = serve(rig);
        kith.await(() -> !kith.neighbors(0).isMissingNode());
        double answered = secondsSince(start);
        kith.awaitReady();
        double ready = secondsSince(start);
        kith.awaitSettled();
        rig.tail().catchUp();
        double republished = (double) (rig.tail().records() - recordsBefore);
        rig.feed().send(newNode, newNode % rig.feed().rowCount());
        rig.feed().flush();
        kith.await(() -> rig.tail().list(newNode) != null);
        double updated = secondsSince(start);
        kith.awaitSettled();
        rig.tail().catchUp();
        table.add(title, number(answered), number(ready), number(updated), count(republished), count((double)
                kith.timesFenced()));
        return kith;
    }

    private static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e9;
    }
}
