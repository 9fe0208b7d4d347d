package dev.kith.engine.durable;

import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.shard.Message;
import dev.kith.engine.shard.Message.Purpose;

/**
 * What outlasts a crash. A {@link DurableShard} reads its own writes at once. A crash keeps, of its writes here and
 * to its {@link Sink}, all those up to the end of one of its calls.
 */
public interface Store {
    Table<String, Profile> profiles();

    /** Each as it was last published. */
    Table<String, PublishedList> lists();

    /** Marks the nodes whose last change does not show in the lists yet. */
    Table<String, Purpose> changes();

    /** Marks the nodes that wait for other shards' answers. */
    Table<String, Purpose> searches();

    /** The other shards' messages that are not done with, by their position. */
    Table<Long, Batch> inbox();

    /** The pieces of whole snapshots of rarities, in the order of their snapshots. */
    Table<Long, Message.Counts> snapshots();

    Summary summary();

    void save(Summary summary);

    /** Higher than every version before, of any node. */
    long nextVersion();

    /** Stores what a patch makes of the stored profile. A store may keep just the patch. */
    default void patch(Event.Patch patch, Profile after) {
        profiles().put(patch.id(), after);
    }

    /** Whether to store a replacement or a delete without reading what it replaces. Either answer is safe. */
    default boolean isNews(Event event) {
        return false;
    }
}
