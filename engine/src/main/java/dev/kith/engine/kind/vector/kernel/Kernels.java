package dev.kith.engine.kind.vector.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * The loops in which a vector search spends its time. They are few and small, so that the JIT compiles them early.
 *
 * <p>A <em>panel</em> holds {@link #width} vectors transposed: component {@code d} of column {@code c} is at {@code d *
 * width + c}. One more row at the end holds each column's squared norm.
 */
public interface Kernels {
    /** The rows of a tile. */
    int ROWS = 4;

    /** The most that {@link #product} is off, as a share of the product of the two lengths. */
    double PRODUCT_ERROR = 2e-6;

    /** Plain Java, for any JVM. */
    Kernels SCALAR = new ScalarKernels();

    /** The Vector API where the JVM was started with its module and can compile it, else {@link #SCALAR}. */
    Kernels BEST = best();

    /** The columns of a panel: a power of two, at most 32. */
    int width();

    /** With a relative error near 1e-7, unless float32 overflows or underflows on the way. */
    double squaredDistance(float[] a, float[] b);

    /** The inner product, within {@link #PRODUCT_ERROR} unless float32 overflows or underflows on the way. */
    double product(float[] a, float[] b);

    /** Writes {@code vector - origin} and returns its squared norm. */
    float center(float[] vector, float[] origin, float[] centered);

    /**
     * Scores {@link #ROWS} rows against a panel. For row {@code first + r} and column {@code c}, it writes their squared
     * distance less the row's squared norm to {@code out[at + r * stride + c]}.
     */
    void tile(float[][] rows, int first, float[] panel, float[] out, int at, int stride);

    /**
     * Tests a table of fewer than 32 rows, whose columns are a multiple of the width. Bit {@code r} of {@code out[c]} is
     * set where the value is at most its row's limit, or where the value plus its row's shift is at most its column's.
     */
    void within(
            float[] values, int rows, int columns, float[] rowLimits, float[] shifts, float[] columnLimits, int[] out);

    /** How many of the values are at most the limit. The length is a multiple of the width. */
    int countWithin(float[] values, int at, int length, float limit);

    /** The least of the values. The length is a multiple of the width. */
    float min(float[] values, int at, int length);

    private static Kernels best() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return SCALAR;
        }
        try {
            if (!compilesVectors()) {
                return SCALAR;
            }
            return Class.forName("dev.kith.engine.kind.vector.kernel.SimdKernels")
                    .asSubclass(Kernels.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError e) {
            return SCALAR; // an incubating API may change in a later JDK
        }
    }

    /**
     * Plain Java is far faster than either fallback: without the optimizing compiler every vector is an object, and
     * without the FMA instruction the JDK fuses in BigDecimal.
     */
    private static boolean compilesVectors() {
        try {
            HotSpotDiagnosticMXBean options = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return options != null
                    && options.getVMOption("TieredStopAtLevel").getValue().equals("4")
                    && Boolean.parseBoolean(options.getVMOption("UseFMA").getValue());
        } catch (IllegalArgumentException e) {
            return false;
        }
    }
}
