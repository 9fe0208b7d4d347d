package dev.kith.engine.shard;

import dev.kith.engine.report.Neighbor;
import dev.kith.engine.report.RecomputeStats;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one {@link Shard#step} leaves to be stored and sent, in the order of the components here.
 *
 * @param snapshot how far the snapshots of rarities have come
 * @param searching nodes that have begun to wait for other shards
 * @param messages to send, in order
 * @param lists to publish; one may equal what was last published for its node
 * @param searched nodes that wait for no other shard any more, if they did
 * @param changesDone how many more calls of {@link Shard#change} are done with, oldest first
 * @param batchesDone the same for {@link Shard#receive}
 * @param recompute set when a full recompute has just finished
 */
public record Outcome(
        SnapshotNews snapshot,
        List<OpenSearch> searching,
        List<Envelope> messages,
        List<ListUpdate> lists,
        List<String> searched,
        int changesDone,
        int batchesDone,
        @Nullable RecomputeStats recompute) {
    /**
     * A number is 0 where there is no news.
     *
     * @param joined to store before any message is sent
     * @param untilDue goes with that, as in {@link SnapshotProgress}
     * @param pieces of a snapshot that is now whole, to store for {@link Restoration#snapshot}
     * @param scored to store once the lists are, like the changes that are done with
     */
    public record SnapshotNews(int joined, long untilDue, List<Message.Counts> pieces, int scored) {}

    /** A node that waits for other shards. */
    public record OpenSearch(String id, Message.Purpose purpose) {}

    /** Messages for one shard. */
    public record Envelope(int to, List<Message> messages) {}

    /** A node's list; null when the node was deleted or is no longer a source. */
    public record ListUpdate(String id, @Nullable List<Neighbor> neighbors) {}
}
