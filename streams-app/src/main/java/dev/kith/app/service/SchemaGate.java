package dev.kith.app.service;

import dev.kith.app.store.StoredFormat;
import dev.kith.app.topology.InputRecord;
import dev.kith.engine.profile.InvalidEventException;
import dev.kith.formats.events.EventDecoder;
import dev.kith.formats.registry.RegistryUnavailableException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lets an event through once the decoder has its schemas. It closes when one cannot be fetched, and keeps trying. */
final class SchemaGate implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SchemaGate.class);
    private static final long RETRY_MILLIS = 1_000;

    private final EventDecoder decoder;
    private final String routedTopic;
    private final AtomicBoolean closed = new AtomicBoolean();
    private final ScheduledExecutorService retries =
            Executors.newSingleThreadScheduledExecutor(Threads.daemon("kith-registry"));

    SchemaGate(EventDecoder decoder, String routedTopic) {
        this.decoder = decoder;
        this.routedTopic = routedTopic;
    }

    boolean isClosed() {
        return closed.get();
    }

    /** A routed event is checked again, since another instance may have routed it. */
    boolean admits(ConsumerRecord<byte[], byte[]> record) {
        if (isClosed()) {
            return false;
        }
        InputRecord event = record.topic().equals(routedTopic)
                ? InputRecord.in(StoredFormat.ROUTED_EVENT.read(record.value()))
                : new InputRecord(record.key(), record.value(), record.headers());
        try {
            fetchSchemas(event);
            return true;
        } catch (RegistryUnavailableException e) {
            if (closed.compareAndSet(false, true)) {
                LOG.warn("Pausing the input until the schema registry answers: {}", Failures.describe(e));
                retryLater(event);
            }
            return false;
        }
    }

    @Override
    public void close() {
        retries.shutdownNow();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a retry has no result, and schedules the next one itself
    private void retryLater(InputRecord event) {
        retries.schedule(() -> retry(event), RETRY_MILLIS, TimeUnit.MILLISECONDS);
    }

    private void retry(InputRecord event) {
        try {
            fetchSchemas(event);
            LOG.info("The schema registry answers again.");
            closed.set(false);
        } catch (RegistryUnavailableException e) {
            retryLater(event);
        }
    }

    /** Finding the id takes every schema that decoding does, and leaves them in the registry client's cache. */
    private void fetchSchemas(InputRecord event) {
        try {
            event.id(decoder);
        } catch (InvalidEventException e) {
            LOG.trace("The topology will reject this event.", e);
        }
    }
}
