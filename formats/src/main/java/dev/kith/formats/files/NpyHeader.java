package dev.kith.formats.files;

import dev.kith.engine.profile.Limits;
import dev.kith.formats.data.Wording;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a .npy file says of its array. Axes after the first are flattened into one vector.
 *
 * @param type NumPy's kind and size of an element, such as f4
 * @param byColumns whether the array is in Fortran order
 */
record NpyHeader(String type, ByteOrder order, boolean byColumns, long rows, int dimensions) {
    private static final int LONGEST = 1 << 16;
    private static final Pattern TYPE = Pattern.compile("['\"]descr['\"]: *['\"]([<>|=])(f[248]|[iu][1248]|b1)['\"]");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]: *(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]: *\\(([\\d, L]{0,200})\\)");

    static NpyHeader read(InputStream stream) throws IOException {
        String text = text(new DataInputStream(stream));
        Matcher type = TYPE.matcher(text);
        Matcher order = ORDER.matcher(text);
        Matcher shape = SHAPE.matcher(text);
        if (!type.find() || !order.find() || !shape.find()) {
            throw new MalformedFileException(
                    "it is not an array of floats or integers: its header is " + Wording.shorten(text.strip(), 120));
        }
        long[] axes = Pattern.compile("\\d{1,15}")
                .matcher(shape.group(1))
                .results()
                .mapToLong(axis -> Long.parseLong(axis.group()))
                .toArray();
        double dimensions = axes.length < 2 ? 0 : 1;
        for (int i = 1; i < axes.length; i++) {
            dimensions *= (double) axes[i];
        }
        if (!(dimensions >= 1 && dimensions <= Limits.DIMENSIONS)) {
            throw new MalformedFileException("the array has the shape (" + shape.group(1)
                    + "), but needs a row of 1 to " + Limits.DIMENSIONS + " numbers for each node");
        }
        return new NpyHeader(
                type.group(2),
                type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                order.group(1).equals("True"),
                axes[0],
                (int) dimensions);
    }

    int elementBytes() {
        return type.charAt(1) - '0';
    }

    double element(ByteBuffer data, int at) {
        return switch (type) {
            case "f4" -> data.getFloat(at);
            case "f8" -> data.getDouble(at);
            case "f2" -> half(data.getShort(at));
            case "i1" -> data.get(at);
            case "i2" -> data.getShort(at);
            case "i4" -> data.getInt(at);
            case "i8" -> (double) data.getLong(at);
            case "u2" -> Short.toUnsignedInt(data.getShort(at));
            case "u4" -> (double) Integer.toUnsignedLong(data.getInt(at));
            case "u8" -> (double) data.getLong(at) + (data.getLong(at) < 0 ? 0x1p64 : 0);
            default -> Byte.toUnsignedInt(data.get(at));
        };
    }

    /** IEEE 754's binary16: a sign, 5 bits of exponent and 10 of fraction. */
    private static double half(short bits) {
        int exponent = (bits >> 10) & 0x1F;
        int fraction = bits & 0x3FF;
        if (exponent == 0x1F) {
            return fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
        }
        double size = exponent == 0 ? fraction * 0x1p-24 : Math.scalb(1024.0 + fraction, exponent - 25);
        return bits < 0 ? -size : size;
    }

    /** Version 1 gives the header's length in two bytes, and versions 2 and 3 in four. */
    private static String text(DataInputStream in) throws IOException {
        in.skipNBytes(NpyRows.MAGIC.length());
        int version = in.readUnsignedShort() >> 8;
        if (version < 1 || version > 3) {
            throw new MalformedFileException(
                    "it has version " + version + " of the .npy format, and Kith reads 1 to 3");
        }
        int length = version == 1
                ? Short.toUnsignedInt(Short.reverseBytes(in.readShort()))
                : Integer.reverseBytes(in.readInt());
        if (length < 0 || length > LONGEST) {
            throw new MalformedFileException("its header claims " + Integer.toUnsignedString(length) + " bytes");
        }
        byte[] header = new byte[length];
        in.readFully(header);
        return new String(header, StandardCharsets.ISO_8859_1);
    }
}
