package dev.kith.engine.kind.vector.kernel;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/**
 * Has the JIT compile the kernels while the first profiles are still being read. Until then the Vector API allocates
 * for every operation, so the calls that earn the compilation are best made on tiny arrays.
 */
public final class WarmUp {
    /** Enough for the optimizing compiler at the thresholds that the launcher sets for the kernels. */
    private static final int CALLS = 400;

    private static final AtomicBoolean STARTED = new AtomicBoolean();

    private WarmUp() {}

    /** Returns at once. Only the first call in a process does anything. */
    public static void start() {
        if (!STARTED.getAndSet(true)) {
            Thread thread = new Thread(() -> call(Kernels.BEST), "kith-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private static void call(Kernels kernels) {
        int width = kernels.width();
        // With and without a remainder, as a branch that the JIT has not seen costs a second compilation.
        float[][] vectors = {new float[width], new float[width + 1]};
        float[] limits = new float[width];
        float[][] rows = new float[Kernels.ROWS][2];
        float[] panel = new float[3 * width];
        float[] values = new float[Kernels.ROWS * width];
        int[] bits = new int[width];
        List<Consumer<float[]>> calls = List.of(
                vector -> kernels.tile(rows, 0, panel, values, 0, width),
                vector -> kernels.center(vector, vector, vector),
                vector -> kernels.min(values, 0, width),
                vector -> kernels.within(values, 2, width, limits, limits, limits, bits),
                vector -> kernels.squaredDistance(vector, vector),
                vector -> kernels.countWithin(values, 0, width, 0));
        for (Consumer<float[]> call : calls) {
            for (int i = 0; i < CALLS; i++) {
                call.accept(vectors[i % 2]);
            }
        }
    }
}
