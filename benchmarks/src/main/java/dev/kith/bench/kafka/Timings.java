package dev.kith.bench.kafka;

import java.util.ArrayList;
import java.util.List;

/** How long each of many things took, by when it was due. Times are {@link System#nanoTime}s. */
public final class Timings {
    private final List<Timing> timings = new ArrayList<>();

    private record Timing(long due, long done) {}

    synchronized void add(long due, long done) {
        timings.add(new Timing(due, done));
    }

    /** The milliseconds that this share of what was due in a period took at most; NaN if nothing was. */
    public synchronized double percentile(double share, long from, long to) {
        double[] millis = timings.stream()
                .filter(timing -> timing.due() >= from && timing.due() < to)
                .mapToDouble(timing -> (timing.done() - timing.due()) / 1e6)
                .sorted()
                .toArray();
        return millis.length == 0 ? Double.NaN : millis[(int) Math.ceil(share * millis.length) - 1];
    }
}
