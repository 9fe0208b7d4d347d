package dev.kith.formats.rows;

import dev.kith.engine.limits.Limits;
import dev.kith.formats.parse.MalformedFileException;
import dev.kith.formats.parse.Wording;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a .npy file says of its array. The first axis counts the rows, and the others are flattened.
 *
 * @param type NumPy's kind and size of an element, such as f4, U12 or O
 * @param byColumns whether the array is in Fortran order
 */
record NpyHeader(String type, ByteOrder order, boolean byColumns, List<Long> axes) {
    static final String MAGIC = "\223NUMPY";

    private static final int LONGEST = 1 << 16;
    private static final Pattern TYPE = Pattern.compile("['\"]descr['\"]: *+(?:['\"]([<>|=])([^'\"]{1,20})['\"]|\\[)");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]: *+(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]: *+\\(([\\d, L]{0,200})\\)");
    private static final Pattern AXIS = Pattern.compile("\\d{1,15}");

    static NpyHeader read(InputStream stream) throws IOException {
        String text = text(new DataInputStream(stream));
        Matcher type = TYPE.matcher(text);
        Matcher order = ORDER.matcher(text);
        Matcher shape = SHAPE.matcher(text);
        if (!type.find() || !order.find() || !shape.find()) {
            throw new MalformedFileException(
                    "it is not an array of floats or integers: its header is " + Wording.shorten(text.strip(), 120));
        }
        return new NpyHeader(
                type.group(2) == null ? "structured" : type.group(2),
                ">".equals(type.group(1)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                order.group(1).equals("True"),
                AXIS.matcher(shape.group(1))
                        .results()
                        .map(axis -> Long.parseLong(axis.group()))
                        .toList());
    }

    boolean holdsNumbers() {
        return type.matches("f[248]|[iu][1248]|b1");
    }

    boolean holdsText() {
        return type.matches("[US][1-9]\\d{0,5}");
    }

    boolean isMatrix() {
        return holdsNumbers() && axes.size() > 1;
    }

    /** The length of the first axis, or -1 for a lone value. */
    long rows() {
        return axes.isEmpty() ? -1 : axes.get(0);
    }

    int elementBytes() {
        return Integer.parseInt(type.substring(1)) * (type.startsWith("U") ? Integer.BYTES : 1);
    }

    /** The elements in a row. */
    int width() throws MalformedFileException {
        double width = axes.stream().skip(1).mapToDouble(Long::doubleValue).reduce(1, (a, b) -> a * b);
        if (axes.isEmpty() || !(width >= 1 && width <= Limits.DIMENSIONS)) {
            throw wrongShape();
        }
        return (int) width;
    }

    /** Which of the stored columns holds an element of a row. In Fortran order the earlier axes vary faster. */
    int columnOf(int element) {
        int column = 0;
        int rest = element;
        for (int axis = axes.size() - 1; axis > 0; axis--) {
            int length = axes.get(axis).intValue();
            column = column * length + rest % length;
            rest /= length;
        }
        return column;
    }

    MalformedFileException wrongShape() {
        String shape = axes.stream().map(String::valueOf).collect(Collectors.joining(", "));
        return new MalformedFileException("the array has the shape (" + shape + (axes.size() == 1 ? "," : "")
                + "), but needs a row of 1 to " + Limits.DIMENSIONS + " numbers for each node");
    }

    MalformedFileException wrongType() {
        return new MalformedFileException("it is not an array of floats or integers: "
                + (type.equals("O")
                        ? "it holds pickled objects; save numpy.stack(array), or array.astype(str) for ids"
                        : "its type is " + Wording.shorten(type)));
    }

    /** Version 1 gives the header's length in two bytes, and versions 2 and 3 in four. */
    private static String text(DataInputStream in) throws IOException {
        if (!new String(in.readNBytes(MAGIC.length()), StandardCharsets.ISO_8859_1).equals(MAGIC)) {
            throw new MalformedFileException("it is not a NumPy array");
        }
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
