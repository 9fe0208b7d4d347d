package dev.kith.engine.disk;

import dev.kith.engine.candidates.Indexes;
import dev.kith.engine.candidates.OfferedPairs;
import dev.kith.engine.graph.Graph;
import dev.kith.engine.graph.Roles;
import dev.kith.engine.kind.Pairs;
import dev.kith.engine.kind.Term;
import dev.kith.engine.kind.Value;
import dev.kith.engine.parallel.Dice;
import dev.kith.engine.parallel.Workers;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.report.DiskStats;
import dev.kith.engine.search.JoinCandidates;
import dev.kith.engine.search.NodeValues;
import dev.kith.engine.search.RandomSeeds;
import dev.kith.engine.search.Rounds;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.Sampler;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The search among values that are on disk, after Chiluka, Kermarrec and Olivares's out-of-core KNN. Each seeding and
 * each round of a join is one iteration of five phases:
 *
 * <ol>
 *   <li>the nodes are partitioned so that few edges cross ({@link Partitioner});
 *   <li>each candidate pair is listed once ({@link Tuples});
 *   <li>the pairs are grouped by their two partitions, and those meetings are ordered ({@link Iteration});
 *   <li>two partitions at a time are loaded ({@link Window}), and their pairs scored by the in-memory engine's code;
 *   <li>the changes that have queued are applied, before the next iteration starts.
 * </ol>
 *
 * <p>The lists stay in memory, where a node's list and its sorted reverse list are the edges that it bridges.
 */
final class ValuesOnDisk implements NodeValues {
    private final GraphSettings settings;
    private final Graph graph;
    private final Roles roles;
    private final Workers workers;
    private final Storage storage;
    private final Partitioner partitioner;
    private final Pairs pairs;
    private final PairPass pairPass;
    private final MemberPass memberPass;
    private final @Nullable CellPass cellPass;
    private final @Nullable String cellProperty;
    private final RandomSeeds randomSeeds;
    private final IntFunction<JoinCandidates> joinCandidates;
    private long roundSeed;
    private boolean changed;

    ValuesOnDisk(GraphSettings settings, Graph graph, Workers workers, SpillFolder folder) {
        this.settings = settings;
        this.graph = graph;
        this.roles = graph.roles();
        this.workers = workers;
        this.storage = Storage.empty(folder, settings.schema(), workers);
        this.partitioner = new Partitioner(storage, roles, workers, settings.seed());
        this.pairs = new OfferedPairs(storage.table(), roles, graph.lists());
        Term lead = storage.coordinates().vectorProperty().orElse(null);
        this.cellProperty = lead == null ? null : lead.name();
        this.cellPass = lead == null ? null : new CellPass(storage, lead, roles, pairs, workers);
        this.pairPass = new PairPass(storage, pairs, workers);
        this.memberPass = new MemberPass(
                storage.window(),
                roles,
                pairs,
                workers,
                () -> new Indexes(settings, storage.table(), roles, pairs, workers).only(term -> !term.equals(lead)));
        this.randomSeeds = new RandomSeeds(settings, graph);
        this.joinCandidates = workers.each(() -> new JoinCandidates(settings, graph));
        this.roundSeed = ~settings.seed();
    }

    @Override
    public void adopt(ProfileSchema schema) {
        throw new IllegalStateException("partitions follow the schema, so another schema needs another search");
    }

    @Override
    public void put(int slot, Map<String, Value> values) {
        if (roles.isVisitor(slot)) {
            storage.table().put(slot, values);
            return;
        }
        Value inCells = cellProperty == null ? null : values.get(cellProperty);
        int weight = Footprint.indexed(values) - (inCells == null ? 0 : inCells.indexBytes());
        storage.folder()
                .shares()
                .require(Footprint.withoutSets(values), storage.files().totalWeight() + weight);
        storage.table().put(slot, Map.of()); // the table must not grow while the workers load into it
        partitioner.enqueue(slot, values, weight);
        changed = true;
    }

    @Override
    public Map<String, Value> values(int slot) {
        return storage.files().contains(slot)
                ? storage.files().read(slot)
                : storage.table().get(slot);
    }

    @Override
    public void remove(int slot) {
        changed |= storage.files().contains(slot);
        storage.window().unload(slot);
        storage.table().put(slot, Map.of());
        storage.cells().remove(slot);
        storage.files().remove(slot);
    }

    @Override
    public void prepare() {
        if (changed) {
            partitioner.applyQueue();
            changed = false;
        }
    }

    @Override
    public boolean seed(int[] queries, int effort) {
        boolean indexed = settings.sampler() == Sampler.AUTO;
        Iteration iteration = iterate(queries);
        boolean exact = true;
        if (roles.residents().size() <= Math.max(indexed ? SMALL_GRAPH : 0, effort)) {
            seedFromAll(iteration);
        } else if (indexed) {
            exact = seedFromIndexes(iteration, effort);
        } else {
            seedAtRandom(iteration, queries, effort);
            exact = false;
        }
        graph.lists().commit(workers);
        return exact;
    }

    private boolean seedFromIndexes(Iteration iteration, int effort) {
        if (cellPass == null) {
            return memberPass.search(iteration, effort);
        }
        cellPass.seed(iteration, effort);
        if (storage.table().terms().size() > 1) {
            memberPass.search(iteration, effort);
        }
        return storage.table().isSingle() && effort >= roles.targets().size();
    }

    private void seedAtRandom(Iteration iteration, int[] queries, int effort) {
        long draw = randomSeeds.nextDraw();
        pairPass.run(iteration, queries, (query, worker) -> {
            IntList drawn = new IntArrayList();
            randomSeeds.forEach(query, effort, draw, drawn::add);
            return drawn.toIntArray();
        });
    }

    @Override
    public Rounds join(int[] queries, int maxRounds) {
        return Rounds.run(settings.descent(), graph.lists(), queries, maxRounds, (nodes, first) -> {
            roundSeed = Dice.roll(roundSeed, 0);
            PairPass.Candidates candidates = (node, worker) ->
                    unscored(node, joinCandidates.apply(worker).of(node, first, roundSeed));
            pairPass.run(iterate(nodes), nodes, candidates);
            return graph.lists().commit(workers);
        });
    }

    private int[] unscored(int node, IntArrayList candidates) {
        int[] slots = candidates.elements();
        int count = 0;
        for (int i = 0; i < candidates.size(); i++) {
            if (pairs.need(node, slots[i]) <= 1 && (cellPass == null || !cellPass.hasCovered(node, slots[i]))) {
                slots[count++] = slots[i];
            }
        }
        return Arrays.copyOf(slots, count);
    }

    @Override
    public void compare(int[] queries, int[] residents) {
        pairPass.run(iterate(queries), queries, (query, worker) -> residents);
        graph.lists().commit(workers);
    }

    @Override
    public void searchExactly(int[] queries) {
        Iteration iteration = iterate(queries);
        if (cellPass != null && storage.table().isSingle()) {
            cellPass.scanAllTargets(iteration);
        } else {
            seedFromAll(iteration);
        }
        graph.lists().commit(workers);
    }

    private void seedFromAll(Iteration iteration) {
        if (storage.table().isSingle()) {
            seedFromIndexes(iteration, EXHAUSTIVE);
        } else {
            memberPass.scan(iteration);
        }
    }

    private Iteration iterate(int[] queries) {
        prepare();
        return new Iteration(storage, partitioner.partitions(), roles, queries);
    }

    @Override
    public void finish() {
        storage.window().pin(new BitSet());
        if (cellPass != null) {
            cellPass.forget();
        }
    }

    @Override
    public long pairsScored() {
        return pairs.counted();
    }

    @Override
    public DiskStats diskStats() {
        Window window = storage.window();
        return new DiskStats(
                partitioner.partitions().size(),
                window.loads(),
                window.unloads(),
                storage.files().bytesRead());
    }

    @Override
    public void close() {
        partitioner.deleteFiles();
    }
}
