package dev.kith.app.kafka;

import java.util.concurrent.ThreadFactory;

/** Makes the threads that call the brokers and other instances in the background. */
public final class Threads {
    private Threads() {}

    public static ThreadFactory daemon(String name) {
        return task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        };
    }
}
