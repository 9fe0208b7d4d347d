package dev.kith.app.kafka;

import dev.kith.app.failure.ServiceException;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Waits for things that Kafka offers no notice of. */
public final class Waiting {
    private static final Duration STEP = Duration.ofMillis(100);

    private Waiting() {}

    /** Returns whether the condition came true in time. */
    public static boolean until(Duration patience, BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > patience.toNanos()) {
                return false;
            }
            sleep(STEP);
        }
        return true;
    }

    public static void sleep(Duration length) {
        try {
            Thread.sleep(length.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw ServiceException.failed("Interrupted while starting.", e);
        }
    }
}
