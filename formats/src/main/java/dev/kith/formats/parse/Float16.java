package dev.kith.formats.parse;

/** IEEE 754's binary16: a sign, 5 bits of exponent and 10 of fraction. */
public final class Float16 {
    private Float16() {}

    public static double toDouble(short bits) {
        int exponent = (bits >> 10) & 0x1F;
        int fraction = bits & 0x3FF;
        if (exponent == 0x1F) {
            return fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
        }
        double size = exponent == 0 ? fraction * 0x1p-24 : Math.scalb(1024.0 + fraction, exponent - 25);
        return bits < 0 ? -size : size;
    }
}
