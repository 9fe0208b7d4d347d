package dev.kith.engine.recall;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** An audit of lists that were drawn at random, in slices, until it tells enough or has no more. */
final class Sample {
    static final int SMALLEST = 256;

    private final int[] slots;
    private final int slice;
    private final BiConsumer<int[], Consumer<Verdict>> audit;
    private final Predicate<Misses> tellsEnough;
    private final Consumer<Misses> onEnd;
    private final Misses misses = new Misses();
    private int next;
    private boolean foundWrongEntries;

    Sample(
            int[] slots,
            int slice,
            BiConsumer<int[], Consumer<Verdict>> audit,
            Predicate<Misses> tellsEnough,
            Consumer<Misses> onEnd) {
        this.slots = slots;
        this.slice = slice;
        this.audit = audit;
        this.tellsEnough = tellsEnough;
        this.onEnd = onEnd;
    }

    /** Starts on the next slice, or returns true if none is needed. The one before must have had its verdicts. */
    boolean advance() {
        if (next == slots.length || (misses.nodes() >= SMALLEST && tellsEnough.test(misses))) {
            onEnd.accept(misses);
            return true;
        }
        int from = next;
        next = Math.min(slots.length, from + slice);
        audit.accept(Arrays.copyOfRange(slots, from, next), verdict -> {
            misses.add(verdict);
            foundWrongEntries |= verdict.wrong();
        });
        return false;
    }

    Misses misses() {
        return misses;
    }

    boolean foundWrongEntries() {
        return foundWrongEntries;
    }
}
