package dev.kith.bench.suite;

import static dev.kith.bench.report.Figures.count;
import static dev.kith.bench.report.Figures.number;
import static dev.kith.bench.report.Figures.percent;
import static dev.kith.bench.report.Figures.recall;

import dev.kith.bench.kafka.KithProcess;
import dev.kith.bench.kafka.Rig;
import dev.kith.bench.kafka.Run;
import dev.kith.bench.report.ResultTable;
import dev.kith.bench.workload.Workload;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Events a second through Kafka, beside a topology that makes the same writes and computes nothing. */
final class ThroughputSuite implements Suite {
    private final ResultTable table = new ResultTable(
            "workload",
            "timed",
            "events a second",
            "without computing",
            "share",
            "lists an event",
            "CPU seconds",
            "CPU seconds without",
            "recall");

    private enum Timed {
        LOAD("first load"),
        STEADY("changes, steadily"),
        BACKLOG("changes, as one backlog");

        final String title;

        Timed(String title) {
            this.title = title;
        }
    }

    @Override
    public void run(Bench bench) throws IOException {
        for (Workload workload : bench.scaledData(List.of("glove", "glove-churn"))) {
            boolean churns = workload.scenario().nodeCount(workload.rowCount()) < workload.rowCount();
            for (Timed timed : churns ? List.of(Timed.STEADY, Timed.BACKLOG) : List.of(Timed.LOAD)) {
                compare(bench, workload, timed);
            }
        }
        bench.report().table(table);
    }

    private void compare(Bench bench, Workload workload, Timed timed) throws IOException {
        int rows = workload.rowCount();
        int nodes = workload.scenario().nodeCount(rows);
        List<Run> runs = new ArrayList<>();
        int[][] lists;
        try (Rig rig = bench.rig("kith", workload)) {
            KithProcess kith = rig.serve("kith").awaitReady();
            runs.add(Run.atOnce(rig, kith, 0, nodes));
            if (timed != Timed.LOAD) {
                runs.add(
                        timed == Timed.STEADY
                                ? Run.steadily(rig, kith, nodes, rows)
                                : Run.atOnce(rig, kith, nodes, rows));
            }
            lists = rig.tail().lists(nodes);
        }
        Run ours = runs.get(runs.size() - 1);
        Run ceiling;
        try (Rig rig = bench.rig("ceiling", workload)) {
            ceiling = Run.withoutComputing(rig, runs).get(runs.size() - 1);
        }
        table.add(
                workload.name(),
                timed.title,
                count(ours.eventsPerSecond()),
                count(ceiling.eventsPerSecond()),
                percent(ours.eventsPerSecond() / ceiling.eventsPerSecond()),
                number((double) ours.records() / ours.events()),
                number(ours.cpuSeconds()),
                number(ceiling.cpuSeconds()),
                recall(bench.truth(workload).recall(lists)));
    }
}
