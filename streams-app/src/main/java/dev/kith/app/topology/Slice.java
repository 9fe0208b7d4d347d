package dev.kith.app.topology;

import java.time.Duration;

/** A stretch of the stream thread's time. */
record Slice(long endNanos) {
    static Slice of(Duration length) {
        return new Slice(System.nanoTime() + length.toNanos());
    }

    boolean lasts() {
        return System.nanoTime() - endNanos < 0;
    }
}
