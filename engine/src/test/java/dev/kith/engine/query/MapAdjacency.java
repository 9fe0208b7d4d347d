package dev.kith.engine.query;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.Predicate;

/** One shard's part of a graph that is given as a map from each node to the ends of its edges. */
final class MapAdjacency implements Adjacency {
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> ids = new ArrayList<>();
    private final Set<Integer> own = new HashSet<>();
    private final List<List<Integer>> out = new ArrayList<>();
    private final List<List<Integer>> in = new ArrayList<>();

    MapAdjacency(Map<String, List<String>> graph, Predicate<String> owns) {
        for (String id : graph.keySet().stream().filter(owns).toList()) {
            int from = register(id);
            own.add(from);
            for (String end : graph.get(id)) {
                int to = register(end);
                out.get(from).add(to);
                in.get(to).add(from);
            }
        }
    }

    private int register(String id) {
        if (numbers.putIfAbsent(id, ids.size()) == null) {
            ids.add(id);
            out.add(new ArrayList<>());
            in.add(new ArrayList<>());
        }
        return numbers.get(id);
    }

    @Override
    public int bound() {
        return ids.size();
    }

    @Override
    public int numberOf(String id) {
        return numbers.getOrDefault(id, -1);
    }

    @Override
    public String idOf(int node) {
        return ids.get(node);
    }

    @Override
    public boolean isOwn(int node) {
        return own.contains(node);
    }

    @Override
    public void forEachOut(int node, IntConsumer visitor) {
        out.get(node).forEach(visitor::accept);
    }

    @Override
    public void forEachIn(int node, IntConsumer visitor) {
        in.get(node).forEach(visitor::accept);
    }
}
