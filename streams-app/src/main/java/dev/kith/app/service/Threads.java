package dev.kith.app.service;

import java.util.concurrent.ThreadFactory;

/** Makes the service's background threads. */
final class Threads {
    private Threads() {}

    static ThreadFactory daemon(String name) {
        return task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        };
    }
}
