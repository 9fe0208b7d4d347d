package dev.kith.bench.trial;

import dev.kith.bench.workload.VecsFile;
import dev.kith.engine.disk.Division;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.local.LocalGraph;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.shard.Shard;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Builds a graph, and counts its edges that cross between {@code partitions}: the engine's own, and a hash's. */
public final class CutTrial {
    private CutTrial() {}

    public static void main(String[] arguments) throws IOException {
        Job job = Job.parse(arguments);
        int count = job.integer("partitions", 2);
        GraphSettings settings = KithTrial.settings(job);
        List<FloatVector> vectors = Arrays.stream(
                        VecsFile.readFloats(job.workload().rows()))
                .map(FloatVector::of)
                .toList();
        int[] divided = Division.partitions(vectors, job.workload().metric(), count, settings.seed());
        int[] hashed = IntStream.range(0, vectors.size())
                .map(node -> Shard.owner(Integer.toString(node), count))
                .toArray();

        Meter meter = new Meter();
        try (LocalGraph graph = KithTrial.build(settings, new Events(job.workload()))) {
            meter.put("edges", graph.stats().similarityPairs());
            meter.put("cut", cut(graph, divided));
            meter.put("hashCut", cut(graph, hashed));
        }
        int[] sizes = new int[count];
        Arrays.stream(divided).forEach(partition -> sizes[partition]++);
        meter.put("largestShare", (double) Arrays.stream(sizes).max().orElseThrow() / divided.length);
        meter.write();
    }

    private static long cut(LocalGraph graph, int[] partitionOf) {
        long crossing = 0;
        for (int node = 0; node < partitionOf.length; node++) {
            for (Neighbor neighbor : Objects.requireNonNull(graph.neighbors(Integer.toString(node)))) {
                if (partitionOf[Integer.parseInt(neighbor.id())] != partitionOf[node]) {
                    crossing++;
                }
            }
        }
        return crossing;
    }
}
