package dev.kith.engine.search;

import dev.kith.engine.kind.Value;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.report.DiskStats;
import java.util.Map;

/**
 * Holds a shard's property values, and improves its lists by searching among them. Nothing else in a shard scores a
 * pair, so this is all that depends on where the values are kept.
 *
 * <p>Queries are residents or visitors, none twice. Each search offers the pairs that it scores to both ends, and
 * commits. A series of searches ends with {@link #finish}, before any value changes or any floor is lowered.
 */
public interface NodeValues extends AutoCloseable {
    /** An effort at which a search misses nothing. */
    int EXHAUSTIVE = Integer.MAX_VALUE;

    /** Up to so many residents, the default sampler scans them all. */
    int SMALL_GRAPH = 2048;

    /** Takes the schema over once a profile has decided more of it. */
    void adopt(ProfileSchema schema);

    /** Sets the canonical values of a slot that has none. Its roles are set already. */
    void put(int slot, Map<String, Value> values);

    Map<String, Value> values(int slot);

    /** Drops the slot's values, before it loses its roles. */
    void remove(int slot);

    /** Does now what the next search would have to do first. */
    void prepare();

    /**
     * Gives each query its first candidates.
     *
     * @param effort about how many each gets from each index
     * @return whether that was exact, which leaves nothing for a join to find
     */
    boolean seed(int[] queries, int effort);

    /** Runs rounds of NN-Descent around the queries. */
    Rounds join(int[] queries, int maxRounds);

    /** Scores each query against each of a few residents. */
    void compare(int[] queries, int[] residents);

    /** Completes the queries' own lists, down to their floors, by brute force. */
    void searchExactly(int[] queries);

    void finish();

    /** Seeds, joins and spreads, as a series of its own. */
    default Rounds search(int[] queries, int effort, int maxRounds, Spread spread) {
        Spread.Tally before = spread.tally(queries);
        Rounds rounds = Rounds.EXACT;
        if (!seed(queries, effort)) {
            rounds = join(queries, maxRounds);
            spread.run(before, effort);
        }
        finish();
        return rounds;
    }

    long pairsScored();

    default DiskStats diskStats() {
        return DiskStats.NONE;
    }

    @Override
    default void close() {}
}
