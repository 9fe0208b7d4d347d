package dev.kith.app.topology;

import dev.kith.app.store.Section;
import dev.kith.app.store.ShardStore;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.shard.Outcome;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.function.LongConsumer;

/**
 * The nodes whose last change does not show in the lists yet. Each has a mark in the store, which outlasts a crash, and
 * its id in memory; {@link Profiles} keeps its profile until the engine has room for it.
 *
 * <p>Changes reach the engine in rounds. While input floods in, the next round is put off, so that the engine sees the
 * flood as one backlog, builds it in bulk, and publishes each list once.
 */
final class Backlog {
    /**
     * In a flood, a round waits for as long as the flood had lasted before it, within these bounds. Each round of a
     * long first load thus doubles the graph, which keeps the lists published per node near two.
     */
    static final long SHORTEST_FLOOD_WAIT_MILLIS = 15_000;

    private static final long LONGEST_FLOOD_WAIT_MILLIS = 120_000;

    /** No round starts while the engine still has more changes than this. */
    private static final int HANDED_LIMIT = 10_000;

    private final ShardStore store;
    private final Profiles profiles;
    private final EngineWorker worker;
    private final LongConsumer onApplied;
    private final BusyNodes busy;
    private final Map<String, Change> open = new HashMap<>();
    private final Queue<String> waiting = new ArrayDeque<>();
    private long waitingSince;
    private long floodedSince;
    private long lastSequence;
    private int leftInRound;

    private static final class Change {
        static final long WAITING = -1;

        /** Of the first event that waited for this turn; 0 if that came before the shard was opened. */
        final long timestamp;

        long sequence = WAITING;

        Change(long timestamp) {
            this.timestamp = timestamp;
        }
    }

    /** {@code onApplied} is given the timestamp of each event whose lists have been written. */
    Backlog(ShardStore store, Profiles profiles, EngineWorker worker, int shards, LongConsumer onApplied) {
        this.busy = new BusyNodes(shards);
        this.store = store;
        this.profiles = profiles;
        this.worker = worker;
        this.onApplied = onApplied;
    }

    /** Notes that the node's stored profile has changed. */
    void add(String id, long timestamp) {
        boolean heldBack = busy.holdsBack(id);
        Change change = open.get(id);
        if (change == null) {
            store.markChange(id);
        }
        if (change == null || change.sequence != Change.WAITING) {
            open.put(id, new Change(timestamp));
            if (!heldBack) {
                waiting.add(id);
            }
        }
    }

    /** Takes up a change whose mark is in the store already. */
    void resume(String id) {
        if (open.putIfAbsent(id, new Change(0)) == null) {
            waiting.add(id);
        }
    }

    boolean contains(String id) {
        return open.containsKey(id);
    }

    int size() {
        return open.size();
    }

    /** Whether the engine has only part of a round, and so should not step yet. */
    boolean isMidRound() {
        return leftInRound > 0;
    }

    void feed(boolean flooded, long now, Slice slice) {
        busy.release(now, waiting::add);
        if (waiting.isEmpty() || waitingSince == 0) {
            waitingSince = now;
        }
        if (!flooded || floodedSince == 0) {
            floodedSince = now;
        }
        long floodWait =
                Math.min(Math.max(waitingSince - floodedSince, SHORTEST_FLOOD_WAIT_MILLIS), LONGEST_FLOOD_WAIT_MILLIS);
        boolean due = !flooded || now - waitingSince >= floodWait;
        if (leftInRound == 0 && due && open.size() - waiting.size() <= HANDED_LIMIT) {
            leftInRound = waiting.size();
            waitingSince = now;
        }
        while (leftInRound > 0 && worker.hasRoom() && slice.lasts()) {
            handOver(waiting.remove(), now);
            leftInRound--;
        }
    }

    /** Crosses a change off, unless its node has changed again since. */
    void finish(Outcome.Applied applied) {
        Change change = open.get(applied.id());
        if (change != null && change.sequence == applied.sequence()) {
            open.remove(applied.id());
            store.remove(Section.CHANGES, applied.id());
            if (change.timestamp > 0) {
                onApplied.accept(change.timestamp);
            }
        }
    }

    private void handOver(String id, long now) {
        long sequence = ++lastSequence;
        Objects.requireNonNull(open.get(id)).sequence = sequence;
        Profile profile = profiles.take(id);
        long bytes = profile == null ? 0 : profile.bytes();
        busy.handedOver(id, bytes, now);
        worker.submit(bytes, shard -> shard.change(id, profile, sequence));
    }
}
