package dev.kith.bench.kafka;

import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.vector.VectorMetric;
import dev.kith.engine.report.Neighbor;
import dev.kith.formats.output.ListChange;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Changes and queries at fixed rates on a loaded graph of vectors. Each is timed from when it was due, so a
 * stall counts against all that it holds up. Of five changes one deletes a node, one inserts one and three replace a
 * vector, which keeps the graph's size; no node changes twice.
 */
public final class LiveLoad implements AutoCloseable {
    public static final int QUERIES_PER_SECOND = 100;

    private static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(5);
    private static final long QUERY_NANOS = TimeUnit.SECONDS.toNanos(1) / QUERIES_PER_SECOND;
    private static final int DELETED = -1;

    private final Rig rig;
    private final KithProcess kith;
    private final int nodes;
    private final Metric metric;
    private final double changesPerNano;
    private final List<Integer> victims;
    private final Map<Integer, Integer> newRows = new ConcurrentHashMap<>();
    private final Map<Integer, Long> dueAt = new ConcurrentHashMap<>();
    private final Timings updates = new Timings();
    private final Timings queries = new Timings();
    private final Random random = new Random(4);
    private final ScheduledExecutorService clock = Executors.newScheduledThreadPool(2);
    private final AtomicReference<Exception> failure = new AtomicReference<>();
    private long start;
    private int changes;
    private int asked;

    private interface Job {
        void run() throws IOException;
    }

    /** The graph holds the first {@code nodes} rows. Changes take the rows after them. */
    public LiveLoad(Rig rig, KithProcess kith, int nodes, double changesPerSecond, Metric metric) {
        this.metric = metric;
        this.rig = rig;
        this.kith = kith;
        this.nodes = nodes;
        changesPerNano = changesPerSecond / 1e9;
        victims = new ArrayList<>(IntStream.range(0, nodes).boxed().toList());
        Collections.shuffle(victims, random);
    }

    /** Starts both schedules at the same moment, a second from now. */
    public void start() {
        start = System.nanoTime() + TimeUnit.SECONDS.toNanos(1);
        rig.tail().listen(this::onRecord);
        repeat(this::sendDue, TICK_NANOS);
        repeat(this::askDue, QUERY_NANOS);
    }

    /** Lets the load run for a while. */
    public void sustain(Duration length) throws IOException {
        Daemon.sleep(length);
        if (failure.get() != null) {
            throw new IOException("the load stopped: " + failure.get().getMessage(), failure.get());
        }
    }

    /** Ends the load, and returns once every change has shown in the output. */
    public void finish() throws IOException {
        clock.shutdown();
        Daemon.sleep(Duration.ofSeconds(1));
        rig.feed().flush();
        kith.awaitSettled();
        rig.tail().catchUp();
        if (!dueAt.isEmpty()) {
            throw new IOException(dueAt.size() + " changes never showed in the output");
        }
    }

    /** From a change to the arrival of its node's new list or tombstone. */
    public Timings updates() {
        return updates;
    }

    public Timings queries() {
        return queries;
    }

    @Override
    public void close() {
        clock.shutdownNow();
    }

    private void repeat(Job job, long periodNanos) {
        Runnable guarded = () -> {
            try {
                job.run();
            } catch (IOException | RuntimeException e) {
                failure.compareAndSet(null, e);
            }
        };
        var unused = clock.scheduleAtFixedRate(guarded, start - System.nanoTime(), periodNanos, TimeUnit.NANOSECONDS);
    }

    private void sendDue() {
        for (; changes < (System.nanoTime() - start) * changesPerNano; changes++) {
            if (changes >= Math.min(nodes, rig.feed().rowCount() - nodes)) {
                throw new IllegalStateException("it ran out of nodes to change, or of rows");
            }
            int row = nodes + changes;
            boolean deletes = changes % 5 == 0;
            int node = changes % 5 == 1 ? row : victims.get(changes);
            newRows.put(node, deletes ? DELETED : row);
            dueAt.put(node, start + (long) (changes / changesPerNano));
            rig.feed().send(deletes ? ~node : node, row);
        }
    }

    private void askDue() throws IOException {
        long due = start + asked++ * QUERY_NANOS;
        int node = random.nextInt(nodes);
        if (kith.neighbors(node).isMissingNode() && newRows.getOrDefault(node, node) != DELETED) {
            throw new IOException("a query for node " + node + " failed");
        }
        queries.add(due, System.nanoTime());
    }

    private void onRecord(int node, long arrival) {
        Long due = dueAt.get(node);
        if (due != null && showsChange(node, rig.tail().list(node))) {
            dueAt.remove(node);
            updates.add(due, arrival);
        }
    }

    /** A record that was under way when the change was sent has the scores of the old vector. */
    private boolean showsChange(int node, @Nullable ListChange list) {
        int row = newRows.getOrDefault(node, node);
        if (row == DELETED || list == null) {
            return row == DELETED && list == null;
        }
        return list.neighbors().stream().anyMatch(neighbor -> isScoredFrom(row, neighbor));
    }

    private boolean isScoredFrom(int row, Neighbor neighbor) {
        int other = Integer.parseInt(neighbor.id());
        int otherRow = newRows.getOrDefault(other, other);
        return otherRow != DELETED
                && Math.abs(score(rig.feed().row(row), rig.feed().row(otherRow)) / neighbor.similarity() - 1) < 1e-6;
    }

    private double score(float[] a, float[] b) {
        double dot = 0;
        double aa = 0;
        double bb = 0;
        for (int i = 0; i < a.length; i++) {
            dot += (double) a[i] * b[i];
            aa += (double) a[i] * a[i];
            bb += (double) b[i] * b[i];
        }
        return metric == VectorMetric.COSINE
                ? (1 + dot / Math.sqrt(aa * bb)) / 2
                : 1 / (1 + Math.sqrt(Math.max(0, aa + bb - 2 * dot)));
    }
}
