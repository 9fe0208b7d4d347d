package dev.kith.app.cli;

import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Adds up the time of many pieces of work. */
final class Stopwatch {
    private long nanos;

    <T> T measure(Supplier<T> work) {
        long start = System.nanoTime();
        try {
            return work.get();
        } finally {
            nanos += System.nanoTime() - start;
        }
    }

    void add(Runnable work) {
        measure(() -> {
            work.run();
            return this;
        });
    }

    long millis() {
        return TimeUnit.NANOSECONDS.toMillis(nanos);
    }
}
