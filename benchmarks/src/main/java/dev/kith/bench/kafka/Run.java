package dev.kith.bench.kafka;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * A stretch of a workload's events, timed from when the first can be read until a consumer has the last record.
 *
 * @param cpuSeconds of the process that runs the topology
 */
public record Run(int from, int to, long records, double seconds, double cpuSeconds) {
    /** Too few to count as a flood, which Kith would gather and build in bulk. */
    private static final int STEADY_WINDOW = 2_000;

    private static final Duration WINDOW_POLL = Duration.ofMillis(100);
    private static final Duration LULL = Duration.ofMillis(200);

    private interface Sender {
        /** Returns the {@link System#nanoTime} from which the first event could be read. */
        long send() throws IOException;
    }

    /** Gives Kith the events as one backlog. */
    public static Run atOnce(Rig rig, KithProcess kith, int from, int to) throws IOException {
        return measure(rig, kith.daemon(), from, to, () -> rig.feed().sendAtOnce(from, to), settled(rig, kith));
    }

    /** Gives Kith the events as fast as it takes them, with at most {@link #STEADY_WINDOW} not yet in the lists. */
    public static Run steadily(Rig rig, KithProcess kith, int from, int to) throws IOException {
        return measure(rig, kith.daemon(), from, to, () -> pace(rig.feed(), kith, from, to), settled(rig, kith));
    }

    /** Has the {@link Ceiling} make the writes of these runs, each from one backlog, which suits it best. */
    public static List<Run> withoutComputing(Rig rig, List<Run> runs) throws IOException {
        Daemon ceiling = rig.serveCeiling(runs.stream()
                .map(run -> new Ceiling.Quota(run.events(), run.records()))
                .toList());
        List<Run> repeated = new ArrayList<>();
        for (Run run : runs) {
            long records = rig.tail().records() + run.records();
            repeated.add(measure(
                    rig,
                    ceiling,
                    run.from(),
                    run.to(),
                    () -> rig.feed().sendAtOnce(run.from(), run.to()),
                    () -> rig.tail().records() >= records));
        }
        return repeated;
    }

    public int events() {
        return to - from;
    }

    public double eventsPerSecond() {
        return events() / seconds;
    }

    private static Run measure(Rig rig, Daemon daemon, int from, int to, Sender sender, Daemon.Condition done)
            throws IOException {
        Tail tail = rig.tail();
        long recordsBefore = tail.records();
        double cpuBefore = daemon.cpuSeconds();
        long start = sender.send();
        daemon.await(done);
        double cpuSeconds = daemon.cpuSeconds() - cpuBefore;
        tail.catchUp();
        return new Run(from, to, tail.records() - recordsBefore, (tail.lastArrival() - start) / 1e9, cpuSeconds);
    }

    /** Asks only in a lull of the output, since each question costs Kith and the broker some requests. */
    private static Daemon.Condition settled(Rig rig, KithProcess kith) {
        Tail tail = rig.tail();
        long before = tail.records();
        return () -> tail.records() > before
                && System.nanoTime() - tail.lastArrival() > LULL.toNanos()
                && kith.stats().path("settled").asBoolean();
    }

    /** The rows before {@code from} must be all that Kith has had. */
    private static long pace(Feed feed, KithProcess kith, int from, int to) throws IOException {
        long start = System.nanoTime();
        for (int row = from; row < to; Daemon.sleep(WINDOW_POLL)) {
            JsonNode stats = kith.stats();
            if (stats.isMissingNode()) {
                kith.awaitReady();
            }
            int finished = stats.path("eventsProcessed").asInt()
                    - stats.path("pending").asInt();
            for (; row < Math.min(to, finished + STEADY_WINDOW); row++) {
                feed.send(row);
            }
        }
        feed.flush();
        return start;
    }
}
