package dev.kith.engine.durable;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Holds back the changes of large nodes that keep changing. However small a change is, the engine indexes the whole
 * profile again and sends it to every other shard, which stores it. So once the engine has had a large profile, the
 * node's next changes gather for a pause that grows with that cost, and for up to a few such pauses while it does
 * not fall quiet. Other nodes pass it meanwhile.
 */
final class BusyNodes {
    private static final long BYTES_PER_MILLI = 200;

    /** Changes gather for one commit anyway. */
    private static final long SHORTEST_PAUSE_MILLIS = 100;

    private static final long LONGEST_PAUSE_MILLIS = 3_000;
    private static final long QUIET_MILLIS = 1_000;
    private static final int MOST_PAUSES = 5;

    private final int shards;
    private final Map<String, Pause> pauses = new HashMap<>();

    private static final class Pause {
        final long millis;
        final long began;
        long quietSince;
        boolean changed;
        boolean justChanged;

        Pause(long millis, long began) {
            this.millis = millis;
            this.began = began;
            this.quietSince = began;
        }

        /** It also ends if the clock was set back. */
        boolean isOver(long now) {
            boolean quiet = now - quietSince >= Math.min(millis, QUIET_MILLIS);
            return now - began >= (quiet ? millis : MOST_PAUSES * millis) || now < began;
        }
    }

    BusyNodes(int shards) {
        this.shards = shards;
    }

    /** Notes that the engine was given a profile of this size. */
    void handedOver(String id, long bytes, long now) {
        long millis = Math.min(bytes * shards / BYTES_PER_MILLI, LONGEST_PAUSE_MILLIS);
        if (millis >= SHORTEST_PAUSE_MILLIS) {
            pauses.put(id, new Pause(millis, now));
        }
    }

    /** Notes a change, and returns whether it has to wait for {@link #release}. */
    boolean holdsBack(String id) {
        Pause pause = pauses.get(id);
        if (pause != null) {
            pause.changed = true;
            pause.justChanged = true;
        }
        return pause != null;
    }

    /** Ends the pauses that are over, and passes on those of their nodes that have changed. */
    void release(long now, Consumer<String> changed) {
        pauses.entrySet().removeIf(entry -> {
            Pause pause = entry.getValue();
            if (pause.justChanged) {
                pause.justChanged = false;
                pause.quietSince = now;
            }
            boolean over = pause.isOver(now);
            if (over && pause.changed) {
                changed.accept(entry.getKey());
            }
            return over;
        });
    }
}
