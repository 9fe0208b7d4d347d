package dev.kith.engine.recall;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;

/** An audit of a fresh sample of lists, in slices. It goes on until the sample is large enough to tell the recall. */
public final class Sample {
    /** The most lists that a survey audits. */
    static final int LARGEST = 2048;

    private static final int SMALLEST = 256;
    private static final int SLICE = 64;

    /** The standard error at which the estimate of a whole graph is within 0.01, whatever the draw. */
    private static final double PRECISION = 0.0025;

    private final int[] slots;
    private final double precision;
    private final Misses misses = new Misses();
    private int next;
    private boolean foundWrongEntries;

    /** The shards' errors partly cancel, so each may be larger. */
    Sample(int[] sample, int shards, long seed) {
        this.slots = IntArrays.shuffle(sample, new Random(seed));
        this.precision = PRECISION * Math.sqrt(shards);
    }

    /** Whether no more lists are needed, once all that were handed out have their verdicts. */
    boolean isEnough() {
        return next == slots.length || (misses.nodes() >= SMALLEST && misses.error() <= precision);
    }

    int[] nextSlice() {
        int from = next;
        next = Math.min(slots.length, from + SLICE);
        return Arrays.copyOfRange(slots, from, next);
    }

    void add(Verdict verdict) {
        misses.add(verdict.missed(), verdict.expected());
        foundWrongEntries |= verdict.wrong();
    }

    public Misses misses() {
        return misses;
    }

    public boolean foundWrongEntries() {
        return foundWrongEntries;
    }
}
