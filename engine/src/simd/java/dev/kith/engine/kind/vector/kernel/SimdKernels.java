package dev.kith.engine.kind.vector.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. A panel is two registers wide.
 *
 * <p>Comparisons read the sign bit of a difference, because JDK 17 does not compile a mask's conversion to bits. Vectors
 * never cross a method boundary: where the JIT declined to inline, they would be boxed.
 */
final class SimdKernels implements Kernels {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > 16 ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final int LANES = FLOATS.length();
    private static final int WIDTH = 2 * LANES;

    /** Components summed in float32 before the sum moves to a double, which bounds the rounding error. */
    private static final int RUN = 16 * LANES;

    @Override
    public int width() {
        return WIDTH;
    }

    @Override
    public double squaredDistance(float[] a, float[] b) {
        int whole = a.length & -LANES;
        double total = 0;
        for (int from = 0; from < whole; from += RUN) {
            total += squaredDistance(a, b, from, Math.min(whole, from + RUN));
        }
        for (int i = whole; i < a.length; i++) {
            double difference = a[i] - b[i];
            total += difference * difference;
        }
        return total;
    }

    private static float squaredDistance(float[] a, float[] b, int from, int to) {
        FloatVector sum = FloatVector.zero(FLOATS);
        for (int i = from; i < to; i += LANES) {
            FloatVector difference = FloatVector.fromArray(FLOATS, a, i).sub(FloatVector.fromArray(FLOATS, b, i));
            sum = difference.fma(difference, sum);
        }
        return sum.reduceLanes(VectorOperators.ADD);
    }

    @Override
    public double product(float[] a, float[] b) {
        int whole = a.length & -LANES;
        double total = 0;
        for (int from = 0; from < whole; from += RUN) {
            total += product(a, b, from, Math.min(whole, from + RUN));
        }
        for (int i = whole; i < a.length; i++) {
            total += (double) a[i] * b[i];
        }
        return total;
    }

    private static float product(float[] a, float[] b, int from, int to) {
        FloatVector sum = FloatVector.zero(FLOATS);
        for (int i = from; i < to; i += LANES) {
            sum = FloatVector.fromArray(FLOATS, a, i).fma(FloatVector.fromArray(FLOATS, b, i), sum);
        }
        return sum.reduceLanes(VectorOperators.ADD);
    }

    @Override
    public float center(float[] vector, float[] origin, float[] centered) {
        int whole = vector.length & -LANES;
        FloatVector sum = FloatVector.zero(FLOATS);
        for (int i = 0; i < whole; i += LANES) {
            FloatVector difference =
                    FloatVector.fromArray(FLOATS, vector, i).sub(FloatVector.fromArray(FLOATS, origin, i));
            difference.intoArray(centered, i);
            sum = difference.fma(difference, sum);
        }
        float norm = sum.reduceLanes(VectorOperators.ADD);
        for (int i = whole; i < vector.length; i++) {
            centered[i] = vector[i] - origin[i];
            norm += centered[i] * centered[i];
        }
        return norm;
    }

    @Override
    public void tile(float[][] rows, int first, float[] panel, float[] out, int at, int stride) {
        float[] row0 = rows[first];
        float[] row1 = rows[first + 1];
        float[] row2 = rows[first + 2];
        float[] row3 = rows[first + 3];
        FloatVector left0 = FloatVector.zero(FLOATS);
        FloatVector left1 = left0;
        FloatVector left2 = left0;
        FloatVector left3 = left0;
        FloatVector right0 = left0;
        FloatVector right1 = left0;
        FloatVector right2 = left0;
        FloatVector right3 = left0;
        for (int d = 0; d < row0.length; d++) {
            FloatVector left = FloatVector.fromArray(FLOATS, panel, d * WIDTH);
            FloatVector right = FloatVector.fromArray(FLOATS, panel, d * WIDTH + LANES);
            FloatVector x = FloatVector.broadcast(FLOATS, row0[d]);
            left0 = x.fma(left, left0);
            right0 = x.fma(right, right0);
            x = FloatVector.broadcast(FLOATS, row1[d]);
            left1 = x.fma(left, left1);
            right1 = x.fma(right, right1);
            x = FloatVector.broadcast(FLOATS, row2[d]);
            left2 = x.fma(left, left2);
            right2 = x.fma(right, right2);
            x = FloatVector.broadcast(FLOATS, row3[d]);
            left3 = x.fma(left, left3);
            right3 = x.fma(right, right3);
        }
        FloatVector minusTwo = FloatVector.broadcast(FLOATS, -2f);
        FloatVector leftNorms = FloatVector.fromArray(FLOATS, panel, row0.length * WIDTH);
        FloatVector rightNorms = FloatVector.fromArray(FLOATS, panel, row0.length * WIDTH + LANES);
        left0.fma(minusTwo, leftNorms).intoArray(out, at);
        right0.fma(minusTwo, rightNorms).intoArray(out, at + LANES);
        left1.fma(minusTwo, leftNorms).intoArray(out, at + stride);
        right1.fma(minusTwo, rightNorms).intoArray(out, at + stride + LANES);
        left2.fma(minusTwo, leftNorms).intoArray(out, at + 2 * stride);
        right2.fma(minusTwo, rightNorms).intoArray(out, at + 2 * stride + LANES);
        left3.fma(minusTwo, leftNorms).intoArray(out, at + 3 * stride);
        right3.fma(minusTwo, rightNorms).intoArray(out, at + 3 * stride + LANES);
    }

    @Override
    public void within(
            float[] values, int rows, int columns, float[] rowLimits, float[] shifts, float[] columnLimits, int[] out) {
        for (int column = 0; column < columns; column += LANES) {
            FloatVector columnLimit = FloatVector.fromArray(FLOATS, columnLimits, column);
            IntVector beyond = IntVector.zero(INTS);
            for (int row = rows - 1; row >= 0; row--) {
                FloatVector value = FloatVector.fromArray(FLOATS, values, row * columns + column);
                FloatVector forRow =
                        FloatVector.broadcast(FLOATS, rowLimits[row]).sub(value);
                FloatVector forColumn = columnLimit.sub(value.add(FloatVector.broadcast(FLOATS, shifts[row])));
                beyond = forRow.reinterpretAsInts()
                        .and(forColumn.reinterpretAsInts())
                        .lanewise(VectorOperators.LSHR, 31)
                        .add(beyond.add(beyond));
            }
            IntVector.broadcast(INTS, (1 << rows) - 1).sub(beyond).intoArray(out, column);
        }
    }

    @Override
    public int countWithin(float[] values, int at, int length, float limit) {
        IntVector minusBeyond = IntVector.zero(INTS);
        for (int i = at; i < at + length; i += LANES) {
            minusBeyond = FloatVector.broadcast(FLOATS, limit)
                    .sub(FloatVector.fromArray(FLOATS, values, i))
                    .reinterpretAsInts()
                    .lanewise(VectorOperators.ASHR, 31)
                    .add(minusBeyond);
        }
        return length + minusBeyond.reduceLanes(VectorOperators.ADD);
    }

    @Override
    public float min(float[] values, int at, int length) {
        FloatVector min = FloatVector.broadcast(FLOATS, Float.POSITIVE_INFINITY);
        for (int i = at; i < at + length; i += LANES) {
            min = min.min(FloatVector.fromArray(FLOATS, values, i));
        }
        return min.reduceLanes(VectorOperators.MIN);
    }
}
