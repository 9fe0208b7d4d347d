package dev.kith.engine.search;

import dev.kith.engine.candidates.Indexes;
import dev.kith.engine.candidates.OfferedPairs;
import dev.kith.engine.graph.Graph;
import dev.kith.engine.graph.Roles;
import dev.kith.engine.kind.PairBatch;
import dev.kith.engine.kind.Pairs;
import dev.kith.engine.kind.Value;
import dev.kith.engine.parallel.Dice;
import dev.kith.engine.parallel.Workers;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.Sampler;
import dev.kith.engine.similarity.ProfileTable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Map;
import java.util.function.IntFunction;

/** Values that are all in memory, with their indexes. */
public final class ValuesInMemory implements NodeValues {
    private static final int JOIN_SLICE = 4096;
    private static final int JOIN_PIECE = 32;

    private final Roles roles;
    private final Workers workers;
    private final boolean indexed;
    private final ProfileTable profiles;
    private final Pairs pairs;
    private final IntFunction<PairBatch> batches;
    private final Indexes indexes;
    private final IntFunction<JoinCandidates> joinCandidates;

    public ValuesInMemory(GraphSettings settings, Graph graph, Workers workers) {
        this.roles = graph.roles();
        this.workers = workers;
        this.indexed = settings.sampler() == Sampler.AUTO;
        this.profiles = new ProfileTable(settings.schema());
        this.pairs = new OfferedPairs(profiles, graph.roles(), graph.lists());
        this.batches = workers.each(pairs::newBatch);
        this.indexes = new Indexes(settings, profiles, graph.roles(), pairs, workers);
        this.joinCandidates = workers.each(() -> new JoinCandidates(settings, graph));
    }

    @Override
    public void adopt(ProfileSchema schema) {
        profiles.adopt(schema);
    }

    @Override
    public void put(int slot, Map<String, Value> values) {
        profiles.put(slot, values);
        if (indexed && roles.isResident(slot)) {
            indexes.add(slot);
        }
    }

    @Override
    public Map<String, Value> get(int slot) {
        return profiles.get(slot);
    }

    @Override
    public void remove(int slot) {
        if (indexed && roles.isResident(slot)) {
            indexes.remove(slot);
        }
        profiles.put(slot, Map.of());
    }

    @Override
    public void prepare() {
        if (indexed) {
            indexes.update();
        }
    }

    @Override
    public boolean scoreNearest(int[] queries, int effort) {
        prepare();
        if (effort == EXHAUSTIVE && !hasExactIndex()) {
            FullScan.run(queries, roles.residents().toArray(), pairs, batches, workers);
            return true;
        }
        boolean foundAll = indexes.findTargets(queries, effort);
        boolean offeredToAll = indexes.offerToOthers(queries, effort);
        return foundAll && offeredToAll;
    }

    @Override
    public void scoreTargets(int[] queries) {
        if (hasExactIndex()) {
            prepare();
            indexes.findTargets(queries, EXHAUSTIVE);
        } else {
            FullScan.run(queries, roles.targets().toArray(), pairs, batches, workers);
        }
    }

    private boolean hasExactIndex() {
        return indexed && profiles.isSingle();
    }

    @Override
    public void score(int[] queries, Candidates candidates) {
        workers.run(queries.length, 64, (worker, from, to) -> {
            PairBatch batch = batches.apply(worker);
            for (int i = from; i < to; i++) {
                int[] others = candidates.of(queries[i], worker);
                for (int other : others) {
                    batch.consider(queries[i], other);
                }
                pairs.count(others.length);
            }
            batch.offer();
        });
    }

    /** Workers score a slice while the lists stand still and only then offer, so their number changes no result. */
    @Override
    public void scoreJoin(int[] nodes, boolean firstRound, long roundSeed) {
        int[] ordered = indexes.inLocalOrder(nodes);
        for (int start = 0; start < ordered.length; start += JOIN_SLICE) {
            int offset = start;
            workers.run(
                    Math.min(JOIN_SLICE, ordered.length - start),
                    JOIN_PIECE,
                    (worker, from, to) -> join(worker, ordered, offset + from, offset + to, firstRound, roundSeed));
            workers.run(
                    workers.count(),
                    1,
                    (worker, maker, end) -> batches.apply(maker).offer());
        }
    }

    /** The nodes of a piece share their random joins, whose values are then read from memory once. */
    private void join(int worker, int[] nodes, int from, int to, boolean firstRound, long roundSeed) {
        JoinCandidates finder = joinCandidates.apply(worker);
        PairBatch batch = batches.apply(worker);
        long scored = 0;
        finder.fetch(nodes, from, to);
        for (int i = from; i < to; i++) {
            IntArrayList found = finder.of(nodes[i], firstRound, Dice.roll(roundSeed, from));
            int count = indexes.dropCovered(nodes[i], found.elements(), found.size());
            for (int c = 0; c < count; c++) {
                batch.add(nodes[i], found.getInt(c));
            }
            scored += count;
        }
        batch.score();
        pairs.count(scored);
    }

    @Override
    public void finish() {
        indexes.forget();
    }

    @Override
    public long pairsScored() {
        return pairs.counted();
    }
}
