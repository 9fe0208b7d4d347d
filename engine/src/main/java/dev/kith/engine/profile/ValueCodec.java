package dev.kith.engine.profile;

import dev.kith.engine.kind.Kind;
import dev.kith.engine.kind.Value;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.IntFunction;

/**
 * The one binary form of a value, in stores, in spill files and between instances: its kind's tag, and then what the
 * value writes. Buffers are little-endian.
 */
public final class ValueCodec {
    private ValueCodec() {}

    public static int mostBytes(Value value) {
        return 1 + 3 * Integer.BYTES + value.bytes();
    }

    public static void write(Value value, ByteBuffer out) {
        value.write(out.put((byte) value.kind().tag()));
    }

    /** The arrays are for the {@link Kind.Reader}. */
    public static Value read(ByteBuffer in, IntFunction<float[]> arrays) {
        byte tag = in.get();
        for (Kind kind : Kinds.ALL) {
            if (kind.tag() == tag) {
                return kind.reader().read(in, arrays);
            }
        }
        throw new IllegalArgumentException("a value is of a kind that this release of Kith does not know;"
                + " run the release that wrote it, or a later one");
    }

    /** One value in a buffer of its own. */
    public static ByteBuffer encode(Value value) {
        ByteBuffer out = ByteBuffer.allocate(mostBytes(value)).order(ByteOrder.LITTLE_ENDIAN);
        write(value, out);
        return out.flip();
    }

    public static Value decode(ByteBuffer bytes) {
        return read(bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN), float[]::new);
    }
}
