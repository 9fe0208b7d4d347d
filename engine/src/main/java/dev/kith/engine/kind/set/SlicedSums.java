package dev.kith.engine.kind.set;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/** A small sum for each slot, with one bitmap for each binary digit, so that 64 slots are added to or compared at once. */
final class SlicedSums {
    /** The lowest digit first. */
    private final List<long[]> digits = new ArrayList<>();

    private long[] carry = {};
    private long[] above = {};
    private long[] tied = {};
    private int words;

    /** No sum is larger. */
    private int total;

    /** Sets the sums to 0, for bitmaps of this length. */
    void reset(int length) {
        if (carry.length < length) {
            carry = new long[length + length / 4];
            above = new long[carry.length];
            tied = new long[carry.length];
            digits.clear();
        }
        for (long[] digit : digits) {
            Arrays.fill(digit, 0, length, 0);
        }
        words = length;
        total = 0;
    }

    /** Adds the amount to the sum of each slot in the bitmap. */
    void add(long[] bitmap, int amount) {
        total += amount;
        while (digits.size() < digitsInUse()) {
            digits.add(new long[carry.length]);
        }
        for (int rest = amount; rest != 0; rest &= rest - 1) {
            System.arraycopy(bitmap, 0, carry, 0, words);
            for (int place = Integer.numberOfTrailingZeros(rest); place < digitsInUse(); place++) {
                addCarry(digits.get(place), carry, words);
            }
        }
    }

    private static void addCarry(long[] digit, long[] carry, int words) {
        for (int w = 0; w < words; w++) {
            long before = digit[w];
            digit[w] = before ^ carry[w];
            carry[w] &= before;
        }
    }

    private int digitsInUse() {
        return Integer.SIZE - Integer.numberOfLeadingZeros(total);
    }

    /**
     * Visits up to so many slots, those with the largest sums and none with 0, and returns their number.
     *
     * @param firstWord where it starts to take the slots that tie for the last places
     */
    int forLargest(int most, int firstWord, IntConsumer visitor) {
        Arrays.fill(above, 0, words, 0);
        Arrays.fill(tied, 0, words, ~0L);
        int aboveCount = 0;
        boolean tiesAreZero = true;
        for (int place = digitsInUse() - 1; place >= 0; place--) {
            long[] digit = digits.get(place);
            int ahead = countTied(digit);
            if (ahead > most - aboveCount) {
                keepTied(digit);
                tiesAreZero = false;
            } else {
                promoteTied(digit);
                aboveCount += ahead;
            }
        }
        visit(above, 0, aboveCount, visitor);
        visit(tied, firstWord, tiesAreZero ? 0 : most - aboveCount, visitor);
        return tiesAreZero ? aboveCount : most;
    }

    private int countTied(long[] digit) {
        int count = 0;
        for (int w = 0; w < words; w++) {
            count += Long.bitCount(tied[w] & digit[w]);
        }
        return count;
    }

    private void keepTied(long[] digit) {
        for (int w = 0; w < words; w++) {
            tied[w] &= digit[w];
        }
    }

    private void promoteTied(long[] digit) {
        for (int w = 0; w < words; w++) {
            above[w] |= tied[w] & digit[w];
            tied[w] &= ~digit[w];
        }
    }

    /** The bitmap has at least so many slots. */
    private void visit(long[] bitmap, int firstWord, int count, IntConsumer visitor) {
        int left = count;
        for (int w = firstWord; left > 0; w = w + 1 == words ? 0 : w + 1) {
            for (long bits = bitmap[w]; bits != 0 && left > 0; bits &= bits - 1, left--) {
                visitor.accept(w * Long.SIZE + Long.numberOfTrailingZeros(bits));
            }
        }
    }
}
