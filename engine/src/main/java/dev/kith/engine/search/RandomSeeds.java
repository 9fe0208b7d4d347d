package dev.kith.engine.search;

import dev.kith.engine.graph.Graph;
import dev.kith.engine.graph.Ids;
import dev.kith.engine.graph.Links;
import dev.kith.engine.graph.SlotSet;
import dev.kith.engine.parallel.Dice;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.Sampler;
import dev.kith.engine.slots.SortedInts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.SplittableRandom;

/** First candidates without an index: random targets, after those of a walk over the links if the sampler says so. */
final class RandomSeeds {
    /** The chances that a walk takes a step back, to another link of the node it came from, or farther out. */
    private static final double BACK = 0.4;

    private static final double SIDEWAYS = 0.6;
    private static final double OUTWARD = 1;
    private static final int STEPS_PER_SEED = 3;

    private final Graph graph;
    private final boolean walks;
    private long lastDraw;

    RandomSeeds(GraphSettings settings, Graph graph) {
        this.graph = graph;
        this.walks = settings.sampler() == Sampler.RANDOM_WALK;
        this.lastDraw = settings.seed();
    }

    /** About so many targets for each query. A node that is searched again gets others. */
    NodeValues.Candidates draw(int count) {
        long draw = Dice.roll(lastDraw, 0);
        lastDraw = draw;
        return (query, worker) -> candidatesOf(query, count, Dice.roll(draw, query));
    }

    private int[] candidatesOf(int query, int count, long seed) {
        SlotSet targets = graph.roles().targets();
        SlotSet residents = graph.roles().residents();
        IntList drawn = new IntArrayList();
        if (walks && count < targets.size()) {
            drawn.addAll(walk(query, count, new SplittableRandom(seed)));
        }
        drawn.addElements(drawn.size(), targets.sample(count - drawn.size(), seed));
        if (graph.roles().isTarget(query) && residents.size() > targets.size()) {
            long asFar = (long) count * residents.size() / Math.max(1, targets.size());
            drawn.addElements(drawn.size(), residents.sample((int) Math.min(asFar, residents.size()), seed + 1));
        }
        return drawn.toIntArray();
    }

    /** The first distinct targets of a second-order walk, as in node2vec (Grover and Leskovec, 2016). */
    private IntSet walk(int query, int count, SplittableRandom random) {
        Links links = graph.links();
        IntSet found = new IntLinkedOpenHashSet();
        int start = links.numberOf(graph.ids().idOf(query));
        int previous = start;
        int current = start;
        for (int step = 0; start != Ids.NONE && step < STEPS_PER_SEED * count && found.size() < count; step++) {
            int next = next(previous, current, random);
            previous = next == Ids.NONE ? start : current;
            current = next == Ids.NONE ? start : next;
            int slot = graph.ids().slotOf(links.idOf(current));
            if (current != start
                    && slot != Ids.NONE
                    && graph.roles().isResident(slot)
                    && graph.roles().isTarget(slot)) {
                found.add(slot);
            }
        }
        return found;
    }

    private int next(int previous, int current, SplittableRandom random) {
        int[] ways = waysFrom(current);
        while (SortedInts.size(ways) > 0) {
            int next = SortedInts.get(ways, random.nextInt(SortedInts.size(ways)));
            double chance =
                    next == previous ? BACK : SortedInts.contains(waysFrom(previous), next) ? SIDEWAYS : OUTWARD;
            if (random.nextDouble() < chance) {
                return next;
            }
        }
        return Ids.NONE;
    }

    /** Another shard's node has its links there; here the walk goes on through the nodes that link to it. */
    private int[] waysFrom(int node) {
        Links links = graph.links();
        return links.isOwn(node) ? links.endsOf(node) : links.startsOf(node);
    }
}
