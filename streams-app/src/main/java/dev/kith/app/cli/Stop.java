package dev.kith.app.cli;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jline.utils.Signals;

/** A request to stop, for the commands that run until they get one. */
final class Stop {
    private final CountDownLatch requested = new CountDownLatch(1);
    private final boolean followsSignals;

    /** Without {@code followsSignals} it leaves them alone, for a command that runs inside another program. */
    Stop(boolean followsSignals) {
        this.followsSignals = followsSignals;
    }

    /**
     * From now on, Ctrl-C or SIGTERM asks the command to finish in good order, and a second one ends the process at
     * once. A shutdown hook would run beside the libraries' own hooks, and could not exit with status 0.
     */
    void listen() {
        if (followsSignals) {
            for (String signal : List.of("INT", "TERM")) {
                Signals.register(signal, () -> {
                    if (isRequested()) {
                        Runtime.getRuntime().halt(Failures.FAILED);
                    }
                    requested.countDown();
                });
            }
        }
    }

    boolean isRequested() {
        return requested.getCount() == 0;
    }

    /** Waits, and returns whether a stop was requested. */
    boolean await(Duration limit) throws InterruptedException {
        return requested.await(limit.toMillis(), TimeUnit.MILLISECONDS);
    }
}
