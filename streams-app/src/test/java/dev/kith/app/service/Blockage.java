package dev.kith.app.service;

import java.util.concurrent.CompletableFuture;

/** Holds up the threads that run into it, as a disk that hangs would, until it is closed. */
final class Blockage implements AutoCloseable {
    private final CompletableFuture<Boolean> reached = new CompletableFuture<>();
    private final CompletableFuture<Boolean> cleared = new CompletableFuture<>();

    boolean block() {
        reached.complete(true);
        return cleared.join();
    }

    boolean isReached() {
        return reached.isDone();
    }

    @Override
    public void close() {
        cleared.complete(true);
    }
}
