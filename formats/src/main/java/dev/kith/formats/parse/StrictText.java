package dev.kith.formats.parse;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Decodes text without putting anything in place of bytes that are not valid. */
public final class StrictText {
    private StrictText() {}

    /** Null if the bytes are in another encoding, or no text. */
    public static @Nullable String decode(byte[] bytes, Charset charset) {
        try {
            return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            return null;
        }
    }
}
