package dev.kith.app.failure;

import java.nio.file.FileSystemException;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.RetriableException;

/** Puts failures into words. */
public final class Causes {
    private static final int DEEPEST_CAUSE = 32;

    private Causes() {}

    /** The failure and its causes, outermost first. */
    public static Stream<Throwable> chainOf(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(DEEPEST_CAUSE);
    }

    public static Throwable rootOf(Throwable failure) {
        return chainOf(failure).reduce(failure, (outer, inner) -> inner);
    }

    /** Whether Kafka expects that another try may succeed. */
    public static boolean isPassing(Throwable failure) {
        return chainOf(failure).anyMatch(RetriableException.class::isInstance);
    }

    /** The end of a sentence, with its period. */
    public static String describe(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return "the JVM ran out of memory; give it more with JAVA_OPTS=-Xmx..., or use more shards or a"
                    + " memory-budget.";
        }
        if (failure instanceof FileSystemException file && file.getReason() == null) {
            return "the file " + file.getFile() + " is missing or may not be used.";
        }
        String message = failure.getMessage();
        String text = message == null || message.isBlank()
                ? failure.getClass().getSimpleName()
                : message.strip().lines().findFirst().orElseThrow();
        return text.endsWith(".") ? text : text + ".";
    }
}
