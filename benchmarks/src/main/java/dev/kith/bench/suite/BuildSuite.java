package dev.kith.bench.suite;

import static dev.kith.bench.report.Figures.number;
import static dev.kith.bench.report.Figures.recall;
import static dev.kith.bench.report.Figures.times;

import dev.kith.bench.report.Plot;
import dev.kith.bench.report.ResultTable;
import dev.kith.bench.runner.Contender;
import dev.kith.bench.runner.PeerSettings;
import dev.kith.bench.runner.Result;
import dev.kith.bench.runner.Trial;
import dev.kith.bench.workload.Workload;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The whole graph from profiles in memory: Kith beside its peers. */
final class BuildSuite implements Suite {
    private static final double RECALL = 0.98;

    /** A peer this far short of the recall still counts, so that sampling error never decides against it. */
    private static final double PEER_ALLOWANCE = 0.003;

    private static final String PLOTTED = "glove";
    private static final List<Double> PLOTTED_TARGETS = List.of(0.9, 0.95, 0.995);

    @Override
    public void run(Bench bench) throws IOException {
        List<String> usual = new ArrayList<>(List.of("glove", "fashion", "glove-all"));
        usual.addAll(bench.workloads().setNames());
        for (Workload workload : bench.data(usual)) {
            compare(bench, workload);
        }
    }

    private static void compare(Bench bench, Workload workload) throws IOException {
        bench.report().paragraph("### " + workload.name());
        Result kith = bench.runner().median(Trial.kith("build", workload));
        List<Result> results = new ArrayList<>(List.of(kith));
        boolean plotted = workload.name().equals(PLOTTED);
        if (plotted) {
            for (double target : PLOTTED_TARGETS) {
                results.add(bench.runner().once(kith.trial().withSetting("target-recall", target)));
            }
        }
        for (PeerSettings.Line line : bench.peers().toRun(workload)) {
            Trial trial = line.on(workload);
            boolean extra = line.role() == PeerSettings.Role.EXTRA;
            results.add(extra ? bench.runner().once(trial) : bench.runner().median(trial));
        }
        results.removeIf(Result::failed);

        bench.report().table(table(results, kith));
        fastestPeer(results)
                .ifPresent(peer -> bench.report()
                        .paragraph("The fastest peer at a recall of %s is %s, which takes %s Kith's time."
                                .formatted(
                                        RECALL,
                                        peer.trial().contender().title(),
                                        times(peer.seconds() / kith.seconds()))));
        List<String> leftOut =
                bench.peers().leftOut(workload).stream().map(Contender::title).toList();
        if (!leftOut.isEmpty()) {
            bench.report().paragraph("Left out as slower than another peer here: " + String.join("; ", leftOut) + ".");
        }
        if (plotted) {
            bench.report().plot(plot(workload, results), "recall-time.svg");
        }
    }

    static Optional<Result> fastestPeer(List<Result> results) {
        return results.stream()
                .filter(result -> result.trial().contender() != Contender.KITH)
                .filter(result -> result.recall() >= RECALL - PEER_ALLOWANCE)
                .min(Comparator.comparingDouble(Result::seconds));
    }

    /** Each result's time beside Kith's. */
    static ResultTable table(List<Result> results, Result kith) {
        ResultTable table =
                new ResultTable("contender", "settings", "recall", "seconds", "CPU seconds", "against Kith");
        for (Result result : results) {
            String settings = result.trial().settings().stream()
                    .filter(setting -> !setting.startsWith("command="))
                    .collect(Collectors.joining(" "));
            table.add(
                    result.trial().contender().title(),
                    settings.isEmpty() ? "defaults" : "`" + settings + "`",
                    recall(result.recall()),
                    number(result.seconds()),
                    number(result.get("cpuSeconds")),
                    times(result.seconds() / kith.seconds()));
        }
        return table;
    }

    private static Plot plot(Workload workload, List<Result> results) {
        Plot plot = new Plot("Recall against time for a full build of " + workload.name());
        results.forEach(result -> plot.add(result.trial().contender().title(), result.seconds(), result.recall()));
        return plot;
    }
}
