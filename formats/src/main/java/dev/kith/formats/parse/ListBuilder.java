package dev.kith.formats.parse;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.limits.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Collects a list, unboxed for as long as it holds only numbers. */
public final class ListBuilder {
    /** Above the limit for a set, as repeats do not count toward that. */
    static final int MOST_ITEMS = 2 * Limits.SET_ITEMS;

    private final Allowance allowance;
    private double[] numbers = new double[16];
    private int size;
    private boolean real;
    private @Nullable List<Datum> boxed;

    public ListBuilder(Allowance allowance) {
        this.allowance = allowance;
    }

    static InvalidEventException tooLong() {
        return new InvalidEventException("a list is too long: a set has at most " + Limits.SET_ITEMS
                + " items, and a vector " + Limits.DIMENSIONS + " dimensions");
    }

    /** Adds the next numbers. A list that comes in one piece is never copied. */
    public void addReals(int count, DoubleSupplier next) {
        if (size > 0 || boxed != null || count > MOST_ITEMS) {
            for (int i = 0; i < count; i++) {
                addReal(next.getAsDouble());
            }
            return;
        }
        double[] piece = new double[count];
        for (int i = 0; i < count; i++) {
            piece[i] = next.getAsDouble();
        }
        numbers = piece;
        size = count;
        real = true;
    }

    void addReal(double value) {
        if (boxed == null) {
            real = true;
            addUnboxed(value);
        } else {
            addBoxed(new Datum.Real(value));
        }
    }

    void addWhole(long value) {
        if (boxed == null && Math.abs((double) value) < Datum.Real.EXACT_BELOW) {
            addUnboxed((double) value);
        } else {
            addBoxed(new Datum.Whole(value));
        }
    }

    public void add(Datum item) {
        if (item instanceof Datum.Real number) {
            addReal(number.value());
        } else if (item instanceof Datum.Whole number) {
            addWhole(number.value());
        } else {
            addBoxed(item);
        }
    }

    public Datum.Sequence build() {
        return boxed == null ? unboxed() : new Datum.Items(boxed);
    }

    private Datum.Numbers unboxed() {
        allowance.spendObject((long) Double.BYTES * size);
        return new Datum.Numbers(size == numbers.length ? numbers : Arrays.copyOf(numbers, size), real);
    }

    private void addUnboxed(double value) {
        if (size == numbers.length) {
            if (size == MOST_ITEMS) {
                throw tooLong();
            }
            numbers = Arrays.copyOf(numbers, Math.min(MOST_ITEMS, 8 * size));
        }
        numbers[size++] = value;
    }

    private void addBoxed(Datum item) {
        if (boxed == null) {
            allowance.spend(32L * size);
            boxed = new ArrayList<>(unboxed().items());
        }
        if (boxed.size() == MOST_ITEMS) {
            throw tooLong();
        }
        allowance.spend(32);
        boxed.add(item);
    }
}
