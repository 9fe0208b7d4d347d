package dev.kith.engine.kernel;

import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Has the JIT compile the kernels before they are needed. Until it has, the Vector API runs a hundred times slower and
 * allocates for every operation, so the calls that earn the compilation are best made on small arrays, and on a core
 * that is idle while the input is read.
 */
public final class Warmup {
    /** The JIT's threshold for its last tier, with some to spare. */
    private static final int CALLS = 6000;

    private static final AtomicBoolean STARTED = new AtomicBoolean();

    private Warmup() {}

    /** Returns at once. Only the first call does anything. */
    public static void start() {
        if (!STARTED.getAndSet(true)) {
            Thread thread = new Thread(Warmup::run, "kith-warmup");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private static void run() {
        Kernels kernels = Kernels.BEST;
        int width = kernels.width();
        int dimensions = Integer.getInteger("wd", 12);
        float[][] rows = new float[Kernels.ROWS][dimensions];
        float[] panel = new float[(dimensions + 1) * width];
        float[] values = new float[Kernels.ROWS * width];
        float[] vector = new float[3 * width + 1];
        int[] bits = new int[width];
        for (int call = 0; call < CALLS / 4; call++) {
            kernels.tile(rows, 0, panel, values, 0, width);
        }
        for (int call = 0; call < CALLS / 2; call++) {
            kernels.center(vector, vector, vector);
            kernels.squaredDistance(vector, vector);
            kernels.min(values, 0, values.length);
            kernels.countWithin(values, 0, values.length, 0);
            kernels.within(values, Kernels.ROWS, width, vector, vector, vector, bits);
        }
    }
}
