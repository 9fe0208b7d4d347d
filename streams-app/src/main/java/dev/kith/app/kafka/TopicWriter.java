package dev.kith.app.kafka;

import dev.kith.app.failure.Causes;
import dev.kith.app.failure.ServiceException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongConsumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Writes records in order. Closing it without an exception means that the brokers have them all. */
public final class TopicWriter implements AutoCloseable {
    private final Producer<byte[], byte[]> producer;
    private final AtomicReference<@Nullable ServiceException> failure = new AtomicReference<>();

    public TopicWriter(Cluster cluster) {
        producer = cluster.producer();
    }

    public void send(ProducerRecord<byte[], byte[]> record) {
        send(record, written -> {});
    }

    /** Sends the record, and waits for it. */
    public long offsetOf(ProducerRecord<byte[], byte[]> record) {
        AtomicLong offset = new AtomicLong();
        send(record, offset::set);
        flush();
        return offset.get();
    }

    /** Returns once the brokers have all that was sent. */
    public void flush() {
        producer.flush();
        check();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the callback keeps the first failure
    private void send(ProducerRecord<byte[], byte[]> record, LongConsumer onWritten) {
        check();
        String topic = record.topic();
        producer.send(record, (written, e) -> {
            if (e == null) {
                onWritten.accept(written.offset());
            } else {
                String sentence = "Could not write to the topic " + topic + ": " + Causes.describe(e);
                failure.compareAndSet(null, ServiceException.failed(sentence, e));
            }
        });
    }

    @Override
    public void close() {
        producer.close();
        check();
    }

    private void check() {
        ServiceException first = failure.getAndSet(null);
        if (first != null) {
            throw first;
        }
    }
}
