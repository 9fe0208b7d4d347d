package dev.kith.engine.limits;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Collection;

/** Sizes, hashes and checks of text, without encoding it. */
public final class Texts {
    private Texts() {}

    /** A 64-bit hash that never changes between releases: it assigns stored nodes to shards. */
    public static long hash(String text) {
        long hash = 0x9E3779B97F4A7C15L + text.length();
        for (int i = 0; i < text.length(); i++) {
            hash = HashCommon.murmurHash3(hash + text.charAt(i));
        }
        return hash;
    }

    /** The length of the text in UTF-8. */
    public static int bytes(String text) {
        int bytes = 0;
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            bytes += c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4;
            i += Character.charCount(c);
        }
        return bytes;
    }

    /** Whether the text has half of a surrogate pair, which UTF-8 could not store. */
    public static boolean isMalformed(String text) {
        for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
            if (Character.getType(text.codePointAt(i)) == Character.SURROGATE) {
                return true;
            }
        }
        return false;
    }

    /** The most bytes that these texts take in a stored profile, each with its length before it. */
    public static int storedBytes(Collection<String> texts) {
        long total = 0;
        for (String text : texts) {
            int bytes = bytes(text);
            total += bytes + (bytes < 64 ? 1 : 3);
        }
        return (int) Math.min(total, Integer.MAX_VALUE / 2);
    }
}
