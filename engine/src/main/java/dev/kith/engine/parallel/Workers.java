package dev.kith.engine.parallel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A parallel for-loop. The calling thread is worker 0, so a concurrency of 1 starts no thread. */
public final class Workers implements AutoCloseable {
    private final int count;
    private final ExecutorService pool;
    private volatile boolean closed;

    /** One piece of a loop. No two pieces run at once under the same worker number. */
    public interface Piece {
        void run(int worker, int from, int to);
    }

    public Workers(int count, String name) {
        this.count = count;
        this.pool = Executors.newFixedThreadPool(Math.max(1, count - 1), task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        });
    }

    public int count() {
        return count;
    }

    /** Gives each worker number an object of its own, made at its first use. */
    public <T> IntFunction<T> each(Supplier<T> factory) {
        List<@Nullable T> made = new ArrayList<>(Collections.nCopies(count, null));
        return worker -> {
            T own = made.get(worker);
            if (own == null) {
                own = factory.get();
                made.set(worker, own);
            }
            return own;
        };
    }

    /**
     * Covers 0 to {@code length} in pieces of {@code grain}, and returns when all are done. A piece's failure is thrown
     * here.
     *
     * @throws CancellationException if another thread closes these workers meanwhile
     */
    public void run(int length, int grain, Piece piece) {
        Loop loop = new Loop(length, grain, piece);
        synchronized (this) {
            for (int worker = 1; worker < Math.min(count, loop.pieces) && !closed; worker++) {
                int number = worker;
                pool.execute(() -> loop.work(number));
            }
        }
        loop.work(0);
        loop.finished.acquireUninterruptibly(loop.pieces);
        if (loop.failure instanceof Error error) {
            throw error;
        }
        if (loop.failure instanceof RuntimeException exception) {
            throw exception;
        }
    }

    /** Lets a long loop on one thread end as a parallel one does, once another thread has closed these workers. */
    public void checkOpen() {
        if (closed) {
            throw new CancellationException("the graph was closed");
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        pool.shutdown();
    }

    private final class Loop {
        final int length;
        final int grain;
        final int pieces;
        final Piece piece;
        final AtomicInteger next = new AtomicInteger();
        final Semaphore finished = new Semaphore(0);
        volatile @Nullable Throwable failure;

        Loop(int length, int grain, Piece piece) {
            this.length = length;
            this.grain = grain;
            this.pieces = (length + grain - 1) / grain;
            this.piece = piece;
        }

        void work(int worker) {
            int taken = 0;
            for (int i = next.getAndIncrement(); i < pieces; i = next.getAndIncrement()) {
                taken++;
                try {
                    checkOpen();
                    if (failure == null) {
                        piece.run(worker, i * grain, Math.min(length, (i + 1) * grain));
                    }
                } catch (RuntimeException | Error e) {
                    failure = e;
                }
            }
            finished.release(taken);
        }
    }
}
