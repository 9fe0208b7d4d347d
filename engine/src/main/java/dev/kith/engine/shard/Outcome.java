package dev.kith.engine.shard;

import dev.kith.engine.report.Neighbor;
import dev.kith.engine.report.RecomputeStats;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one {@link Shard#step} leaves to be stored and sent.
 *
 * <p>Outcomes are carried out in order, and each one's parts in the order of the components here. A crash may then
 * come between any two items, with no need for a transaction around a whole outcome: work is crossed off only after
 * all that follows from it is stored. For the same reason, marks, messages and lists may overtake the lists and the
 * crossing off of earlier outcomes, as long as they are not undone by them.
 *
 * @param searching nodes that wait for other shards: store a mark, in place of any earlier one, and give it to
 *     {@link Shard#restoreSearch}
 * @param messages to send, in order
 * @param lists to publish; one may equal what was last published for its node
 * @param searched nodes whose {@code searching} mark can go
 * @param applied changes that are done with, unless the node has a later one
 * @param receivedThrough the {@link Shard#receive} calls up to this sequence number are done with; -1 for no news
 * @param recompute set when a full recompute has just finished
 */
public record Outcome(
        List<OpenSearch> searching,
        List<Envelope> messages,
        List<ListUpdate> lists,
        List<String> searched,
        List<Applied> applied,
        long receivedThrough,
        @Nullable RecomputeStats recompute) {

    /**
     * A node that waits for other shards.
     *
     * @param changed whether they may have yet to learn of its profile
     */
    public record OpenSearch(String id, boolean changed) {}

    /** Messages for one shard. The transport may split them, keeping their order. */
    public record Envelope(int to, List<Message> messages) {}

    /** A node's list; null when the node was deleted or is no longer a source. */
    public record ListUpdate(String id, @Nullable List<Neighbor> neighbors) {}

    /** Names a call of {@link Shard#change}. */
    public record Applied(String id, long sequence) {}
}
