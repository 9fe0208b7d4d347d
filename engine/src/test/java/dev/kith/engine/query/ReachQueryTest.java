package dev.kith.engine.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ReachQueryTest {
    /** A cycle a, b, d with a second way round through c, a tail at e, and a link to a node that does not exist. */
    private static final Map<String, List<String>> SMALL = Map.of(
            "a", List.of("c", "b", "ghost"),
            "b", List.of("d"),
            "c", List.of("d", "c"),
            "d", List.of("a", "e"),
            "e", List.of(),
            "f", List.of("ghost"));

    @Test
    void aNodeCountsOnceAtTheFirstHopThatReachesIt() {
        assertThat(local(SMALL, new ReachQuery("a", 4, Direction.OUT, 10)))
                .isEqualTo(new Reach(List.of(2, 1, 1, 0), List.of("b", "c", "d", "e")));
        assertThat(local(SMALL, new ReachQuery("a", 2, Direction.IN, 2)))
                .isEqualTo(new Reach(List.of(1, 2), List.of("d", "b")));
    }

    @Test
    void noPathLeadsThroughANodeThatDoesNotExist() {
        assertThat(local(SMALL, new ReachQuery("f", 3, Direction.BOTH, 0)).count())
                .isZero();
        assertThat(local(SMALL, new ReachQuery("ghost", 3, Direction.IN, 0)).count())
                .isZero();
    }

    @Property(tries = 300, seed = "20")
    void reachEqualsBreadthFirstSearchInOneShardAndAcrossSeveral(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 300) int nodes,
            @ForAll @IntRange(max = 6) int degree,
            @ForAll @IntRange(min = 1, max = 12) int hops,
            @ForAll Direction direction,
            @ForAll @IntRange(max = 300) int idLimit,
            @ForAll @IntRange(min = 2, max = 5) int shards) {
        Map<String, List<String>> graph = randomGraph(new Random(seed), nodes, degree);
        ReachQuery query = new ReachQuery("n0", hops, direction, idLimit);
        Reach expected = breadthFirst(graph, query);

        assertThat(local(graph, query)).isEqualTo(expected);
        assertThat(query.across(sharded(graph, shards), Integer.MAX_VALUE)).isEqualTo(expected);
    }

    @Test
    void frontiersWiderThanABatchAndABitmapContainerAreComplete() {
        Map<String, List<String>> graph = randomGraph(new Random(1), 70_000, 6);
        graph.put("n0", List.of("n1", "n2", "n3"));
        ReachQuery query = new ReachQuery("n0", 8, Direction.BOTH, 1000);
        Reach expected = breadthFirst(graph, query);

        assertThat(expected.perHop()).anyMatch(count -> count > 20_000);
        assertThat(local(graph, query)).isEqualTo(expected);
        assertThat(query.across(sharded(graph, 2), Integer.MAX_VALUE)).isEqualTo(expected);
    }

    @Test
    void aCheckpointCanAbandonTheSearchInTheMiddleOfAHop() {
        Map<String, List<String>> star = new HashMap<>();
        IntStream.range(0, 10_000).forEach(i -> star.put("n" + i, List.of("n0")));
        AtomicInteger calls = new AtomicInteger();
        Runnable throwsSecondTime = () -> {
            if (calls.incrementAndGet() == 2) {
                throw new CancellationException();
            }
        };

        assertThatThrownBy(() -> new ReachQuery("n0", 1, Direction.IN, 0)
                        .over(new MapAdjacency(star, id -> true), throwsSecondTime))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void aSearchAcrossShardsStopsAtItsNodeLimit() {
        ReachQuery query = new ReachQuery("a", 4, Direction.OUT, 0);

        assertThat(query.across(sharded(SMALL, 2), 6).count()).isEqualTo(4);
        assertThatThrownBy(() -> query.across(sharded(SMALL, 2), 5)).isInstanceOf(TooManyNodesException.class);
    }

    /** About one edge in eleven leads to a node that does not exist. */
    private static Map<String, List<String>> randomGraph(Random random, int nodes, int degree) {
        Map<String, List<String>> graph = new HashMap<>();
        for (int i = 0; i < nodes; i++) {
            IntStream ends = random.ints(random.nextInt(degree + 1), 0, nodes + nodes / 10);
            graph.put("n" + i, ends.mapToObj(end -> "n" + end).toList());
        }
        return graph;
    }

    private static Reach breadthFirst(Map<String, List<String>> graph, ReachQuery query) {
        Set<String> visited = new HashSet<>(Set.of(query.start()));
        Set<String> frontier = Set.of(query.start());
        List<Integer> perHop = new ArrayList<>();
        List<String> ids = new ArrayList<>();
        while (perHop.size() < query.hops()) {
            Set<String> next = new TreeSet<>();
            for (String from : graph.keySet()) {
                for (String to : graph.get(from)) {
                    if (query.direction() != Direction.IN && frontier.contains(from) && graph.containsKey(to)) {
                        next.add(to);
                    }
                    if (query.direction() != Direction.OUT && frontier.contains(to)) {
                        next.add(from);
                    }
                }
            }
            next.removeIf(id -> !visited.add(id));
            perHop.add(next.size());
            ids.addAll(next);
            frontier = new HashSet<>(next);
        }
        return new Reach(perHop, ids.subList(0, Math.min(ids.size(), query.idLimit())));
    }

    private static Reach local(Map<String, List<String>> graph, ReachQuery query) {
        return query.over(new MapAdjacency(graph, id -> true), () -> {});
    }

    private static ShardedEdges sharded(Map<String, List<String>> graph, int count) {
        List<Adjacency> shards = new ArrayList<>();
        IntStream.range(0, count).forEach(shard -> {
            Predicate<String> owns = id -> Math.floorMod(id.hashCode(), count) == shard;
            shards.add(new MapAdjacency(graph, owns));
        });
        return new ShardedEdges() {
            @Override
            public List<String> adjacent(List<String> ids, Direction direction) {
                return shards.stream()
                        .flatMap(shard -> ShardedEdges.adjacentIn(shard, ids, direction).stream())
                        .toList();
            }

            @Override
            public List<String> existing(List<String> ids) {
                return shards.stream()
                        .flatMap(shard -> ShardedEdges.existingIn(shard, ids).stream())
                        .toList();
            }
        };
    }
}
