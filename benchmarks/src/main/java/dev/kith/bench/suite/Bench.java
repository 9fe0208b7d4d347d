package dev.kith.bench.suite;

import dev.kith.bench.kafka.Rig;
import dev.kith.bench.recall.Truth;
import dev.kith.bench.report.Report;
import dev.kith.bench.runner.PeerSettings;
import dev.kith.bench.runner.Processes;
import dev.kith.bench.runner.Programs;
import dev.kith.bench.runner.Runner;
import dev.kith.bench.runner.Trial;
import dev.kith.bench.workload.Workload;
import dev.kith.bench.workload.Workloads;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * What a suite works with. It hands a graph's trials to the runner, and any other program to the processes.
 *
 * @param chosenData the workloads that the user named, if any
 * @param scale the share of its usual size at which a suite through Kafka runs
 */
public record Bench(
        Workloads workloads,
        List<String> chosenData,
        double scale,
        PeerSettings peers,
        Programs programs,
        Processes processes,
        Runner runner,
        Report report) {

    /** The workloads that the user chose, or else the suite's usual ones. One that cannot be had is reported. */
    List<Workload> data(List<String> usual) {
        List<Workload> found = new ArrayList<>();
        for (String name : chosenData.isEmpty() ? usual : chosenData) {
            try {
                found.add(workloads.get(name));
            } catch (IOException e) {
                report.failure("The workload " + name + " is not available: " + e.getMessage());
            }
        }
        return found;
    }

    /** As {@link #data}, cut down to the scale. */
    List<Workload> scaledData(List<String> usual) throws IOException {
        List<Workload> scaled = new ArrayList<>();
        for (Workload workload : data(usual)) {
            scaled.add(workloads.firstRows(workload, (int) (workload.rowCount() * scale)));
        }
        return scaled;
    }

    Rig rig(String name, Workload workload) throws IOException {
        System.err.println(name + "-" + workload.name() + " through Kafka");
        return new Rig(programs, processes.newFolder(name + "-" + workload.name()), workload);
    }

    Truth truth(Workload workload) throws IOException {
        return new Truth(workload, Trial.TOP_K, workloads.cache());
    }

    /** The chosen workloads that come from edge lists, or else all of them. */
    List<Workload> edgeLists() {
        List<Workload> found =
                data(workloads.setNames()).stream().filter(Workload::holdsSets).toList();
        if (found.isEmpty()) {
            report.paragraph("Skipped: name an edge list with `--edges`.");
        }
        return found;
    }
}
