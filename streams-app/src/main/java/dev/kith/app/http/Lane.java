package dev.kith.app.http;

import io.javalin.http.Handler;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Bounds how many requests of one kind run and wait at once. That bounds their memory, and keeps slow ones from taking
 * the threads of quick ones.
 */
final class Lane {
    private static final int LONGEST_WAIT_SECONDS = 10;

    private final Semaphore running;
    private final Semaphore admitted;

    Lane(int running, int waiting) {
        this.running = new Semaphore(running, true);
        this.admitted = new Semaphore(running + waiting);
    }

    /** The handler, run in this lane. */
    Handler of(Handler handler) {
        return ctx -> {
            if (!admitted.tryAcquire()) {
                throw full();
            }
            try {
                if (!running.tryAcquire(LONGEST_WAIT_SECONDS, TimeUnit.SECONDS)) {
                    throw full();
                }
                try {
                    handler.handle(ctx);
                } finally {
                    running.release();
                }
            } finally {
                admitted.release();
            }
        };
    }

    private static Problem full() {
        return Problem.unavailable("Too many queries of this kind are running.");
    }
}
