package dev.kith.bench.suite;

import static dev.kith.bench.report.Figures.count;
import static dev.kith.bench.report.Figures.recall;

import dev.kith.bench.runner.Contender;
import dev.kith.bench.runner.PeerSettings;
import dev.kith.bench.runner.Result;
import dev.kith.bench.runner.Trial;
import dev.kith.bench.workload.Workload;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Kith's live path, which keeps every list current, beside an index that takes every node and is then queried once. */
final class LiveSuite implements Suite {
    private static final List<Contender> INDEXES = List.of(Contender.HNSWLIB, Contender.HNSWLIB_NATIVE);

    @Override
    public void run(Bench bench) throws IOException {
        for (Workload workload : bench.data(List.of("glove"))) {
            Result kith = bench.runner().median(Trial.kith("replay", workload));
            List<Result> results = new ArrayList<>(List.of(kith));
            for (PeerSettings.Line line : bench.peers().toRun(workload)) {
                if (INDEXES.contains(line.peer()) && line.role() != PeerSettings.Role.EXTRA) {
                    results.add(bench.runner().median(line.on(workload)));
                }
            }
            bench.report().table(BuildSuite.table(results, kith));
            bench.report()
                    .paragraph("On `%s` that is %s events a second. Kith's own estimate of its recall was %s."
                            .formatted(
                                    workload.name(),
                                    count(workload.rowCount() / kith.seconds()),
                                    recall(kith.get("estimatedRecall"))));
        }
    }
}
