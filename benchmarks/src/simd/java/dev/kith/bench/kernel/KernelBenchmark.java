package dev.kith.bench.kernel;

import dev.kith.bench.workload.Generated;
import dev.kith.engine.kind.vector.kernel.Kernels;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The two kernels that do a search's arithmetic, on vectors that stay in the core's own caches. */
@State(Scope.Thread)
public class KernelBenchmark {
    private static final int VECTORS = 64;

    @Param({"100", "768"})
    public int dimensions;

    /** Whether to take the plain Java kernels in place of the Vector API's. */
    @Param("false")
    public boolean scalar;

    private Kernels kernels;
    private float[][] vectors;
    private float[] panel;
    private float[] out;

    @Setup
    public void generate() {
        Random random = new Random(1);
        kernels = scalar ? Kernels.SCALAR : Kernels.BEST;
        vectors = Generated.gaussian(VECTORS, dimensions, random);
        panel = Generated.gaussian(1, (dimensions + 1) * kernels.width(), random)[0];
        out = new float[VECTORS * kernels.width()];
    }

    /** Many rows against one panel: a multiply and an add for each component of each pair. */
    @Benchmark
    public float[] tile(Flops counter) {
        int width = kernels.width();
        for (int first = 0; first < VECTORS; first += Kernels.ROWS) {
            kernels.tile(vectors, first, panel, out, first * width, width);
        }
        counter.flops += 2L * VECTORS * width * dimensions;
        return out;
    }

    /** One pair at a time, as in a join: a subtraction, a multiply and an add for each component. */
    @Benchmark
    public double pair(Flops counter) {
        double sum = 0;
        for (float[] other : vectors) {
            sum += kernels.squaredDistance(vectors[0], other);
        }
        counter.flops += 3L * VECTORS * dimensions;
        return sum;
    }
}
