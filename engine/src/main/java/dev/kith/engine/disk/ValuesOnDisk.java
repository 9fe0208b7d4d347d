package dev.kith.engine.disk;

import dev.kith.engine.candidates.Indexes;
import dev.kith.engine.candidates.OfferedPairs;
import dev.kith.engine.graph.Graph;
import dev.kith.engine.graph.Roles;
import dev.kith.engine.kind.Pairs;
import dev.kith.engine.kind.Term;
import dev.kith.engine.kind.Value;
import dev.kith.engine.parallel.Workers;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.report.DiskStats;
import dev.kith.engine.search.JoinCandidates;
import dev.kith.engine.search.NodeValues;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.slots.Slots;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Values that are on disk, after Chiluka, Kermarrec and Olivares's out-of-core KNN. Each seeding and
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
    private final Roles roles;
    private final Storage storage;
    private final Partitioner partitioner;
    private final Pairs pairs;
    private final PairPass pairPass;
    private final MemberPass memberPass;
    private final @Nullable CellPass cellPass;
    private final @Nullable String cellProperty;
    private final IntFunction<JoinCandidates> joinCandidates;
    private boolean changed;

    ValuesOnDisk(GraphSettings settings, Graph graph, Workers workers, SpillFolder folder) {
        this.roles = graph.roles();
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
        this.joinCandidates = workers.each(() -> new JoinCandidates(settings, graph));
    }

    @Override
    public void adopt(ProfileSchema schema) {
        throw new IllegalStateException("partitions follow the schema, so another schema needs other files");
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
    public Map<String, Value> get(int slot) {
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
    public boolean scoreNearest(int[] queries, int effort) {
        Iteration iteration = iterate(queries);
        boolean single = storage.table().isSingle();
        if (effort == EXHAUSTIVE && !single) {
            memberPass.scan(iteration);
            return true;
        }
        if (cellPass == null) {
            return memberPass.search(iteration, effort);
        }
        cellPass.seed(iteration, effort);
        if (storage.table().terms().size() > 1) {
            memberPass.search(iteration, effort);
        }
        return single && effort >= roles.targets().size();
    }

    @Override
    public void scoreTargets(int[] queries) {
        if (cellPass != null && storage.table().isSingle()) {
            cellPass.scanAllTargets(iterate(queries));
        } else {
            scoreNearest(queries, EXHAUSTIVE);
        }
    }

    @Override
    public void score(int[] queries, Candidates candidates) {
        pairPass.run(iterate(queries), queries, candidates);
    }

    @Override
    public void scoreJoin(int[] nodes, boolean firstRound, long roundSeed) {
        score(
                nodes,
                (node, worker) -> unscored(node, joinCandidates.apply(worker).of(node, firstRound, roundSeed)));
    }

    private int[] unscored(int node, IntList candidates) {
        return Slots.where(
                candidates.toIntArray(),
                other -> pairs.need(node, other) <= 1 && (cellPass == null || !cellPass.hasCovered(node, other)));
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
