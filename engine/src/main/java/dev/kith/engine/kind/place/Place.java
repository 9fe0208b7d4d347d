package dev.kith.engine.kind.place;

import dev.kith.engine.kind.Kind;
import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.Sizer;
import dev.kith.engine.kind.Value;
import dev.kith.engine.limits.Bytes;
import dev.kith.engine.limits.InvalidEventException;
import java.nio.ByteBuffer;
import java.util.List;

/** A latitude and a longitude in degrees, and the point of the unit sphere that they name. */
public final class Place implements Value {
    public static final Kind KIND = new Kind(
            "PLACE",
            'p',
            Kind.Length.ONE,
            List.of(PlaceMetric.values()),
            (in, arrays) -> of(in.getDouble(), in.getDouble()),
            () -> Place::size);

    static final int AXES = 3;

    private static final int BYTES = 2 * Double.BYTES;
    private static final int HEAP_BYTES = 56;

    /** An entry in a leaf of the tree, and a share of the regions. Copies of one place share a single leaf. */
    private static final Bytes INDEX_BYTES = new Bytes(4, 24);

    final double x;
    final double y;
    final double z;
    private final double latitude;
    private final double longitude;

    /** All names of one spot give one point: a pole at any longitude, and the date line from either side. */
    private Place(double latitude, double longitude) {
        this.latitude = latitude;
        this.longitude = longitude;
        double north = Math.toRadians(latitude);
        double east = Math.toRadians(longitude == -180 ? 180 : longitude);
        double fromAxis = Math.abs(latitude) == 90 ? 0 : StrictMath.cos(north);
        x = fromAxis * StrictMath.cos(east);
        y = fromAxis * StrictMath.sin(east);
        z = StrictMath.sin(north);
    }

    public static Place of(double latitude, double longitude) {
        return new Place(checked("latitude", latitude, 90), checked("longitude", longitude, 180));
    }

    private static double checked(String name, double degrees, int most) {
        if (!(Math.abs(degrees) <= most)) {
            throw new InvalidEventException(
                    "a " + name + " is a finite number from -" + most + " to " + most + ", not " + degrees);
        }
        return degrees + 0.0; // -0.0 becomes 0.0
    }

    public double latitude() {
        return latitude;
    }

    public double longitude() {
        return longitude;
    }

    double along(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    /** The square of the straight line through the sphere. It rises with the distance on the surface. */
    double squaredChord(Place other) {
        double dx = x - other.x;
        double dy = y - other.y;
        double dz = z - other.z;
        return dx * dx + dy * dy + dz * dz;
    }

    private static Sizer.Size size(long parts, long nodes, List<Metric> metrics) {
        long places = nodes * metrics.size();
        return new Sizer.Size(new Bytes(BYTES, HEAP_BYTES).times(places), INDEX_BYTES.times(places), BYTES * places, 0);
    }

    @Override
    public Kind kind() {
        return KIND;
    }

    @Override
    public void write(ByteBuffer out) {
        out.putDouble(latitude).putDouble(longitude);
    }

    @Override
    public int bytes() {
        return BYTES;
    }

    @Override
    public int heapBytes() {
        return HEAP_BYTES;
    }

    @Override
    public int indexBytes() {
        return (int) INDEX_BYTES.max();
    }

    @Override
    public Object plain() {
        return List.of(latitude, longitude);
    }

    @Override
    public float[] sketch() {
        return new float[] {(float) x, (float) y, (float) z};
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Place place && latitude == place.latitude && longitude == place.longitude;
    }

    @Override
    public int hashCode() {
        return 31 * Double.hashCode(latitude) + Double.hashCode(longitude);
    }

    @Override
    public String toString() {
        return plain().toString();
    }
}
