package dev.kith.engine.durable;

import dev.kith.engine.profile.Profile;
import dev.kith.engine.shard.Message.Purpose;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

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
    private static final long SHORTEST_FLOOD_WAIT_MILLIS = 15_000;

    private static final long LONGEST_FLOOD_WAIT_MILLIS = 120_000;

    /** No round starts while the engine still has more changes than this. */
    private static final int HANDED_LIMIT = 10_000;

    private final Table<String, Purpose> marks;
    private final Profiles profiles;
    private final EngineWorker worker;
    private final Sink sink;
    private final BusyNodes busy;

    /** Each node's latest change. */
    private final Map<String, Change> open = new HashMap<>();

    private final Queue<Change> waiting = new ArrayDeque<>();
    private final Queue<Change> handed = new ArrayDeque<>();
    private long waitingSince;
    private long floodedSince;
    private int leftInRound;
    private @Nullable Runnable afterNextRound;
    private @Nullable Runnable afterThisRound;

    /** All the events of one node that the engine gets at once. */
    private static final class Change {
        final String id;

        /** Of the first event; 0 if that came before the shard was opened. */
        final long timestamp;

        boolean handed;

        Change(String id, long timestamp) {
            this.id = id;
            this.timestamp = timestamp;
        }
    }

    Backlog(Table<String, Purpose> marks, Profiles profiles, EngineWorker worker, int shards, Sink sink) {
        this.marks = marks;
        this.profiles = profiles;
        this.worker = worker;
        this.sink = sink;
        this.busy = new BusyNodes(shards);
    }

    /** Notes that the node's stored profile has changed. */
    void add(String id, long timestamp) {
        boolean heldBack = busy.holdsBack(id);
        Change last = open.get(id);
        if (last == null) {
            marks.put(id, Purpose.CHANGE);
        }
        if (last == null || last.handed) {
            Change change = new Change(id, timestamp);
            open.put(id, change);
            if (!heldBack) {
                waiting.add(change);
            }
        }
    }

    /** Takes up a change whose mark is in the store already. */
    void resume(String id) {
        Change change = new Change(id, 0);
        if (open.putIfAbsent(id, change) == null) {
            waiting.add(change);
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

    /** Runs the action once the engine has every change that is open now. */
    void whenHandedOver(Runnable action) {
        afterNextRound = action;
    }

    void feed(boolean flooded, long now, Slice slice) {
        busy.release(
                afterNextRound == null ? now : Long.MAX_VALUE, id -> waiting.add(Objects.requireNonNull(open.get(id))));
        if (waiting.isEmpty() || waitingSince == 0) {
            waitingSince = now;
        }
        if (!flooded || floodedSince == 0) {
            floodedSince = now;
        }
        long floodWait =
                Math.min(Math.max(waitingSince - floodedSince, SHORTEST_FLOOD_WAIT_MILLIS), LONGEST_FLOOD_WAIT_MILLIS);
        boolean due = !flooded || now - waitingSince >= floodWait;
        if (leftInRound == 0 && due && handed.size() <= HANDED_LIMIT) {
            leftInRound = waiting.size();
            afterThisRound = afterNextRound;
            afterNextRound = null;
            waitingSince = now;
        }
        while (leftInRound > 0 && worker.hasRoom() && slice.lasts()) {
            handOver(waiting.remove(), now);
            leftInRound--;
        }
        if (leftInRound == 0 && afterThisRound != null) {
            afterThisRound.run();
            afterThisRound = null;
        }
    }

    /** Crosses off the oldest change that the engine was given, unless its node has changed again since. */
    void finishOldest() {
        Change change = handed.remove();
        if (open.remove(change.id, change)) {
            marks.put(change.id, null);
            if (change.timestamp > 0) {
                sink.applied(change.timestamp);
            }
        }
    }

    private void handOver(Change change, long now) {
        change.handed = true;
        handed.add(change);
        Profile profile = profiles.take(change.id);
        long bytes = profile == null ? 0 : profile.bytes();
        busy.handedOver(change.id, bytes, now);
        worker.submit(bytes, shard -> shard.change(change.id, profile));
    }
}
