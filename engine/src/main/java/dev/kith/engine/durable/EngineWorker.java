package dev.kith.engine.durable;

import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.report.AuditStatus;
import dev.kith.engine.report.GraphStats;
import dev.kith.engine.shard.Lookups;
import dev.kith.engine.shard.Outcome;
import dev.kith.engine.shard.Shard;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Stands between a {@link DurableShard} and its engine. The shard submits calls and takes outcomes, and never waits. Both
 * queues are bounded: while outcomes are not taken the engine stops stepping, so changes gather into larger batches.
 *
 * <p>A service {@linkplain #start gives the engine a thread}, because a step may take longer than a transaction may stay
 * open; any thread may then call the public methods. Other drivers {@linkplain #takeTurn give it its turns} themselves.
 */
public final class EngineWorker {
    private static final long QUEUED_BYTES = 4 << 20;
    private static final int CALL_OVERHEAD = 256;
    private static final int QUEUED_OUTCOMES = 2;
    private static final Duration IDLE_POLL = Duration.ofSeconds(1);

    private final int index;
    private final Supplier<Shard> opener;
    private final BlockingQueue<Call> calls = new LinkedBlockingQueue<>();
    private final BlockingQueue<Outcome> outcomes = new ArrayBlockingQueue<>(QUEUED_OUTCOMES);
    private final AtomicLong queuedBytes = new AtomicLong();
    private final AtomicInteger recomputesAsked = new AtomicInteger();
    private final CompletableFuture<Void> stopped = new CompletableFuture<>();

    /** Fair, so that readers and steps take turns. */
    private final ReentrantLock turn = new ReentrantLock(true);

    private volatile @Nullable Thread thread;
    private volatile @Nullable Shard shard;
    private volatile @Nullable Figures figures;
    private volatile @Nullable Throwable failure;
    private volatile boolean loaded;
    private volatile boolean mayStep;
    private volatile boolean working;
    private volatile boolean closed;
    private volatile int recomputesStarted;
    private int recomputesTaken;
    private volatile long openWork;
    private volatile long turnEndedAt = System.nanoTime();

    private record Call(long bytes, Consumer<Shard> action) {}

    /** The engine's figures after its last call or step. */
    public record Figures(
            GraphStats stats, AuditStatus audit, boolean recomputing, ProfileSchema schema, long untilSnapshot) {}

    EngineWorker(int index, Supplier<Shard> opener) {
        this.index = index;
        this.opener = opener;
    }

    /** The engine opens only after its predecessor has stopped, as both would need the memory and the same files. */
    public void start(CompletableFuture<Void> predecessor) {
        Thread own = new Thread(() -> run(predecessor), "kith-shard-" + index);
        own.setDaemon(true);
        thread = own;
        own.start();
    }

    boolean hasRoom() {
        return queuedBytes.get() < QUEUED_BYTES;
    }

    /** Queues a call that holds about this many bytes. It runs after the next {@link #wake}. */
    void submit(long bytes, Consumer<Shard> action) {
        queuedBytes.addAndGet(bytes + CALL_OVERHEAD);
        calls.add(new Call(bytes + CALL_OVERHEAD, action));
    }

    /** Queues the last of the calls that bring the engine up to the store. */
    void endLoad(Consumer<Shard> lastCall) {
        submit(0, lastCall.andThen(this::readFigures).andThen(engine -> loaded = true));
    }

    /** Has the worker make the submitted calls, and then step if it may. */
    void wake(boolean mayStep) {
        if (mayStep != this.mayStep || !calls.isEmpty()) {
            this.mayStep = mayStep;
            wake();
        }
    }

    /** Has the worker make the submitted calls, with its leave to step as it was. */
    void wake() {
        LockSupport.unpark(thread);
    }

    @Nullable
    Outcome takeOutcome() {
        Outcome outcome = outcomes.poll();
        if (outcome != null) {
            wake();
        }
        return outcome;
    }

    /** Whether every call was made, the engine has no work, and every outcome was taken. */
    boolean isIdle() {
        return queuedBytes.get() == 0 && !working && outcomes.isEmpty();
    }

    void setOpenWork(long pieces) {
        openWork = pieces;
    }

    /** The shard's changes, messages and searches that are not crossed off, whether or not the engine has seen them. */
    public long openWork() {
        return openWork;
    }

    /** Whether the engine holds, and has indexed, all that the store did when the shard was opened. */
    public boolean isLoaded() {
        return loaded;
    }

    /** Throws ShardUnavailableException until the engine {@linkplain #isLoaded is loaded}. */
    public Figures figures() {
        checkLoaded();
        return Objects.requireNonNull(figures);
    }

    private void checkLoaded() {
        if (!loaded) {
            throw new ShardUnavailableException("Shard " + index + " is loading.");
        }
    }

    /** One that takes a snapshot of rarities starts only when the engine has the shard's open changes. */
    public void startRecompute() {
        if (figures().schema().takingRarities().isEmpty()) {
            request(Shard::startRecompute);
        } else {
            recomputesAsked.incrementAndGet();
        }
    }

    /** A call that starts the recomputes that were asked for since the last one, or null if there are none. */
    @Nullable
    Runnable takeRecompute() {
        int asked = recomputesAsked.get();
        if (asked == recomputesTaken) {
            return null;
        }
        recomputesTaken = asked;
        return () -> submit(0, engine -> {
            engine.startRecompute();
            readFigures(engine);
            recomputesStarted = asked;
        });
    }

    /** Whether a recompute runs, or is about to. */
    public boolean isRecomputing() {
        return recomputesAsked.get() != recomputesStarted || figures().recomputing();
    }

    /** Has a loaded engine make this call before its next step. */
    void request(Consumer<Shard> action) {
        checkLoaded();
        submit(0, action);
        wake();
    }

    /** The time since the engine last finished a turn, which an idle one does every second. */
    public Duration sinceTurn() {
        return Duration.ofNanos(System.nanoTime() - turnEndedAt);
    }

    /** Passes on what killed the engine. */
    void check() {
        Throwable cause = failure;
        if (cause != null) {
            throw new IllegalStateException("the engine of shard " + index + " failed", cause);
        }
    }

    /** Runs the reader between two steps of a loaded engine. */
    public <T> T read(Duration patience, Function<Lookups, T> reader) {
        checkLoaded();
        try {
            if (!turn.tryLock(patience.toNanos(), TimeUnit.NANOSECONDS)) {
                throw new ShardUnavailableException("Shard " + index + " is busy with a large batch.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ShardUnavailableException("The wait for shard " + index + " was interrupted.", e);
        }
        try {
            Shard open = shard;
            if (open == null || closed) {
                throw new ShardUnavailableException("Shard " + index + " has stopped on this instance.");
            }
            return reader.apply(open.lookups());
        } catch (CancellationException e) {
            throw new ShardUnavailableException("Shard " + index + " is leaving this instance.", e);
        } finally {
            turn.unlock();
        }
    }

    /** Cuts the running step short, and does not wait for that; the future completes once the engine is closed. */
    public CompletableFuture<Void> close() {
        closed = true;
        Shard open = shard;
        if (open != null) {
            open.cancel();
        }
        if (thread == null) {
            stop();
        }
        wake();
        return stopped;
    }

    private void run(CompletableFuture<Void> predecessor) {
        predecessor.join();
        try {
            engine(); // a close that came too early to cancel it must be seen before its first step
            while (!closed) {
                if (!takeTurn()) {
                    LockSupport.parkNanos(IDLE_POLL.toNanos());
                }
            }
        } catch (CancellationException cutShort) {
            // All that the step would have crossed off is still in the store.
        } catch (RuntimeException | Error e) {
            failure = e;
        } finally {
            stop();
        }
    }

    private void stop() {
        turn.lock();
        try {
            Shard open = shard;
            shard = null;
            if (open != null) {
                open.close();
            }
        } finally {
            turn.unlock();
            calls.clear();
            stopped.complete(null);
        }
    }

    /** The engine itself, for the thread that gives it its turns. */
    public Shard engine() {
        Shard open = shard;
        if (open == null) {
            open = opener.get();
            shard = open;
        }
        return open;
    }

    /** Makes the submitted calls, and then a step if it may. Returns whether there was anything to do. */
    public boolean takeTurn() {
        Shard engine = engine();
        // Read first: the calls that were submitted before leave was given must all come before the step.
        boolean steps = mayStep && outcomes.remainingCapacity() > 0;
        List<Call> batch = new ArrayList<>();
        calls.drainTo(batch);
        turn.lock();
        try {
            long bytes = 0;
            for (Call call : batch) {
                call.action().accept(engine);
                bytes += call.bytes();
            }
            working = engine.hasWork();
            queuedBytes.addAndGet(-bytes);
            Outcome outcome = steps && working ? engine.step() : null;
            readFigures(engine);
            if (outcome != null) {
                outcomes.add(outcome);
            }
            return outcome != null || !batch.isEmpty();
        } finally {
            turn.unlock();
        }
    }

    private void readFigures(Shard engine) {
        turnEndedAt = System.nanoTime();
        figures = new Figures(
                engine.stats(),
                engine.auditStatus(),
                engine.isRecomputing(),
                engine.lookups().schema(),
                engine.changesUntilSnapshot());
    }
}
