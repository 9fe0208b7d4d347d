package dev.kith.engine.disk;

import dev.kith.engine.graph.Graph;
import dev.kith.engine.kind.Value;
import dev.kith.engine.parallel.Workers;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.report.DiskStats;
import dev.kith.engine.search.NodeValues;
import dev.kith.engine.search.ValuesInMemory;
import dev.kith.engine.settings.GraphSettings;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.Map;

/**
 * The values of a shard with a memory budget: in memory while they and their indexes fit, and on disk from then
 * on, until they have shrunk to half of what fits. The lists are untouched by a move.
 */
public final class BudgetedValues implements NodeValues {
    private final Graph graph;
    private final Workers workers;
    private final SpillFolder folder;
    private final BitSet held = new BitSet();

    /** By slot: the memory that it would take as {@link ValuesInMemory}. */
    private final IntArrayList footprints = new IntArrayList();

    private GraphSettings settings;
    private NodeValues active;
    private long footprint;
    private long pairsBefore;
    private DiskStats diskBefore = DiskStats.NONE;

    public BudgetedValues(GraphSettings settings, Graph graph, Workers workers, SpillFolder folder) {
        this.settings = settings;
        this.graph = graph;
        this.workers = workers;
        this.folder = folder;
        this.active = new ValuesInMemory(settings, graph, workers);
    }

    @Override
    public void adopt(ProfileSchema schema) {
        if (schema.equals(settings.schema())) {
            return;
        }
        settings = settings.toBuilder().schema(schema).build();
        if (isOnDisk()) {
            moveTo(new ValuesOnDisk(settings, graph, workers, folder));
        } else {
            active.adopt(schema);
        }
    }

    @Override
    public void put(int slot, Map<String, Value> values) {
        footprints.size(Math.max(footprints.size(), slot + 1));
        footprints.set(slot, values.isEmpty() || graph.roles().isVisitor(slot) ? 0 : Footprint.indexed(values));
        footprint += footprints.getInt(slot);
        if (!isOnDisk() && footprint > folder.shares().inMemory()) {
            moveTo(new ValuesOnDisk(settings, graph, workers, folder));
        }
        active.put(slot, values);
        held.set(slot);
    }

    @Override
    public Map<String, Value> get(int slot) {
        return active.get(slot);
    }

    @Override
    public void remove(int slot) {
        active.remove(slot);
        held.clear(slot);
        footprint -= footprints.set(slot, 0);
    }

    @Override
    public void prepare() {
        active.prepare();
    }

    @Override
    public boolean scoreNearest(int[] queries, int effort) {
        return active.scoreNearest(queries, effort);
    }

    @Override
    public void scoreTargets(int[] queries) {
        active.scoreTargets(queries);
    }

    @Override
    public void score(int[] queries, Candidates candidates) {
        active.score(queries, candidates);
    }

    @Override
    public void scoreJoin(int[] nodes, boolean firstRound, long roundSeed) {
        active.scoreJoin(nodes, firstRound, roundSeed);
    }

    @Override
    public void finish() {
        active.finish();
        if (isOnDisk() && footprint <= folder.shares().inMemory() / 2) {
            moveTo(new ValuesInMemory(settings, graph, workers));
        }
    }

    @Override
    public long pairsScored() {
        return pairsBefore + active.pairsScored();
    }

    @Override
    public DiskStats diskStats() {
        return diskBefore.plus(active.diskStats());
    }

    private boolean isOnDisk() {
        return active instanceof ValuesOnDisk;
    }

    private void moveTo(NodeValues next) {
        held.stream().forEach(slot -> next.put(slot, active.get(slot)));
        DiskStats soFar = diskStats();
        diskBefore = new DiskStats(0, soFar.loads(), soFar.loads(), soFar.bytesRead());
        pairsBefore = pairsScored();
        active.close();
        active = next;
    }
}
