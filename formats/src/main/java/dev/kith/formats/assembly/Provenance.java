package dev.kith.formats.assembly;

import dev.kith.engine.kind.set.ItemSet;
import dev.kith.formats.events.RowKey;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one shard remembers of where its nodes' profiles came from. Putting null, or no givers, forgets. */
public interface Provenance {
    /**
     * What the last record with a key wrote.
     *
     * @param items by property; empty if the record wrote the node itself
     * @param sharing as in {@link RowKey}
     */
    record Written(String id, Map<String, ItemSet> items, int sharing) {}

    /** What a key's home shard knows of it. */
    enum Use {
        /** A record had the key, so a delete must not take it for an id. */
        ROW,
        /** Several rows of one node had that node's id as their key. */
        ID
    }

    @Nullable
    Written written(String digest);

    void putWritten(String digest, @Nullable Written written);

    /** Only for a key that has its home. */
    @Nullable
    Use use(RowKey key);

    void putUse(RowKey key, @Nullable Use use);

    /** The remembered rows that give the node the item with this digest. */
    Givers givers(String id, String item);

    void putGivers(String id, String item, Givers givers);

    /** Null for a node that has all it has from the first input's own records. */
    @Nullable
    Sources sources(String id);

    void putSources(String id, @Nullable Sources sources);

    /** By how many the input's collected rows with a key of their own outnumber the others, of late. */
    int ownKeyLead(String input);

    void putOwnKeyLead(String input, int lead);

    /** Whether any key may be known here. Until one is, a record whose key is its id needs no look-up. */
    boolean hasKeys();
}
