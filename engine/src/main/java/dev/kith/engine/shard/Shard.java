package dev.kith.engine.shard;

import dev.kith.engine.limits.Texts;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.query.Adjacency;
import dev.kith.engine.report.AuditStatus;
import dev.kith.engine.report.GraphStats;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.report.ScoreDistribution;
import dev.kith.engine.settings.GraphSettings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One shard's profiles, indexes and lists. It stores and sends nothing itself: its driver hands in changes and
 * messages, calls {@link #step} while it {@link #hasWork has work}, and carries out each {@link Outcome}. Its only I/O
 * is to the derived files of a memory budget.
 *
 * <p>One thread at a time may call a shard. A step uses every core and may take seconds for a large backlog, so a
 * service calls it from a thread of its own. All other calls are short.
 *
 * <p>To resume from stored state, restore every profile that has no change outstanding, then those nodes' lists and
 * search marks; then hand in the outstanding changes and unfinished messages again, in their first order.
 */
public interface Shard extends AutoCloseable {
    /**
     * An empty shard.
     *
     * @param epoch higher at each opening of this shard, and below 2<sup>24</sup>: it tells answers to an earlier
     *     opening's searches apart
     */
    static Shard open(GraphSettings settings, int index, long epoch) {
        return new LiveShard(settings, index, epoch, LiveShard.Driver.SERVICE);
    }

    /** The shard that holds a node. This never changes between releases. */
    static int owner(String id, int shards) {
        return Math.floorMod(Texts.hash(id), shards);
    }

    /** Loads a stored profile. A source that gets no {@link #restoreList} is searched in the first steps. */
    void restoreProfile(String id, Profile profile);

    /** Loads a list as it was last published. Entries for nodes that were not restored are dropped and refilled. */
    void restoreList(String id, List<Neighbor> neighbors);

    /** Repeats a search that was still waiting for other shards. */
    void restoreSearch(Outcome.OpenSearch search);

    /**
     * Carries the effort and the recall estimate over from the {@link #stats} and the {@link #auditStatus} of an earlier
     * opening, after the profiles. An effort of 0 is unknown.
     */
    void restoreAudit(int effort, @Nullable Double estimatedRecall, long auditedAt);

    /** Indexes what was restored, which the first step would do otherwise. It takes as long as a large step. */
    default void finishRestoring() {}

    /**
     * Queues a node's new profile; a later change to the same node replaces it. A backlog that is a large share of the
     * graph is built in bulk, so let many changes pile up before the next step.
     *
     * @param profile admitted by the schema, or null to delete the node
     * @param sequence comes back in {@link Outcome#applied}
     */
    void change(String id, @Nullable Profile profile, long sequence);

    /**
     * Queues messages from another shard.
     *
     * @param sequence rises with every call, and comes back in {@link Outcome#receivedThrough}
     */
    void receive(int from, List<Message> messages, long sequence);

    /** Starts a full recompute, unless one is running. It shares the steps with the live work; an outcome reports its end. */
    void startRecompute();

    boolean isRecomputing();

    /**
     * Starts a survey, unless one is running: the next steps compare a fresh sample of lists with brute force, and its
     * recall replaces the estimate. That changes no list, but for one with a wrong entry.
     */
    void startSurvey();

    /** Whether {@link #step} has something to do now. A shard that only waits for answers has not. */
    boolean hasWork();

    /** Works through one micro-batch. An outcome holds a few thousand lists at most; the rest follow in later steps. */
    Outcome step();

    GraphStats stats();

    AuditStatus auditStatus();

    /** The scores of all listed pairs; reads every list. */
    ScoreDistribution distribution();

    /** The node's list as of the last step, or null if it is not a source of this shard. */
    @Nullable
    List<Neighbor> neighbors(String id);

    /** This shard's nodes that list the given one, which may belong to any shard; best first. */
    List<Neighbor> listedBy(String id);

    /**
     * This shard's best targets for a profile that is not stored, best first.
     *
     * @throws dev.kith.engine.profile.InvalidEventException if the profile does not fit the schema
     */
    List<Neighbor> search(Profile profile, int limit);

    /** The edges of the published lists. */
    Adjacency similarityEdges();

    /** The profiles' links, of the relationship types that count. */
    Adjacency linkEdges();

    /**
     * Has the running step, and any later one, end soon with a {@link java.util.concurrent.CancellationException}. Any
     * thread may call it. The shard is then good only for {@link #close}.
     */
    void cancel();

    /** Stops the shard's threads and deletes its derived files. */
    @Override
    void close();
}
