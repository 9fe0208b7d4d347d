package dev.kith.engine.durable;

import java.time.Duration;

/** A stretch of a driver's time. A shard asks it before each piece of work. */
public interface Slice {
    Slice ENDLESS = () -> true;

    static Slice of(Duration length) {
        long end = System.nanoTime() + length.toNanos();
        return () -> System.nanoTime() - end < 0;
    }

    boolean lasts();
}
