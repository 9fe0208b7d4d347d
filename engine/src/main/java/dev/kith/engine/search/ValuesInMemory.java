package dev.kith.engine.search;

import dev.kith.engine.candidates.Indexes;
import dev.kith.engine.candidates.OfferedPairs;
import dev.kith.engine.graph.Graph;
import dev.kith.engine.graph.SlotSet;
import dev.kith.engine.kind.PairBatch;
import dev.kith.engine.kind.Pairs;
import dev.kith.engine.kind.Value;
import dev.kith.engine.parallel.Workers;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.Sampler;
import dev.kith.engine.similarity.ProfileTable;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/** The search among values that are all in memory. */
public final class ValuesInMemory implements NodeValues {
    /** Queries that pass over the residents together, so that each resident is fetched once for all of them. */
    private static final int SCANNED_TOGETHER = 16;

    private final Graph graph;
    private final Workers workers;
    private final boolean indexed;
    private final ProfileTable profiles;
    private final Pairs pairs;
    private final IntFunction<PairBatch> batches;
    private final Indexes indexes;
    private final RandomSeeds randomSeeds;
    private final LocalJoin join;

    public ValuesInMemory(GraphSettings settings, Graph graph, Workers workers) {
        this.graph = graph;
        this.workers = workers;
        this.indexed = settings.sampler() == Sampler.AUTO;
        this.profiles = new ProfileTable(settings.schema());
        this.pairs = new OfferedPairs(profiles, graph.roles(), graph.lists());
        this.batches = workers.each(pairs::newBatch);
        this.indexes = new Indexes(settings, profiles, graph.roles(), pairs, workers);
        this.randomSeeds = new RandomSeeds(settings, graph);
        this.join = new LocalJoin(settings, graph, pairs, indexes, workers);
    }

    @Override
    public void adopt(ProfileSchema schema) {
        profiles.adopt(schema);
    }

    @Override
    public void put(int slot, Map<String, Value> values) {
        profiles.put(slot, values);
        if (indexed && graph.roles().isResident(slot)) {
            indexes.add(slot);
        }
    }

    @Override
    public Map<String, Value> values(int slot) {
        return profiles.get(slot);
    }

    @Override
    public void remove(int slot) {
        if (indexed && graph.roles().isResident(slot)) {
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
    public boolean seed(int[] queries, int effort) {
        prepare();
        boolean exact = indexed ? seedFromIndexes(queries, effort) : seedAtRandom(queries, effort);
        graph.lists().commit(workers);
        return exact;
    }

    private boolean seedFromIndexes(int[] queries, int effort) {
        SlotSet residents = graph.roles().residents();
        boolean exhaustive = residents.size() <= Math.max(SMALL_GRAPH, effort);
        if (exhaustive && !profiles.isSingle()) {
            scan(queries, residents.size(), residents::get);
            return true;
        }
        boolean foundAll = indexes.findTargets(queries, exhaustive ? EXHAUSTIVE : effort);
        boolean offeredToAll = indexes.offerToOthers(queries, exhaustive ? EXHAUSTIVE : effort);
        return foundAll && offeredToAll;
    }

    private boolean seedAtRandom(int[] queries, int effort) {
        long draw = randomSeeds.nextDraw();
        workers.run(queries.length, 64, (worker, from, to) -> {
            PairBatch batch = batches.apply(worker);
            for (int i = from; i < to; i++) {
                int query = queries[i];
                pairs.count(randomSeeds.forEach(query, effort, draw, slot -> batch.consider(query, slot)));
            }
            batch.offer();
        });
        return effort >= graph.roles().residents().size();
    }

    @Override
    public Rounds join(int[] queries, int maxRounds) {
        return join.run(queries, maxRounds);
    }

    @Override
    public void compare(int[] queries, int[] residents) {
        scan(queries, residents.length, i -> residents[i]);
        graph.lists().commit(workers);
    }

    @Override
    public void searchExactly(int[] queries) {
        if (indexed && profiles.isSingle()) {
            prepare();
            indexes.findTargets(queries, EXHAUSTIVE);
        } else {
            SlotSet targets = graph.roles().targets();
            scan(queries, targets.size(), targets::get);
        }
        graph.lists().commit(workers);
    }

    private void scan(int[] queries, int count, IntUnaryOperator slots) {
        workers.run(queries.length, SCANNED_TOGETHER, (worker, from, to) -> {
            PairBatch batch = batches.apply(worker);
            for (int s = 0; s < count; s++) {
                int slot = slots.applyAsInt(s);
                for (int i = from; i < to; i++) {
                    batch.consider(queries[i], slot);
                }
            }
            batch.offer();
        });
        pairs.count((long) queries.length * count);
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
