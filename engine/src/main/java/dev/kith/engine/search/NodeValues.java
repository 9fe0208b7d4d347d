package dev.kith.engine.search;

import dev.kith.engine.kind.Value;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.report.DiskStats;
import java.util.Map;

/**
 * Holds a shard's property values, and scores pairs of them for the {@link Search}. Nothing else in a shard scores a
 * pair, so this is all that depends on where the values are kept.
 *
 * <p>Queries are residents or visitors, none twice. Each pair is offered to both ends, and the caller commits. A series
 * of searches ends with {@link #finish}, before any value changes or any floor is lowered.
 */
public interface NodeValues extends AutoCloseable {
    /** An effort at which a search misses nothing. */
    int EXHAUSTIVE = Integer.MAX_VALUE;

    /** Lists one query's candidates. It only reads the lists, and runs on all workers at once. */
    interface Candidates {
        int[] of(int query, int worker);
    }

    /** Takes the schema over once a profile has decided more of it. */
    void adopt(ProfileSchema schema);

    /** Sets the canonical values of a slot that has none. Its roles are set already. */
    void put(int slot, Map<String, Value> values);

    Map<String, Value> get(int slot);

    /** Drops the slot's values, before it loses its roles. */
    void remove(int slot);

    /** Does now what the next search would have to do first. */
    void prepare();

    /**
     * Scores each query against about so many candidates from each index, and returns whether that missed nothing. At
     * {@link #EXHAUSTIVE} it needs no index.
     */
    boolean scoreNearest(int[] queries, int effort);

    /** Scores each query against every target, which completes its own list. */
    void scoreTargets(int[] queries);

    void score(int[] queries, Candidates candidates);

    /** Scores each node against its {@link JoinCandidates}, but for those that this series has covered. */
    void scoreJoin(int[] nodes, boolean firstRound, long roundSeed);

    void finish();

    long pairsScored();

    default DiskStats diskStats() {
        return DiskStats.NONE;
    }

    @Override
    default void close() {}
}
