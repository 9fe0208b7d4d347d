package dev.kith.app.cli;

import dev.kith.app.kafka.Cluster;
import dev.kith.engine.limits.InvalidEventException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;

/** Produces events to the input topic, and stops at the first one that is not delivered. */
final class EventSender implements AutoCloseable {
    private final Producer<byte[], byte[]> producer;
    private final String topic;
    private final AtomicLong delivered = new AtomicLong();
    private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();

    EventSender(Cluster cluster, String topic) {
        this.topic = topic;
        producer = cluster.producer();
    }

    /** Throws InvalidEventException for an event that is too large to send. */
    void send(byte @Nullable [] key, byte @Nullable [] value) {
        checkDelivery();
        Thread caller = Thread.currentThread();
        var unused = producer.send(new ProducerRecord<>(topic, key, value), (metadata, problem) -> {
            if (problem == null) {
                delivered.incrementAndGet();
            } else if (problem instanceof RecordTooLargeException
                    && Thread.currentThread().equals(caller)) {
                // The producer refused it within send(), so this reaches the code that knows the row.
                throw new InvalidEventException("the event is larger than a Kafka record may be", problem);
            } else {
                failure.compareAndSet(null, problem);
            }
        });
    }

    /** Waits until the broker has every event so far, and returns their number. */
    long flush() {
        producer.flush();
        checkDelivery();
        return delivered.get();
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }

    private void checkDelivery() {
        Exception problem = failure.get();
        if (problem != null) {
            throw CommandException.failed("sending to %s failed after %d events: %s"
                    .formatted(topic, delivered.get(), Failures.explain(problem)));
        }
    }
}
