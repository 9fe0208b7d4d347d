package dev.kith.engine.shard;

import dev.kith.engine.profile.Profile;
import dev.kith.engine.report.Neighbor;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import java.util.List;

/**
 * What one shard tells another about a node. Messages from one sender must reach a receiver in order; they may be
 * repeated after a restart. Each fits a Kafka record.
 */
public sealed interface Message {
    String id();

    /** Why a shard asks for candidates. */
    enum Purpose {
        /** The profile is new: the receiver drops the node from its lists, and offers it to them afresh. */
        CHANGE,
        /** The list ran short, or is being recomputed. */
        REFILL,
        /** The list is being audited: the receiver searches by brute force, and offers the node to no list. */
        AUDIT
    }

    /**
     * Asks for the receiver's best candidates for one of the sender's nodes.
     *
     * @param ticket names this search; the answer repeats it
     * @param floor the sender has no use for lower scores
     */
    record Probe(String id, long ticket, Purpose purpose, Profile profile, float floor) implements Message {}

    /** The node is gone from the graph: the receiver drops it from its lists. */
    record Removal(String id) implements Message {}

    /**
     * Answers a probe.
     *
     * @param floor the score at which the candidates were cut off
     */
    record Answer(String id, long ticket, List<Neighbor> candidates, float floor) implements Message {}

    /**
     * A piece of the sender's part in a snapshot of rarities, or of a whole snapshot.
     *
     * @param id the name of a property
     * @param snapshot rises with each snapshot that any shard begins
     * @param nodes adds to the number that have a value
     * @param holders how many nodes have each item, by its key; nobody changes it
     * @param last whether this piece ends the part
     */
    record Counts(String id, int snapshot, long nodes, Long2IntMap holders, boolean last) implements Message {}
}
