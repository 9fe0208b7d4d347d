package dev.kith.bench.suite;

import static dev.kith.bench.report.Figures.count;
import static dev.kith.bench.report.Figures.megabytes;
import static dev.kith.bench.report.Figures.number;
import static dev.kith.bench.report.Figures.percent;
import static dev.kith.bench.report.Figures.recall;

import dev.kith.bench.report.ResultTable;
import dev.kith.bench.runner.Result;
import dev.kith.bench.runner.Trial;
import dev.kith.bench.workload.Workload;
import java.io.IOException;
import java.util.List;

/** What sharding costs in work and messages, and saves in heap, with all shards in one process. */
final class ShardsSuite implements Suite {
    private static final List<Integer> SHARDS = List.of(1, 4, 8);

    @Override
    public void run(Bench bench) throws IOException {
        ResultTable table = new ResultTable(
                "workload",
                "shards",
                "recall",
                "pairs an event",
                "messages an event",
                "seconds",
                "heap of a shard, MB",
                "of one shard's");
        for (Workload workload : bench.data(List.of("glove", "glove-churn"))) {
            int events = workload.rowCount();
            List<Result> results = SHARDS.stream()
                    .map(shards ->
                            bench.runner().once(Trial.kith("replay", workload).withSetting("shards", shards)))
                    .toList();
            for (int i = 0; i < SHARDS.size(); i++) {
                Result result = results.get(i);
                table.add(
                        workload.name(),
                        count(SHARDS.get(i)),
                        recall(result.recall()),
                        count(result.get("pairsScored") / events),
                        number(result.get("messagesSent") / events),
                        number(result.seconds()),
                        megabytes(shardBytes(result)),
                        percent(shardBytes(result) / shardBytes(results.get(0))));
            }
        }
        bench.report().table(table);
    }

    /** The largest shard's part of the heap, going by its part of the nodes. */
    private static double shardBytes(Result result) {
        return result.get("retainedBytes") * result.get("largestShardNodes") / result.get("nodes");
    }
}
