package dev.kith.engine.disk;

import dev.kith.engine.kind.Value;
import dev.kith.engine.parallel.Workers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Knows where each slot's values are on disk, and reads many at once in large ascending pieces. */
final class ProfileFiles {
    private static final int PIECE = 1 << 18;

    /** Reading on through a gap of this size costs less than another request. */
    private static final int GAP = 1 << 14;

    private final ValueRecords codec = new ValueRecords();
    private final Workers workers;
    private final IntFunction<byte[]> buffers;
    private final LongAdder bytesRead = new LongAdder();
    private @Nullable Partition[] homes = {};
    private long[] offsets = {};
    private int[] lengths = {};
    private int[] weights = {};
    private long totalWeight;

    /** Takes values that were read. Several threads call it at once. */
    interface Sink {
        void accept(int slot, Map<String, Value> values);
    }

    ProfileFiles(Workers workers) {
        this.workers = workers;
        this.buffers = workers.each(() -> new byte[PIECE]);
    }

    boolean contains(int slot) {
        return slot < homes.length && homes[slot] != null;
    }

    Partition homeOf(int slot) {
        return Objects.requireNonNull(homes[slot]);
    }

    int weightOf(int slot) {
        return weights[slot];
    }

    long totalWeight() {
        return totalWeight;
    }

    long bytesRead() {
        return bytesRead.sum();
    }

    /** Appends the slot's values to a partition, and takes it out of the one that it was in. */
    void write(int slot, Map<String, Value> values, int weight, Partition partition) {
        if (slot >= homes.length) {
            int bound = slot + slot / 4 + 16;
            homes = Arrays.copyOf(homes, bound);
            offsets = Arrays.copyOf(offsets, bound);
            lengths = Arrays.copyOf(lengths, bound);
            weights = Arrays.copyOf(weights, bound);
        }
        remove(slot);
        homes[slot] = partition;
        offsets[slot] = partition.file.size();
        lengths[slot] = codec.append(values, partition.file);
        weights[slot] = weight;
        partition.members.add(slot);
        count(slot, 1);
    }

    void remove(int slot) {
        if (contains(slot)) {
            homeOf(slot).members.remove(slot);
            count(slot, -1);
            homes[slot] = null;
        }
    }

    private void count(int slot, long sign) {
        homeOf(slot).liveBytes += sign * lengths[slot];
        homeOf(slot).weight += sign * weights[slot];
        totalWeight += sign * weights[slot];
    }

    Map<String, Value> read(int slot) {
        bytesRead.add(lengths[slot]);
        return codec.read(homeOf(slot).file.read(offsets[slot], lengths[slot]), float[]::new);
    }

    /** The partition's members, as they lie in its file. */
    int[] inFileOrder(Partition partition) {
        int[] slots = partition.members.toArray();
        sortByOffset(slots);
        return slots;
    }

    /** Reads members of one partition, on all workers. */
    void read(Partition partition, int[] slots, IntFunction<float[]> arrays, Sink sink) {
        partition.file.flush();
        sortByOffset(slots);
        IntList starts = new IntArrayList();
        for (int i = 0; i < slots.length; i++) {
            if (i == 0
                    || offsets[slots[i]] - endOf(slots[i - 1]) > GAP
                    || endOf(slots[i]) - offsets[slots[starts.getInt(starts.size() - 1)]] > PIECE) {
                starts.add(i);
            }
        }
        starts.add(slots.length);
        workers.run(starts.size() - 1, 1, (worker, piece, next) -> {
            int[] together = Arrays.copyOfRange(slots, starts.getInt(piece), starts.getInt(next));
            readPiece(partition.file, together, buffers.apply(worker), arrays, sink);
        });
    }

    private void readPiece(RecordFile file, int[] slots, byte[] buffer, IntFunction<float[]> arrays, Sink sink) {
        long start = offsets[slots[0]];
        int length = (int) (endOf(slots[slots.length - 1]) - start);
        byte[] piece = length <= buffer.length ? buffer : new byte[length];
        file.readInto(piece, start, length);
        bytesRead.add(length);
        for (int slot : slots) {
            ByteBuffer payload = file.payload(piece, (int) (offsets[slot] - start), offsets[slot], lengths[slot]);
            sink.accept(slot, codec.read(payload, arrays));
        }
    }

    private long endOf(int slot) {
        return offsets[slot] + lengths[slot];
    }

    private void sortByOffset(int[] slots) {
        IntArrays.mergeSort(slots, (a, b) -> Long.compare(offsets[a], offsets[b]));
    }
}
