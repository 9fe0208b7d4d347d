package dev.kith.engine.kind.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kith.engine.kind.Kind;
import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.limits.Limits;
import dev.kith.engine.limits.Texts;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A name, an address or some prose, as the user wrote it. Its items are its {@link Trigrams}. */
public final class Text implements Value {
    public static final Kind KIND = new Kind(
            "TEXT", 't', Kind.Length.ANY, List.of(TextMetric.values()), (in, arrays) -> read(in), TextSizer::new);

    private static final int HEADERS = 112;

    private final String text;
    private final int bytes;

    /** Made at the first use, as a text that is only stored or sent on needs none. */
    private volatile long @Nullable [] trigrams;

    /** Throws InvalidEventException if the text is too long, or could not be stored. */
    public Text(String text) {
        this.text = text;
        this.bytes = Texts.bytes(text);
        if (bytes > Limits.TEXT_BYTES) {
            throw new InvalidEventException("a text has at most " + Limits.TEXT_BYTES + " bytes, not " + bytes);
        }
        if (Texts.isMalformed(text)) {
            throw new InvalidEventException("a text is not valid Unicode: it has half of a surrogate pair");
        }
    }

    private static Text read(ByteBuffer in) {
        int length = in.getInt();
        if (length < 0 || length > in.remaining()) {
            throw new BufferUnderflowException();
        }
        byte[] encoded = new byte[length];
        in.get(encoded);
        return new Text(new String(encoded, UTF_8));
    }

    @Override
    public void write(ByteBuffer out) {
        out.putInt(bytes).put(text.getBytes(UTF_8));
    }

    @Override
    public Kind kind() {
        return KIND;
    }

    @Override
    public long[] keys() {
        long[] keys = trigrams;
        if (keys == null) {
            keys = Trigrams.of(text);
            trigrams = keys;
        }
        return keys;
    }

    @Override
    public String item(long key) {
        return Trigrams.spell(key);
    }

    /** Whether it has no letter and no digit. */
    @Override
    public boolean isEmpty() {
        return keys().length == 0;
    }

    @Override
    public int bytes() {
        return bytes;
    }

    /** Each trigram has a key and a rarity. */
    @Override
    public int heapBytes() {
        return HEADERS + bytes + (Long.BYTES + Float.BYTES) * keys().length;
    }

    /** Texts share most of their trigrams, so the postings themselves count for little. */
    @Override
    public int indexBytes() {
        return 8 * keys().length;
    }

    @Override
    public String plain() {
        return text;
    }

    @Override
    public float[] sketch() {
        return ItemSet.sketchOf(keys());
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Text that && text.equals(that.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }
}
