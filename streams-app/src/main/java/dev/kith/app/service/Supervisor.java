package dev.kith.app.service;

import dev.kith.app.cluster.Application;
import dev.kith.app.cluster.Preparation;
import dev.kith.app.failure.Causes;
import dev.kith.app.failure.ServiceException;
import dev.kith.app.kafka.Threads;
import dev.kith.app.kafka.Waiting;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a {@link Processing} open: when the topics change under one, it is closed and another takes its place. */
final class Supervisor implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Supervisor.class);
    private static final Duration RETRY = Duration.ofSeconds(1);

    private final Application app;
    private final Function<Preparation, Processing> opener;
    private final CompletableFuture<ServiceException> failure = new CompletableFuture<>();
    private final Thread thread = Threads.daemon("kith-supervisor").newThread(this::supervise);
    private volatile Processing current;
    private volatile boolean closing;

    private Supervisor(Application app, Function<Preparation, Processing> opener) {
        this.app = app;
        this.opener = opener;
        this.current = opener.apply(Preparation.first(app));
    }

    static Supervisor start(Application app, Function<Preparation, Processing> opener) {
        Supervisor supervisor = new Supervisor(app, opener);
        supervisor.thread.start();
        return supervisor;
    }

    /** A closed one while the next is being prepared. */
    Processing current() {
        return current;
    }

    CompletableFuture<ServiceException> failure() {
        return failure.copy();
    }

    boolean isLive() {
        return !failure.isDone();
    }

    /** The lock keeps the interrupt away from Kafka Streams while that starts or stops. */
    @Override
    public synchronized void close() {
        closing = true;
        thread.interrupt();
        current.close();
    }

    private void supervise() {
        try {
            while (!closing) {
                String change = current.awaitChange();
                synchronized (this) {
                    if (closing) {
                        return;
                    }
                    LOG.warn("{} Pausing to check the topics.", change);
                    current.abandon();
                }
                reopen();
            }
        } catch (InterruptedException e) {
            LOG.debug("Closed while watching the topics", e);
        } catch (RuntimeException | Error e) {
            if (!closing) {
                failure.complete(
                        e instanceof ServiceException worded
                                ? worded
                                : ServiceException.failed("Processing has stopped: " + Causes.describe(e), e));
            }
        }
    }

    private void reopen() {
        while (!closing) {
            try {
                Preparation prepared = Preparation.again(app);
                synchronized (this) {
                    if (!closing) {
                        current = opener.apply(prepared);
                    }
                }
                return;
            } catch (ServiceException | KafkaException e) {
                if (!Causes.isPassing(e)) {
                    throw e;
                }
                LOG.warn("Trying again: {}", Causes.describe(e));
                Waiting.sleep(RETRY);
            }
        }
    }
}
