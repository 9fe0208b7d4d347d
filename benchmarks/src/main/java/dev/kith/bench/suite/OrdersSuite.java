package dev.kith.bench.suite;

import static dev.kith.bench.report.Figures.count;

import dev.kith.bench.report.ResultTable;
import dev.kith.bench.workload.VecsFile;
import dev.kith.bench.workload.Workload;
import dev.kith.engine.disk.InteractionGraph;
import dev.kith.engine.settings.PartitionOrder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Loads plus unloads under each partition order, with an edge list standing for the partition-interaction graph. */
final class OrdersSuite implements Suite {
    @Override
    public void run(Bench bench) throws IOException {
        Stream<String> orders = Arrays.stream(PartitionOrder.values()).map(OrdersSuite::title);
        ResultTable table = new ResultTable(
                Stream.concat(Stream.of("graph", "partitions", "edges"), orders).toArray(String[]::new));
        for (Workload workload : bench.edgeLists()) {
            int[][] adjacent = VecsFile.readInts(workload.rows());
            InteractionGraph graph = new InteractionGraph();
            for (int partition = 0; partition < adjacent.length; partition++) {
                for (int partner : adjacent[partition]) {
                    graph.connect(partition, partner);
                }
            }
            List<String> row = new ArrayList<>(
                    List.of(workload.name(), count(adjacent.length), count((double) graph.edgeCount())));
            for (PartitionOrder order : PartitionOrder.values()) {
                row.add(count((double) graph.loadsAndUnloads(order)));
            }
            table.add(row.toArray(String[]::new));
        }
        bench.report().table(table);
    }

    private static String title(PartitionOrder order) {
        String name = order.name().toLowerCase(Locale.ROOT).replace('_', '-');
        return order == PartitionOrder.DEFAULT ? name + " (default)" : name;
    }
}
