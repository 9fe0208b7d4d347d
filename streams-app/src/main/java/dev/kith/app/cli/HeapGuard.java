package dev.kith.app.cli;

import dev.kith.app.failure.Causes;
import dev.kith.engine.estimate.Census;
import dev.kith.engine.estimate.Estimate;
import dev.kith.engine.limits.Bytes;
import dev.kith.engine.profile.Event;
import dev.kith.engine.settings.GraphSettings;

/** Stops a run as soon as its graph cannot fit the heap, and says what it would need. */
final class HeapGuard {
    private static final int EVENTS_PER_CHECK = 1024;
    private static final long HEAP_STEP_MIB = 64;

    private final GraphSettings settings;
    private final long heapBytes;
    private Census census;
    private long events;

    /** Unwinds the run, so that its graph is garbage by the time the refusal is worded. */
    private static final class Exceeded extends RuntimeException {}

    HeapGuard(GraphSettings settings, long heapBytes) {
        this.settings = settings;
        this.heapBytes = heapBytes;
        census = new Census(settings);
    }

    /** Whether the heap is what ended a run, be it in a worker thread. */
    static boolean isExceededIn(Throwable failure) {
        Throwable root = Causes.rootOf(failure);
        return root instanceof Exceeded || root instanceof OutOfMemoryError;
    }

    void count(Event event) {
        census.add(event);
        if (++events % EVENTS_PER_CHECK == 0 && census.estimate().heap().min() > heapBytes) {
            throw new Exceeded();
        }
    }

    /** The refusal, with the estimate for the whole files if they can be read again. */
    CommandException refusal(InputFiles files, Console console) {
        Estimate estimate = census.estimate();
        String nodes = "the first %d nodes alone need";
        if (files.canBeReadAgain()) {
            census = new Census(settings);
            try {
                files.count(census, console, new InputFiles.Listener() {}, badRow -> {});
                estimate = census.estimate();
                nodes = "its %d nodes need";
            } catch (OutOfMemoryError e) {
                census = new Census(settings); // even counting takes too much, so the first estimate stands
            }
        }
        long enough = Math.max(estimate.heap().max(), heapBytes + heapBytes / 2);
        return CommandException.failed(
                "the graph does not fit the heap of %s: %s an estimated %s of memory; set JAVA_OPTS=-Xmx%dm, or %s --memory-budget"
                        .formatted(
                                Bytes.format(heapBytes),
                                nodes.formatted(estimate.nodeCount()),
                                estimate.heap(),
                                ((enough >> 20) / HEAP_STEP_MIB + 1) * HEAP_STEP_MIB,
                                settings.memoryBudget() == null ? "give a" : "lower the"));
    }
}
