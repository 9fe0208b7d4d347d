package dev.kith.formats.fields;

import dev.kith.engine.kind.place.Place;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.DecimalMark;
import dev.kith.formats.parse.Wording;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A point as well-known text or binary, with PostGIS's extensions. A height or a measure is left out. */
final class WellKnownPoints {
    private static final Pattern TEXT = Pattern.compile(
            "(?i)(?:SRID=(\\d{1,9}); *+)?POINT *+(?:ZM|Z|M)? *+(?:EMPTY|\\( *+([^ (),]++) ++([^ (),]++)(?: ++[^ (),]++){0,2} *+\\))");

    private static final Pattern ANY_SHAPE =
            Pattern.compile("(?i)SRID=|(MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION");

    /** Binary as PostGIS prints it, or as PostgreSQL prints any bytes. */
    private static final Pattern HEX = Pattern.compile("(?:\\\\x)?(0[01](?:\\p{XDigit}{2}){20,}+)");

    /** The systems whose coordinates are degrees on the Earth, within a few meters of each other: WGS 84, NAD83, ETRS89. */
    private static final Set<Long> IN_DEGREES = Set.of(4326L, 4269L, 4258L);

    private static final int HAS_SYSTEM = 0x2000_0000;
    private static final int TYPE_BITS = 0xFFFF;
    private static final int POINT = 1;

    private WellKnownPoints() {}

    /** Whether the trimmed text is meant as a shape, be it a point or not. */
    static boolean isSpelledBy(String text) {
        return ANY_SHAPE.matcher(text).lookingAt() || HEX.matcher(text).matches();
    }

    /** Null for an empty point. */
    static @Nullable Place ofText(String text) {
        Matcher hex = HEX.matcher(text);
        if (hex.matches()) {
            return ofBinary(HexFormat.of().parseHex(hex.group(1)));
        }
        Matcher point = TEXT.matcher(text);
        if (!point.matches()) {
            throw new InvalidEventException(Wording.quote(text) + " is not of the form POINT(longitude latitude)");
        }
        if (point.group(1) != null) {
            checkSystem(Long.parseLong(point.group(1)));
        }
        return point.group(2) == null ? null : Place.of(degrees(point.group(3)), degrees(point.group(2)));
    }

    static @Nullable Place ofBase64(String base64) {
        try {
            return ofBinary(Base64.getDecoder().decode(base64));
        } catch (IllegalArgumentException notBase64) {
            throw noPoint();
        }
    }

    static void checkSystem(long srid) {
        if (!IN_DEGREES.contains(srid)) {
            throw new InvalidEventException(
                    "a point in SRID " + srid + " may not be in degrees; transform it to SRID 4326");
        }
    }

    private static double degrees(String number) {
        return Values.nearest(new Datum.Text(number, DecimalMark.POINT));
    }

    /** ISO marks a height and a measure by thousands in the type, and PostGIS by its high bits. */
    private static @Nullable Place ofBinary(byte[] bytes) {
        try {
            ByteBuffer in = ByteBuffer.wrap(bytes);
            byte order = in.get();
            int type = in.order(order == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                    .getInt();
            if ((order != 0 && order != 1) || (type & TYPE_BITS) % 1000 != POINT) {
                throw noPoint();
            }
            if ((type & HAS_SYSTEM) != 0) {
                checkSystem(in.getInt());
            }
            double longitude = in.getDouble();
            double latitude = in.getDouble();
            return Double.isNaN(longitude) && Double.isNaN(latitude) ? null : Place.of(latitude, longitude);
        } catch (BufferUnderflowException cutShort) {
            throw noPoint();
        }
    }

    private static InvalidEventException noPoint() {
        return new InvalidEventException("the binary data is not a point in well-known binary");
    }
}
