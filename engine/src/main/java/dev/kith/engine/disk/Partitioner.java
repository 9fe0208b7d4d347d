package dev.kith.engine.disk;

import dev.kith.engine.graph.Roles;
import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.vector.Clustering;
import dev.kith.engine.kind.vector.VectorColumn;
import dev.kith.engine.parallel.Dice;
import dev.kith.engine.parallel.Workers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Phases five and one: applies the changes that have queued to the partitions, and keeps every partition small enough
 * to load, compact, and arranged in cells. A first load is a queue that is split like any overfull partition.
 */
final class Partitioner {
    /** How full a split leaves its parts. The rest is for unevenness and growth. */
    private static final double FILL = 0.75;

    /** With fewer sampled nodes for each part, a split is made in several stages. */
    private static final int SAMPLED_PER_PART = 32;

    /** A split that leaves this much in one part has met copies, which only a blind cut divides. */
    private static final double LOPSIDED = 0.9;

    private final Storage storage;
    private final ProfileFiles files;
    private final Window window;
    private final CellMap cells;
    private final Roles roles;
    private final Workers workers;
    private final long seed;
    private final long capacity;
    private final List<Partition> partitions = new ArrayList<>();
    private Partition queue;

    Partitioner(Storage storage, Roles roles, Workers workers, long seed) {
        this.storage = storage;
        this.files = storage.files();
        this.window = storage.window();
        this.cells = storage.cells();
        this.roles = roles;
        this.workers = workers;
        this.seed = seed;
        this.capacity = storage.folder().shares().partition();
        this.queue = newPartition();
    }

    /** By number, as of the last {@link #applyQueue}. */
    List<Partition> partitions() {
        return partitions;
    }

    void enqueue(int slot, Map<String, Value> values, int weight) {
        files.write(slot, values, weight, queue);
        if (queue.deadBytes() > queue.liveBytes + capacity) {
            Partition compacted = newPartition();
            drain(queue, slots -> move(slots, compacted));
            queue = compacted;
        }
    }

    void applyQueue() {
        if (queue.file.size() > 0) {
            if (partitions.isEmpty()) {
                partitions.add(queue);
            } else {
                cells.refresh();
                drain(queue, this::route);
            }
            queue = newPartition();
        }
        List<Partition> before = List.copyOf(partitions);
        partitions.clear();
        before.forEach(partition -> keep(partition, false));
        cells.refresh();
    }

    void deleteFiles() {
        queue.file.delete();
        partitions.forEach(partition -> partition.file.delete());
    }

    /** Sends loaded slots to their nearest cells. Those that have none go to the lightest partition. */
    private void route(int[] slots) {
        VectorColumn positions = storage.coordinates().of(slots);
        for (boolean ofTargets : new boolean[] {true, false}) {
            CellMap.Side side = cells.side(ofTargets);
            if (side != null) {
                int[] placed = placed(slots, positions, ofTargets);
                int[] nearest = side.centroids().nearest(positions, placed);
                for (int i = 0; i < placed.length; i++) {
                    cells.add(placed[i], side.cells().get(nearest[i]));
                }
            }
        }
        Partition lightest = Collections.min(partitions, Comparator.comparingLong(partition -> partition.weight));
        Map<Partition, IntList> arrivals = new LinkedHashMap<>();
        for (int slot : slots) {
            CellMap.Cell cell = cells.homeOf(slot);
            lightest.disordered |= cell == null && roles.isResident(slot) && positions.has(slot);
            arrivals.computeIfAbsent(cell == null ? lightest : cell.partition, partition -> new IntArrayList())
                    .add(slot);
        }
        arrivals.forEach((partition, some) -> move(some.toIntArray(), partition));
    }

    /**
     * Adds the partition to the layout, or whatever must replace it. A profile that was stored under a larger budget may
     * exceed a partition, and then has one to itself.
     */
    private void keep(Partition partition, boolean ofCopies) {
        if (partition.members.isEmpty()) {
            partition.file.delete();
        } else if (partition.weight > capacity && partition.members.getCardinality() > 1) {
            long whole = partition.weight;
            split(partition, ofCopies).forEach(part -> keep(part, part.weight > LOPSIDED * whole));
        } else {
            boolean worn = partition.disordered || partition.deadBytes() > partition.liveBytes;
            Partition kept = worn ? arrange(partition) : partition;
            kept.number = partitions.size();
            partitions.add(kept);
        }
    }

    private List<Partition> split(Partition whole, boolean blindly) {
        int[] sample = blindly ? new int[0] : loadSample(whole);
        VectorColumn sampled = storage.coordinates().of(sample);
        int[] placed = Arrays.stream(sample).filter(sampled::has).toArray();
        int needed = (int) Math.ceil(whole.weight / (FILL * capacity));
        int count = placed.length == 0 ? needed : Math.min(needed, Math.max(2, placed.length / SAMPLED_PER_PART));
        Division division = placed.length == 0 ? null : new Division(sampled, placed, count, workers, seed);
        List<Partition> parts = Stream.generate(this::newPartition).limit(count).toList();
        PrimitiveIterator.OfInt inTurn =
                IntStream.iterate(0, part -> (part + 1) % count).iterator();
        drain(whole, slots -> {
            int[] partOf = division == null
                    ? Arrays.stream(slots).map(slot -> inTurn.nextInt()).toArray()
                    : division.partsOf(storage.coordinates().of(slots), slots, count);
            List<IntList> arrivals =
                    Stream.<IntList>generate(IntArrayList::new).limit(count).toList();
            for (int i = 0; i < slots.length; i++) {
                arrivals.get(partOf[i]).add(slots[i]);
            }
            for (int part = 0; part < count; part++) {
                move(arrivals.get(part).toIntArray(), parts.get(part));
            }
        });
        return parts;
    }

    private int[] loadSample(Partition partition) {
        int[] members = partition.members.toArray();
        int fitting = (int) Math.ceil((double) members.length * capacity / partition.weight);
        int[] drawn = Dice.sample(members, Math.min(Division.LARGEST_SAMPLE, fitting), seed);
        int[] sample = Arrays.copyOf(drawn, endOfChunk(drawn, 0));
        window.clear();
        window.load(Window.setOf(sample));
        return sample;
    }

    /** Rewrites a partition that fits in memory, cell by cell. */
    private Partition arrange(Partition partition) {
        Partition arranged = newPartition();
        drain(partition, slots -> {
            VectorColumn positions = storage.coordinates().of(slots);
            for (boolean ofTargets : new boolean[] {true, false}) {
                int[] placed = placed(slots, positions, ofTargets);
                if (placed.length > 0) {
                    new Clustering(positions, workers, seed)
                            .divide(placed, CellMap.CELL_SIZE)
                            .forEach(group -> cells.create(group, ofTargets, arranged));
                }
            }
            move(slots, arranged);
        });
        arranged.disordered = false;
        return arranged;
    }

    private int[] placed(int[] slots, VectorColumn positions, boolean targets) {
        return Arrays.stream(slots)
                .filter(slot -> roles.isResident(slot) && roles.isTarget(slot) == targets && positions.has(slot))
                .toArray();
    }

    /** Loads a partition from front to back, in chunks that fit, for the mover to take out. Then deletes its file. */
    private void drain(Partition partition, Consumer<int[]> mover) {
        int[] slots = files.inFileOrder(partition);
        for (int from = 0, to; from < slots.length; from = to) {
            to = endOfChunk(slots, from);
            int[] chunk = Arrays.copyOfRange(slots, from, to);
            window.clear();
            window.load(Window.setOf(chunk));
            mover.accept(chunk);
        }
        window.clear();
        partition.file.delete();
    }

    private int endOfChunk(int[] slots, int from) {
        int to = from;
        for (long left = storage.folder().shares().loaded(); to < slots.length; to++) {
            left -= files.weightOf(slots[to]);
            if (left < 0 && to > from) {
                break;
            }
        }
        return to;
    }

    /** Appends loaded slots to a partition, with those of one cell together. */
    private void move(int[] slots, Partition partition) {
        Map<CellMap.@Nullable Cell, IntList> byCell = new LinkedHashMap<>();
        for (int slot : slots) {
            byCell.computeIfAbsent(cells.homeOf(slot), cell -> new IntArrayList())
                    .add(slot);
        }
        for (IntList together : byCell.values()) {
            together.forEach(slot -> files.write(slot, storage.table().get(slot), files.weightOf(slot), partition));
        }
        partition.file.flush();
    }

    private Partition newPartition() {
        return new Partition(storage.folder().newFile("partition"));
    }
}
