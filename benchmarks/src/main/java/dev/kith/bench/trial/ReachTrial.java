package dev.kith.bench.trial;

import dev.kith.engine.local.LocalGraph;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.query.Adjacency;
import dev.kith.engine.query.Direction;
import dev.kith.engine.query.ReachQuery;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Builds a graph whose nodes also have random links, then times reach over both kinds of edge in each direction. */
public final class ReachTrial {
    private static final int HOPS = 10;
    private static final int LINKS = 10;
    private static final int QUERIES = 5;

    private ReachTrial() {}

    public static void main(String[] arguments) throws IOException {
        Job job = Job.parse(arguments);
        int nodes = job.workload().rowCount();
        Random random = new Random(7);
        Meter meter = new Meter();
        try (LocalGraph graph = new LocalGraph(KithTrial.settings(job))) {
            new Events(job.workload()).forEachRemaining(event -> graph.load(withLinks(event, nodes, random)));
            graph.build();
            System.gc();
            for (Direction direction : Direction.values()) {
                measure(meter, "links", graph.shards().get(0).lookups().linkEdges(), direction);
                measure(meter, "similarity", graph.shards().get(0).lookups().similarityEdges(), direction);
            }
        }
        meter.write();
    }

    /** One link goes to the next node, which makes a ring and so a connected graph. */
    private static Event withLinks(Event event, int nodes, Random random) {
        if (!(event instanceof Event.Replace replace)) {
            return event;
        }
        int next = (Integer.parseInt(event.id()) + 1) % nodes;
        List<String> links = IntStream.concat(IntStream.of(next), random.ints(LINKS - 1, 0, nodes))
                .mapToObj(Integer::toString)
                .toList();
        Profile profile = replace.profile();
        return new Event.Replace(
                event.id(), new Profile(profile.values(), profile.labels(), Map.of(Profile.UNTYPED, links)));
    }

    /** Each query starts from another node. */
    private static void measure(Meter meter, String over, Adjacency edges, Direction direction) {
        double[] millis = new double[QUERIES];
        long[] counts = new long[QUERIES];
        for (int node = 0; node < QUERIES; node++) {
            ReachQuery query = new ReachQuery(Integer.toString(node), HOPS, direction, 0);
            long start = System.nanoTime();
            counts[node] = query.over(edges, () -> {}).count();
            millis[node] = (System.nanoTime() - start) / 1e6;
        }
        String name = over + "." + direction;
        meter.put(name + ".firstMillis", millis[0]);
        Arrays.sort(millis);
        Arrays.sort(counts);
        meter.put(name + ".medianMillis", millis[QUERIES / 2]);
        meter.put(name + ".count", counts[QUERIES / 2]);
    }
}
