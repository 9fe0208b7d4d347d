package dev.kith.engine.kind.vector.kernel;

import static dev.kith.engine.kind.vector.kernel.Kernels.ROWS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds both twins to the formulas, in double precision. */
class KernelsTest {
    private final Random random = new Random(1);

    static Stream<Arguments> kernelsAndLengths() {
        return kernels()
                .flatMap(kernels -> IntStream.of(1, 3, 16, 17, 100, 257, 784, 16_384)
                        .mapToObj(length -> Arguments.of(kernels, length)));
    }

    static Stream<Kernels> kernels() {
        return Stream.of(Kernels.SCALAR, Kernels.BEST);
    }

    @Test
    void theVectorApiIsUsedWhereItsModuleIsThere() {
        assertThat(Kernels.BEST.getClass().getSimpleName()).isEqualTo("SimdKernels");
    }

    @ParameterizedTest
    @MethodSource("kernelsAndLengths")
    void aDistanceIsRightEvenForClosePointsFarFromTheOrigin(Kernels kernels, int length) {
        float[] a = gaussian(length, 1000);
        float[] b = gaussian(length, 1000);
        assertThat(kernels.squaredDistance(a, b))
                .isCloseTo(squaredDistance(a, b), withinPercentage(3e-5))
                .isEqualTo(kernels.squaredDistance(b, a));
    }

    @ParameterizedTest
    @MethodSource("kernelsAndLengths")
    void aProductIsWithinItsStatedError(Kernels kernels, int length) {
        float[] a = gaussian(length, 3);
        float[] b = gaussian(length, -3);
        float[] zero = new float[length];
        double product = IntStream.range(0, length)
                .mapToDouble(i -> (double) a[i] * b[i])
                .sum();
        double lengths = Math.sqrt(squaredDistance(a, zero) * squaredDistance(b, zero));
        assertThat(kernels.product(a, b))
                .isCloseTo(product, within(Kernels.PRODUCT_ERROR * lengths))
                .isEqualTo(kernels.product(b, a));
    }

    @ParameterizedTest
    @MethodSource("kernelsAndLengths")
    void centeringSubtractsAndGivesTheSquaredNorm(Kernels kernels, int length) {
        float[] vector = gaussian(length, 5);
        float[] origin = gaussian(length, 5);
        float[] centered = new float[length];
        assertThat((double) kernels.center(vector, origin, centered))
                .isCloseTo(squaredDistance(vector, origin), withinPercentage(1e-2));
        IntStream.range(0, length).forEach(i -> assertThat(centered[i]).isEqualTo(vector[i] - origin[i]));
    }

    @ParameterizedTest
    @MethodSource("kernelsAndLengths")
    void aTileHoldsEachDistanceLessItsRowsNorm(Kernels kernels, int length) {
        int width = kernels.width();
        float[] zero = new float[length];
        float[][] rows =
                Stream.generate(() -> gaussian(length, 0)).limit(2 * ROWS).toArray(float[][]::new);
        float[][] columns =
                Stream.generate(() -> gaussian(length, 0)).limit(width).toArray(float[][]::new);
        float[] panel = new float[(length + 1) * width];
        for (int c = 0; c < width; c++) {
            for (int d = 0; d < length; d++) {
                panel[d * width + c] = columns[c][d];
            }
            panel[length * width + c] = (float) squaredDistance(columns[c], zero);
        }
        float[] out = new float[ROWS * 2 * width];
        kernels.tile(rows, ROWS, panel, out, width, 2 * width);
        for (int r = 0; r < ROWS; r++) {
            for (int c = 0; c < width; c++) {
                assertThat(out[width + r * 2 * width + c] + squaredDistance(rows[ROWS + r], zero))
                        .isCloseTo(squaredDistance(rows[ROWS + r], columns[c]), within(1e-5 * length));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void aValueIsWithinALimitThatItEquals(Kernels kernels) {
        int rows = 13;
        int columns = 3 * kernels.width();
        float[] values = smallIntegers(rows * columns);
        float[] rowLimits = smallIntegers(rows);
        float[] shifts = smallIntegers(rows);
        float[] columnLimits = smallIntegers(columns);
        int[] out = new int[columns];
        kernels.within(values, rows, columns, rowLimits, shifts, columnLimits, out);
        for (int c = 0; c < columns; c++) {
            int expected = 0;
            for (int r = 0; r < rows; r++) {
                float value = values[r * columns + c];
                expected |= value <= rowLimits[r] || value + shifts[r] <= columnLimits[c] ? 1 << r : 0;
            }
            assertThat(out[c]).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void countAndMinimumReadOnlyTheirStretch(Kernels kernels) {
        int width = kernels.width();
        float[] values = smallIntegers(4 * width);
        values[width - 1] = -100;
        values[3 * width] = -100;
        double[] stretch =
                IntStream.range(width, 3 * width).mapToDouble(i -> values[i]).toArray();
        assertThat((double) kernels.min(values, width, 2 * width))
                .isEqualTo(Arrays.stream(stretch).min().orElseThrow());
        assertThat((long) kernels.countWithin(values, width, 2 * width, 1))
                .isEqualTo(Arrays.stream(stretch).filter(value -> value <= 1).count());
    }

    private float[] gaussian(int length, float mean) {
        float[] vector = new float[length];
        IntStream.range(0, length).forEach(i -> vector[i] = mean + (float) random.nextGaussian());
        return vector;
    }

    private float[] smallIntegers(int length) {
        float[] values = new float[length];
        IntStream.range(0, length).forEach(i -> values[i] = random.nextInt(9) - 4);
        return values;
    }

    private static double squaredDistance(float[] a, float[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> Math.pow((double) a[i] - b[i], 2))
                .sum();
    }
}
