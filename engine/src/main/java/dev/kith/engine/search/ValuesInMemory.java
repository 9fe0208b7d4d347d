package dev.kith.engine.search;

import dev.kith.engine.candidates.Indexes;
import dev.kith.engine.candidates.OfferedPairs;
import dev.kith.engine.graph.Graph;
import dev.kith.engine.graph.Roles;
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

/** Values that are all in memory, with their indexes. */
public final class ValuesInMemory implements NodeValues {
    private final Roles roles;
    private final Workers workers;
    private final boolean indexed;
    private final ProfileTable profiles;
    private final Pairs pairs;
    private final IntFunction<PairBatch> batches;
    private final Indexes indexes;
    private final LocalJoin join;

    public ValuesInMemory(GraphSettings settings, Graph graph, Workers workers) {
        this.roles = graph.roles();
        this.workers = workers;
        this.indexed = settings.sampler() == Sampler.AUTO;
        this.profiles = new ProfileTable(settings.schema());
        this.pairs = new OfferedPairs(profiles, graph.roles(), graph.lists());
        this.batches = workers.each(pairs::newBatch);
        this.indexes = new Indexes(settings, profiles, graph.roles(), pairs, workers);
        this.join = new LocalJoin(settings, graph, pairs, indexes, workers);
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

    @Override
    public void scoreJoin(int[] nodes, boolean firstRound, long roundSeed) {
        join.run(nodes, firstRound, roundSeed);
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
