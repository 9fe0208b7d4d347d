package dev.kith.engine.disk;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/**
 * Phase two: pairs of numbers, filed under the meeting of groups that they need. When they outgrow their share of the
 * budget, they spill to a file.
 */
final class Tuples {
    private static final int PER_RECORD = 1 << 13;

    /** With very many meetings, a spill waits until it has this many tuples for each, or its records would be crumbs. */
    private static final int FEWEST_PER_MEETING = 32;

    private final SpillFolder folder;
    private final RecordFile file;

    /** About the most tuples in memory, both while they are listed and while one meeting's are worked off. */
    private final int limit;

    private final Long2ObjectMap<Bucket> buckets = new Long2ObjectOpenHashMap<>();
    private int held;

    /** One meeting's tuples. By the time they are worked off, they are all in memory or all in the file. */
    private static final class Bucket {
        final LongList spilledAt = new LongArrayList();
        final IntList spilledLengths = new IntArrayList();
        LongArrayList held = new LongArrayList();
        long spilled;
    }

    Tuples(SpillFolder folder) {
        this.folder = folder;
        this.file = folder.newFile("pairs");
        this.limit =
                (int) Math.max(PER_RECORD, Math.min(1 << 26, folder.shares().tuples() / (2 * Long.BYTES)));
    }

    static long of(int first, int second) {
        return (long) first << Integer.SIZE | second;
    }

    static int first(long tuple) {
        return (int) (tuple >>> Integer.SIZE);
    }

    static int second(long tuple) {
        return (int) tuple;
    }

    void add(long meeting, long tuple) {
        buckets.computeIfAbsent(meeting, key -> new Bucket()).held.add(tuple);
        if (++held >= Math.max(limit, FEWEST_PER_MEETING * buckets.size())) {
            spill();
        }
    }

    /**
     * Hands each meeting's tuples to the work, ascending and each once, and uses them up. A meeting with more than fit
     * in memory comes in several parts.
     */
    void workOff(Iteration iteration, Consumer<long[]> work) {
        if (file.size() > 0) {
            spill();
        }
        iteration.run(buckets.keySet(), (pivot, partner) -> {
            Bucket bucket = Objects.requireNonNull(buckets.remove(Iteration.meetingOf(pivot, partner)));
            if (bucket.spilled > limit) {
                workOffInParts(bucket, work);
            } else {
                work.accept(distinct(bucket));
            }
        });
        file.delete();
    }

    /** Deals the tuples out by hash, so that all repeats of one land in the same part. */
    private void workOffInParts(Bucket whole, Consumer<long[]> work) {
        long count = whole.spilled / limit + 1;
        Tuples parts = new Tuples(folder);
        forEachSpilled(whole, tuple -> parts.add(Math.floorMod(HashCommon.murmurHash3(tuple), count), tuple));
        parts.spill();
        parts.buckets.values().forEach(part -> work.accept(parts.distinct(part)));
        parts.file.delete();
    }

    private long[] distinct(Bucket bucket) {
        LongArrayList tuples = bucket.spilled == 0 ? bucket.held : new LongArrayList((int) bucket.spilled);
        forEachSpilled(bucket, tuples::add);
        return sortedDistinct(tuples);
    }

    private void forEachSpilled(Bucket bucket, LongConsumer action) {
        for (int record = 0; record < bucket.spilledAt.size(); record++) {
            ByteBuffer in = file.read(bucket.spilledAt.getLong(record), bucket.spilledLengths.getInt(record));
            while (in.hasRemaining()) {
                action.accept(in.getLong());
            }
        }
    }

    private void spill() {
        for (Bucket bucket : buckets.values()) {
            for (int from = 0; from < bucket.held.size(); from += PER_RECORD) {
                LongList some = bucket.held.subList(from, Math.min(bucket.held.size(), from + PER_RECORD));
                bucket.spilledAt.add(file.size());
                bucket.spilledLengths.add(file.append(Long.BYTES * some.size(), out -> some.forEach(out::putLong)));
            }
            bucket.spilled += bucket.held.size();
            bucket.held = new LongArrayList();
        }
        held = 0;
    }

    private static long[] sortedDistinct(LongArrayList tuples) {
        long[] all = tuples.elements();
        Arrays.sort(all, 0, tuples.size());
        int distinct = 0;
        for (int i = 0; i < tuples.size(); i++) {
            if (i == 0 || all[i] != all[i - 1]) {
                all[distinct++] = all[i];
            }
        }
        return Arrays.copyOf(all, distinct);
    }
}
