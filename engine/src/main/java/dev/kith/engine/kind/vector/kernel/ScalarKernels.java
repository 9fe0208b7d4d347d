package dev.kith.engine.kind.vector.kernel;

/** The kernels in plain Java: the reference for the SIMD ones, and their stand-in without the Vector API. */
final class ScalarKernels implements Kernels {
    private static final int WIDTH = 32;

    @Override
    public int width() {
        return WIDTH;
    }

    @Override
    public double squaredDistance(float[] a, float[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            double difference = (double) a[i] - b[i];
            sum += difference * difference;
        }
        return sum;
    }

    @Override
    public double product(float[] a, float[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (double) a[i] * b[i];
        }
        return sum;
    }

    @Override
    public float center(float[] vector, float[] origin, float[] centered) {
        float norm = 0;
        for (int i = 0; i < vector.length; i++) {
            centered[i] = vector[i] - origin[i];
            norm += centered[i] * centered[i];
        }
        return norm;
    }

    @Override
    public void tile(float[][] rows, int first, float[] panel, float[] out, int at, int stride) {
        for (int r = 0; r < ROWS; r++) {
            for (int c = 0; c < WIDTH; c += 4) {
                fourColumns(rows[first + r], panel, c, out, at + r * stride + c);
            }
        }
    }

    /** Four sums side by side keep the processor busy while each waits for its last addition. */
    private static void fourColumns(float[] row, float[] panel, int column, float[] out, int at) {
        float dot0 = 0;
        float dot1 = 0;
        float dot2 = 0;
        float dot3 = 0;
        for (int d = 0; d < row.length; d++) {
            int i = d * WIDTH + column;
            dot0 += row[d] * panel[i];
            dot1 += row[d] * panel[i + 1];
            dot2 += row[d] * panel[i + 2];
            dot3 += row[d] * panel[i + 3];
        }
        int norms = row.length * WIDTH + column;
        out[at] = panel[norms] - 2 * dot0;
        out[at + 1] = panel[norms + 1] - 2 * dot1;
        out[at + 2] = panel[norms + 2] - 2 * dot2;
        out[at + 3] = panel[norms + 3] - 2 * dot3;
    }

    @Override
    public void within(
            float[] values, int rows, int columns, float[] rowLimits, float[] shifts, float[] columnLimits, int[] out) {
        for (int column = 0; column < columns; column++) {
            int bits = 0;
            for (int row = 0; row < rows; row++) {
                float value = values[row * columns + column];
                if (value <= rowLimits[row] || value + shifts[row] <= columnLimits[column]) {
                    bits |= 1 << row;
                }
            }
            out[column] = bits;
        }
    }

    @Override
    public int countWithin(float[] values, int at, int length, float limit) {
        int count = 0;
        for (int i = at; i < at + length; i++) {
            count += values[i] <= limit ? 1 : 0;
        }
        return count;
    }

    @Override
    public float min(float[] values, int at, int length) {
        float min = Float.POSITIVE_INFINITY;
        for (int i = at; i < at + length; i++) {
            min = Math.min(min, values[i]);
        }
        return min;
    }
}
