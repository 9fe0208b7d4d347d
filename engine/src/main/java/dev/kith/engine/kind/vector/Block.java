package dev.kith.engine.kind.vector;

import dev.kith.engine.kind.vector.kernel.Kernels;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/**
 * Vectors laid out in panels for {@link Kernels#tile}.
 *
 * <p>A tile computes |a|² + |b|² - 2a·b, which cancels badly for close points far from the origin. So vectors are taken
 * relative to an origin in their midst, and their norms are shrunk by the most that rounding can add. What a tile gives
 * is then a true lower bound, and a tight one.
 */
final class Block {
    static final Kernels KERNELS = Kernels.BEST;
    static final int WIDTH = KERNELS.width();

    /** Beyond this squared norm a tile could overflow. */
    private static final float HUGE = 1e36f;

    private final float[] origin;
    private final float shrink;
    private final Use use;
    private float[][] panels = {};
    private int size;

    /** What the values of a tile are good for. */
    enum Use {
        BOUNDS,
        RANKS_BY_DISTANCE,
        /** The origin must be zero. */
        RANKS_BY_PRODUCT
    }

    Block(float[] origin) {
        this(origin, Use.BOUNDS);
    }

    Block(float[] origin, Use use) {
        this.use = use;
        this.origin = origin;
        this.shrink = 1 - (origin.length + 8) * 0x1p-23f;
    }

    float[] origin() {
        return origin;
    }

    int size() {
        return size;
    }

    int panelCount() {
        return panels.length;
    }

    float[] panel(int index) {
        return panels[index];
    }

    /**
     * Writes the vector relative to the origin, and returns its shrunk squared norm less its {@linkplain
     * VectorColumn#discount discount}, or gives up the bound on it.
     */
    float center(float[] vector, float discount, float[] centered) {
        float norm = KERNELS.center(vector, origin, centered);
        if (use != Use.BOUNDS) {
            float kept = norm < HUGE ? norm : pullIn(vector, centered);
            return use == Use.RANKS_BY_DISTANCE ? kept * shrink : 0;
        }
        if (norm < HUGE && discount < HUGE) {
            return norm * shrink - discount;
        }
        Arrays.fill(centered, 0);
        return Float.NEGATIVE_INFINITY;
    }

    /** Keeps the direction of a vector that is too far for a tile. Without a bound it would rank as nearest to all. */
    private float pullIn(float[] vector, float[] centered) {
        double scale = Math.sqrt(HUGE / VectorColumn.squaredDistance(vector, origin));
        for (int d = 0; d < origin.length; d++) {
            centered[d] = (float) (((double) vector[d] - origin[d]) * scale);
        }
        return HUGE;
    }

    void append(float[] vector, float discount, float[] scratch) {
        if (size == panels.length * WIDTH) {
            float[] added = new float[(origin.length + 1) * WIDTH];
            Arrays.fill(added, origin.length * WIDTH, added.length, Float.MAX_VALUE);
            panels = Arrays.copyOf(panels, panels.length + 1);
            panels[panels.length - 1] = added;
        }
        float[] panel = panels[size / WIDTH];
        int column = size++ % WIDTH;
        panel[origin.length * WIDTH + column] = center(vector, discount, scratch);
        for (int d = 0; d < origin.length; d++) {
            panel[d * WIDTH + column] = scratch[d];
        }
    }

    /** Appends the vectors of those slots that lie beyond its size. */
    void fill(VectorColumn vectors, IntList slots) {
        float[] scratch = new float[origin.length];
        while (size < slots.size()) {
            int slot = slots.getInt(size);
            append(vectors.vector(slot), vectors.discount(slot), scratch);
        }
    }

    /** Removes a vector by moving the last one to its place. */
    void remove(int index) {
        size--;
        float[] to = panels[index / WIDTH];
        float[] from = panels[size / WIDTH];
        for (int d = 0; d <= origin.length; d++) {
            to[d * WIDTH + index % WIDTH] = from[d * WIDTH + size % WIDTH];
        }
        if (size % WIDTH == 0) {
            panels = Arrays.copyOf(panels, panels.length - 1);
        }
    }
}
