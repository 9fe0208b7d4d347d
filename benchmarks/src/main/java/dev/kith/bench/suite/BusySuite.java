package dev.kith.bench.suite;

import static dev.kith.bench.report.Figures.count;
import static dev.kith.bench.report.Figures.number;

import dev.kith.bench.kafka.BusyNode;
import dev.kith.bench.kafka.Stage;
import dev.kith.bench.report.ResultTable;
import java.io.IOException;
import java.time.Duration;

/** What very many small changes to one large node cost, and whether a later node waits for them. */
final class BusySuite implements Suite {
    private static final Duration TRICKLE = Duration.ofSeconds(30);

    @Override
    public void run(Bench bench) throws IOException {
        ResultTable table =
                new ResultTable("shards", "adds come", "later node listed, s", "settled, s", "changelog, MB");
        measure(bench, 1, Duration.ZERO, table);
        measure(bench, 4, Duration.ZERO, table);
        measure(bench, 4, Duration.ofMillis((long) (TRICKLE.toMillis() * bench.scale())), table);
        bench.report().table(table);
    }

    private static void measure(Bench bench, int shards, Duration spread, ResultTable table) throws IOException {
        String name = "busy-" + shards + "-" + spread.toSeconds();
        try (Stage stage = new Stage(bench.programs(), bench.processes().newFolder(name))) {
            BusyNode result = BusyNode.measure(stage, shards, spread);
            table.add(
                    count(shards),
                    spread.isZero() ? "at once" : "over " + spread.toSeconds() + " s",
                    number(result.laterSeconds()),
                    number(result.settledSeconds()),
                    number(result.changelogBytes() / 1e6));
        }
    }
}
