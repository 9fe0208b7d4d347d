package dev.kith.engine.kind.place;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The six wedges of 60 degrees around a place, which three great circles through it cut the sphere into. */
final class Sectors {
    /** A sector is numbered by the sides of the three circles that it lies on, so two of the numbers are unused. */
    static final int NUMBERS = 8;

    private static final int CIRCLES = 3;

    /** The circles are askew: if one ran along a meridian or a parallel, rows of places would lie on a border. */
    private static final double ASKEW = 0.37;

    private static final double[] EASTWARD = byCircle(Math::cos);
    private static final double[] NORTHWARD = byCircle(Math::sin);

    /** By circle, as bits: the sectors on its positive side. */
    private static final int[] POSITIVE = {0b1010_1010, 0b1100_1100, 0b1111_0000};

    /** The normals add up to 0, so no point is on the same side of all three circles. */
    private static final int USED = 0b0111_1110;

    private final Place center;
    private final double[][] normals = new double[CIRCLES][];

    Sectors(Place center) {
        this.center = center;
        double fromAxis = Math.sqrt(center.x * center.x + center.y * center.y);
        double eastX = fromAxis == 0 ? 0 : -center.y / fromAxis;
        double eastY = fromAxis == 0 ? 1 : center.x / fromAxis;
        for (int circle = 0; circle < CIRCLES; circle++) {
            double east = EASTWARD[circle];
            double north = NORTHWARD[circle];
            normals[circle] = new double[] {
                east * eastX - north * center.z * eastY, east * eastY + north * center.z * eastX, north * fromAxis
            };
        }
    }

    private static double[] byCircle(DoubleUnaryOperator ofAngle) {
        return IntStream.range(0, CIRCLES)
                .mapToDouble(circle -> ofAngle.applyAsDouble(ASKEW + circle * 2 * Math.PI / CIRCLES))
                .toArray();
    }

    int of(Place place) {
        double dx = place.x - center.x;
        double dy = place.y - center.y;
        double dz = place.z - center.z;
        int sector = 0;
        for (int circle = 0; circle < CIRCLES; circle++) {
            double[] normal = normals[circle];
            sector |= (normal[0] * dx + normal[1] * dy + normal[2] * dz >= 0 ? 1 : 0) << circle;
        }
        return (USED >> sector & 1) == 0 ? 1 : sector; // the antipode touches all sectors
    }

    /** As bits: the sectors that the region's members may lie in. */
    int touchedBy(Region region) {
        int touched = USED;
        for (int circle = 0; circle < CIRCLES; circle++) {
            double least = 0;
            double most = 0;
            for (int axis = 0; axis < Place.AXES; axis++) {
                double a = normals[circle][axis] * (region.low[axis] - center.along(axis));
                double b = normals[circle][axis] * (region.high[axis] - center.along(axis));
                least += a < b ? a : b;
                most += a < b ? b : a;
            }
            touched &= (most >= 0 ? POSITIVE[circle] : 0) | (least < 0 ? ~POSITIVE[circle] : 0);
        }
        return touched == 0 ? 1 << 1 : touched;
    }
}
