package dev.kith.formats.fields;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.parse.Datum;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A vector as little-endian floats, in a binary field or in Base64. Nothing marks the type, but bytes of another type
 * or order come out absurdly large or small, and that is how they are told apart.
 */
final class PackedVector {
    private static final double SMALL = 1e-6;
    private static final double LARGE = 1e9;

    /** With fewer components, a word or a key would too often pass for a vector. */
    private static final int FEWEST_GUESSED = 4;

    /** Longer than the Base64 of any common hash. */
    private static final int LONG_TEXT = 96;

    private static final Pattern BASE64 = Pattern.compile("[A-Za-z0-9+/]++={0,2}");

    /** Words, codes and hashes. Nothing but A is a vector of zeros. */
    private static final Pattern ONE_CASE = Pattern.compile("[a-z0-9/]++|(?!A++$)[A-Z0-9/]++");

    private final byte[] bytes;

    private PackedVector(byte[] bytes) {
        this.bytes = bytes;
    }

    /** The field's bytes, or null if it is neither binary nor Base64. */
    static @Nullable PackedVector in(Datum field) {
        if (field instanceof Datum.Bytes binary) {
            return new PackedVector(Base64.getDecoder().decode(binary.base64()));
        }
        String text = field instanceof Datum.Text word ? word.value().strip() : "";
        boolean encoded = text.length() >= 8
                && text.length() % 4 == 0
                && BASE64.matcher(text).matches()
                && !ONE_CASE.matcher(text).matches();
        return encoded ? new PackedVector(Base64.getDecoder().decode(text)) : null;
    }

    /** Whether the bytes are unlikely to be anything but a vector. */
    boolean isEvident() {
        double[] numbers = plausibleNumbers();
        if (numbers == null || numbers.length < FEWEST_GUESSED) {
            return false;
        }
        long odd = Arrays.stream(numbers)
                .map(Math::abs)
                .filter(size -> size != 0 && (size < SMALL || size > 1 / SMALL))
                .count();
        return odd <= numbers.length / 8;
    }

    boolean isLong() {
        return bytes.length >= LONG_TEXT / 4 * 3;
    }

    Datum.Numbers numbers(Datum field) {
        double[] numbers = plausibleNumbers();
        if (numbers == null) {
            throw new InvalidEventException(field.describe() + " is not a list of numbers, and its " + bytes.length
                    + " bytes are no vector of little-endian float32 or float64");
        }
        return new Datum.Numbers(numbers, true);
    }

    private double @Nullable [] plausibleNumbers() {
        ByteBuffer data = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        double[] floats = new double[bytes.length / Float.BYTES];
        Arrays.setAll(floats, i -> data.getFloat(i * Float.BYTES));
        if (bytes.length % Float.BYTES == 0 && isPlausible(floats)) {
            return floats;
        }
        double[] doubles = new double[bytes.length / Double.BYTES];
        data.asDoubleBuffer().get(doubles);
        return bytes.length % Double.BYTES == 0 && isPlausible(doubles) ? doubles : null;
    }

    private static boolean isPlausible(double[] numbers) {
        double largest = Arrays.stream(numbers).map(Math::abs).max().orElse(0);
        return largest == 0 || (largest >= SMALL && largest <= LARGE);
    }
}
