package dev.kith.formats.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * A record's key, under which Kith remembers what the record wrote.
 *
 * @param digest of the input's name and the key
 * @param home the id that the key reads as, else its digest; null in what goes to other shards than this id's
 * @param sharing the reasons why other rows may have this key too, as bits; 0 if it is this row's own
 */
public record RowKey(String digest, @Nullable String home, int sharing, Kind kind) {
    /** The key is the node's id. */
    public static final int BY_ID = 1;

    /** The key is the collected item, or ends in it or in the id, as {@code user:7} does. */
    public static final int BY_PART = 2;

    /** The key may be anything, such as a tenant. */
    public static final int BY_ANY = 4;

    /** Nothing shows that the record is a table's row, so the key may be that of several, such as an order's number. */
    public static final int BY_DEFAULT = 8;

    /** The characters of a digest. */
    public static final int DIGEST_LENGTH = 22;

    public enum Kind {
        /** The record's node is the one that its key names, and no item is collected, so nothing is remembered. */
        PLAIN,
        WRITE,
        /** A database row, which takes the place of the earlier one with this key. */
        UPDATE,
        /** A deleted database row that names its node. */
        ROW_DELETE,
        /** A delete with only the key to go by. */
        KEY_DELETE,
        /** A tombstone whose key reads as no id, so that no trace of the key is needed afterwards. */
        LAST_DELETE
    }

    /** 128 bits of a hash of both, which never changes between releases. */
    public static String digest(String scope, byte[] content) {
        try {
            MessageDigest sha = MessageDigest.getInstance("SHA-256");
            sha.update(scope.getBytes(UTF_8));
            sha.update((byte) 0xFF);
            return Base64.getUrlEncoder().withoutPadding().encodeToString(Arrays.copyOf(sha.digest(content), 16));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }

    public boolean isAllThereIs() {
        return kind == Kind.KEY_DELETE || kind == Kind.LAST_DELETE;
    }

    /** Whether this record is about the same row as an earlier one with this key and this sharing. */
    public boolean supersedes(int earlierSharing) {
        return kind == Kind.UPDATE || isAllThereIs() || (sharing & earlierSharing) == 0;
    }
}
