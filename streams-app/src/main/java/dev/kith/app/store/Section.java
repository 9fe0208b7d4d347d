package dev.kith.app.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a shard's store; a key starts with its section's tag. They share one RocksDB instance so that a query
 * sees all of a commit or none of it, and so that a transaction touches one changelog partition per shard.
 */
public enum Section {
    /** Marks the nodes whose last change does not show in the lists yet. */
    CHANGES('c'),
    /** Message batches that the engine is not done with, by their offset in the exchange topic. */
    INBOX('i'),
    /** What kind of keys each input's collected rows have. New shards learn it afresh. */
    KEY_HABITS('j'),
    /** The keys that records have had, by the id that each reads as and then by its digest. */
    KEYS('k'),
    LISTS('l'),
    /** How many of the {@link #ROWS} give an item, by node and then by the item's digest. */
    ROW_COUNTS('n'),
    /** Which inputs a node has its profile from. */
    SOURCES('o'),
    PROFILES('p'),
    /** What has changed in large profiles since they were written, by node and then in order. */
    PATCHES('q'),
    /** What the last record with a key wrote to a node of this shard, by the key's digest. */
    ROWS('r'),
    /** Marks the nodes that wait for other shards' answers. */
    SEARCHES('s'),
    /** The pieces of snapshots of rarities. New shards take a new one. */
    SNAPSHOTS('t'),
    /** The one {@link Ledger}. */
    LEDGER('z');

    /** A byte that no UTF-8 text has, so that one node's keys are not among another's. */
    private static final byte ID_END = (byte) 0xFF;

    private final byte tag;

    Section(char tag) {
        this.tag = (byte) tag;
    }

    public boolean holds(byte[] key) {
        return key[0] == tag;
    }

    /** The node that a key names, in any section but the inbox, the snapshots, the rows and the ledger. */
    public static String id(byte[] key) {
        int end = 1;
        while (end < key.length && key[end] != ID_END) {
            end++;
        }
        return new String(key, 1, end - 1, UTF_8);
    }

    /** Whether a record goes with the node that its key names when the number of shards changes. */
    public static boolean movesWithNode(byte[] key) {
        return Stream.of(PROFILES, PATCHES, LISTS, KEYS, ROW_COUNTS, SOURCES).anyMatch(section -> section.holds(key));
    }

    public Bytes key(String id) {
        byte[] text = id.getBytes(UTF_8);
        return Bytes.wrap(
                ByteBuffer.allocate(1 + text.length).put(tag).put(text).array());
    }

    Bytes key(String id, int number) {
        return key(id, ByteBuffer.allocate(Short.BYTES).putShort((short) number).array());
    }

    Bytes key(String id, String digest) {
        return key(id, digest.getBytes(UTF_8));
    }

    private Bytes key(String id, byte[] part) {
        byte[] node = key(id).get();
        return Bytes.wrap(ByteBuffer.allocate(node.length + 1 + part.length)
                .put(node)
                .put(ID_END)
                .put(part)
                .array());
    }

    Bytes key(long offset) {
        return Bytes.wrap(
                ByteBuffer.allocate(1 + Long.BYTES).put(tag).putLong(offset).array());
    }

    static long offset(byte[] key) {
        return ByteBuffer.wrap(key).getLong(1);
    }

    /** The least key of this section that is above the given one, if any is given. */
    Bytes after(@Nullable Bytes key) {
        return key == null ? key("") : Bytes.wrap(Arrays.copyOf(key.get(), key.get().length + 1));
    }

    /** A key above all of this section: no UTF-8 text or offset starts with 0xFF. */
    Bytes end() {
        return Bytes.wrap(new byte[] {tag, (byte) 0xFF});
    }
}
