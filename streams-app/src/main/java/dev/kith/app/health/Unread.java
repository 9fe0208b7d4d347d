package dev.kith.app.health;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The records between a consumer's position in one partition and the partition's end. Their age comes from when each end
 * was first seen, since producers may give records any timestamp. Times are those of {@link System#nanoTime}.
 */
final class Unread {
    /** Ends are noted this share of the wait apart, which keeps them few however long it lasts. */
    private static final double RESOLUTION = 0.01;

    private final Deque<End> ends = new ArrayDeque<>();
    private long position;
    private long end;
    private long movedAt;

    private record End(long offset, long seenAt) {}

    Unread(long now) {
        movedAt = now;
    }

    void update(long position, long end, long now) {
        if (position != this.position || count() == 0) {
            movedAt = now;
        }
        if (end < this.end) {
            ends.clear(); // the topic was made anew
        }
        this.position = position;
        this.end = end;
        ends.removeIf(seen -> seen.offset() <= position);
        boolean due = ends.isEmpty()
                || (end > ends.getLast().offset() && now - ends.getLast().seenAt() >= RESOLUTION * age(now).toNanos());
        if (end > position && due) {
            ends.add(new End(end, now));
        }
    }

    long position() {
        return position;
    }

    long count() {
        return Math.max(0, end - position);
    }

    /** How long the first of them has been there. */
    Duration age(long now) {
        return ends.isEmpty()
                ? Duration.ZERO
                : Duration.ofNanos(now - ends.getFirst().seenAt());
    }

    /** How long the position has stood still before them. */
    Duration standstill(long now) {
        return count() == 0 ? Duration.ZERO : Duration.ofNanos(now - movedAt);
    }

    /** Starts the standstill anew, as it has a known cause. */
    void excuse(long now) {
        movedAt = now;
    }
}
