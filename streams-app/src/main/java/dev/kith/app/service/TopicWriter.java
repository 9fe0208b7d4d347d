package dev.kith.app.service;

import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Writes records in order. Closing it without an exception means that the brokers have them all. */
final class TopicWriter implements AutoCloseable {
    private final Producer<byte[], byte[]> producer;
    private final AtomicReference<@Nullable ServiceException> failure = new AtomicReference<>();

    TopicWriter(Cluster cluster) {
        producer = cluster.producer();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the callback keeps the first failure
    void send(ProducerRecord<byte[], byte[]> record) {
        check();
        String topic = record.topic();
        producer.send(record, (written, e) -> {
            if (e != null) {
                String sentence = "Could not write to the topic " + topic + ": " + Failures.describe(e);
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
