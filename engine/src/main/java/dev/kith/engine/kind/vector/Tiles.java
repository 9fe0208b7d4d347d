package dev.kith.engine.kind.vector;

import static dev.kith.engine.kind.vector.Block.KERNELS;
import static dev.kith.engine.kind.vector.Block.WIDTH;
import static dev.kith.engine.kind.vector.kernel.Kernels.ROWS;

import java.util.Arrays;

/**
 * One worker's table of a few vectors, the rows, against all those of a block, the columns. A value plus its row's
 * {@link #norm} is a lower bound on the pair's gap.
 */
final class Tiles {
    static final int BATCH = 4 * ROWS;

    /** A limit that nothing is within. */
    static final float NOTHING = -Float.MAX_VALUE;

    private static final int BISECTIONS = 64;

    /** By row: the limit on its values. */
    final float[] rowLimits = new float[BATCH];

    /** By row: what is added to its values before they meet the columns' limits. */
    final float[] rowShifts = new float[BATCH];

    private final float[][] rows;
    private final float[] norms = new float[BATCH];
    private final float[] values;
    private final int[] rowsByColumn;
    private final int[] hitColumns;
    private final int[] hits;
    private final float[] noLimits;
    private int rowCount;
    private int columnCount;
    private int stride;

    @SuppressWarnings("UnusedVariable") // keeps the JIT from dropping the reads
    private int fetched;

    Tiles(int dimensions, int mostColumns) {
        int padded = mostColumns + WIDTH;
        this.rows = new float[BATCH][dimensions];
        this.values = new float[BATCH * padded];
        this.rowsByColumn = new int[padded];
        this.hitColumns = new int[padded];
        this.hits = new int[BATCH * padded];
        this.noLimits = new float[padded];
        Arrays.fill(noLimits, NOTHING);
    }

    /** Fills the table for up to {@link #BATCH} slots. */
    void measure(Block block, VectorColumn vectors, int[] slots, int from, int to) {
        rowCount = to - from;
        columnCount = block.size();
        stride = block.panelCount() * WIDTH;
        fetched = vectors.fetch(slots, from, to);
        for (int row = 0; row < rowCount; row++) {
            int slot = slots[from + row];
            norms[row] = block.center(vectors.vector(slot), vectors.discount(slot), rows[row]);
        }
        for (int panel = 0; panel < block.panelCount(); panel++) {
            for (int row = 0; row < rowCount; row += ROWS) {
                KERNELS.tile(rows, row, block.panel(panel), values, row * stride + panel * WIDTH, stride);
            }
        }
    }

    int rowCount() {
        return rowCount;
    }

    float norm(int row) {
        return norms[row];
    }

    float value(int row, int column) {
        return values[row * stride + column];
    }

    float least(int row) {
        return KERNELS.min(values, row * stride, stride);
    }

    /** A limit that so many of the row's values are within, or a few more. Counting in SIMD beats any selection. */
    float limitFor(int row, int count) {
        int at = row * stride;
        float low = least(row);
        float high = low;
        for (int i = at; i < at + Math.min(count, columnCount); i++) {
            high = values[i] > high ? values[i] : high;
        }
        int found = columnCount;
        float share = 0.5f;
        for (int i = 0; i < BISECTIONS && found > count + count / 16 && Math.nextUp(low) < high; i++) {
            float middle = low * (1 - share) + high * share;
            int within = KERNELS.countWithin(values, at, stride, middle);
            // Halving would take a hundred steps to cross the empty stretch below a far value.
            share = within == found ? share * share : 0.5f;
            if (within < count) {
                low = middle;
            } else {
                high = middle;
                found = within;
            }
        }
        return high;
    }

    /** Finds the values within their row's limit, column by column, and returns how many there are. */
    int findHits() {
        return findHits(noLimits);
    }

    /** Finds the values within their row's limit or their column's. */
    int findHits(float[] columnLimits) {
        KERNELS.within(values, rowCount, stride, rowLimits, rowShifts, columnLimits, rowsByColumn);
        int columns = 0;
        for (int column = 0; column < columnCount; column++) {
            hitColumns[columns] = column;
            columns += -rowsByColumn[column] >>> 31;
        }
        int count = 0;
        for (int i = 0; i < columns; i++) {
            for (int bits = rowsByColumn[hitColumns[i]]; bits != 0; bits &= bits - 1) {
                hits[count++] = hitColumns[i] * BATCH + Integer.numberOfTrailingZeros(bits);
            }
        }
        return count;
    }

    void moveHit(int from, int to) {
        hits[to] = hits[from];
    }

    int rowOf(int hit) {
        return hits[hit] & (BATCH - 1);
    }

    int columnOf(int hit) {
        return hits[hit] / BATCH;
    }
}
