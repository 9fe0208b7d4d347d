package dev.kith.app.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import org.apache.kafka.common.utils.Bytes;

/**
 * The parts of a shard's store; a key starts with its section's tag. They share one RocksDB instance so that a query
 * sees all of a commit or none of it, and so that a transaction touches one changelog partition per shard.
 */
public enum Section {
    /** Marks the nodes whose last change does not show in the lists yet. */
    CHANGES('c'),
    /** Message batches that the engine is not done with, by their offset in the exchange topic. */
    INBOX('i'),
    LISTS('l'),
    PROFILES('p'),
    /** What has changed in large profiles since they were written, by node and then in order. */
    PATCHES('q'),
    /** Marks the nodes that wait for other shards' answers. */
    SEARCHES('s'),
    /** The one {@link Ledger}. */
    LEDGER('z');

    /** A byte that no UTF-8 text has, so that one node's keys are not among another's, and then a short. */
    private static final int NUMBER_BYTES = 1 + Short.BYTES;

    private final byte tag;

    Section(char tag) {
        this.tag = (byte) tag;
    }

    public boolean holds(byte[] key) {
        return key[0] == tag;
    }

    /** The node that a key names, in any section but the inbox and the ledger. */
    public static String id(byte[] key) {
        return new String(key, 1, key.length - 1 - (PATCHES.holds(key) ? NUMBER_BYTES : 0), UTF_8);
    }

    public Bytes key(String id) {
        byte[] text = id.getBytes(UTF_8);
        return Bytes.wrap(
                ByteBuffer.allocate(1 + text.length).put(tag).put(text).array());
    }

    Bytes key(String id, int number) {
        byte[] node = key(id).get();
        return Bytes.wrap(ByteBuffer.allocate(node.length + NUMBER_BYTES)
                .put(node)
                .put((byte) 0xFF)
                .putShort((short) number)
                .array());
    }

    Bytes key(long offset) {
        return Bytes.wrap(
                ByteBuffer.allocate(1 + Long.BYTES).put(tag).putLong(offset).array());
    }

    static long offset(byte[] key) {
        return ByteBuffer.wrap(key).getLong(1);
    }

    /** A key above all of this section: no UTF-8 text or offset starts with 0xFF. */
    Bytes end() {
        return Bytes.wrap(new byte[] {tag, (byte) 0xFF});
    }
}
