package dev.kith.app.streams;

import dev.kith.app.topology.PollLoop;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * A stream thread's producer, which another thread can make give up. Under exactly-once it would retry a record for a
 * deleted topic for ever, and an offset in one for a minute. It also tells its thread's {@link PollLoop} of an abort,
 * and of a commit that fails.
 */
final class AbortableProducer extends KafkaProducer<byte[], byte[]> {
    private final Object lock = new Object();
    private @Nullable Thread committer;
    private boolean aborted;

    AbortableProducer(Map<String, Object> config) {
        super(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    @Override
    public void sendOffsetsToTransaction(Map<TopicPartition, OffsetAndMetadata> offsets, ConsumerGroupMetadata group) {
        synchronized (lock) {
            committer = Thread.currentThread();
        }
        try {
            notingFailure(() -> super.sendOffsetsToTransaction(offsets, group));
        } finally {
            synchronized (lock) {
                committer = null;
                if (aborted) {
                    Thread.interrupted(); // the thread has yet to close its stores and leave the group
                }
            }
        }
    }

    /** Nothing may commit on top of an abort. Kafka Streams takes this failure for the loss of all its tasks. */
    @Override
    public void beginTransaction() {
        if (PollLoop.ofThisThread().isAborted()) {
            throw new ProducerFencedException("The last transaction was aborted while open tasks had written to it");
        }
        super.beginTransaction();
    }

    @Override
    public void commitTransaction() {
        notingFailure(super::commitTransaction);
    }

    @Override
    public void abortTransaction() {
        PollLoop.ofThisThread().setAborted(true);
        super.abortTransaction();
    }

    /** A stream thread closes its producer only after all its tasks. */
    @Override
    public void close(Duration timeout) {
        PollLoop.ofThisThread().setAborted(false);
        super.close(timeout);
    }

    /** Closing fails the records under way, but does not wake a thread that waits for its offsets. */
    void abort() {
        close(Duration.ZERO);
        synchronized (lock) {
            aborted = true;
            if (committer != null) {
                committer.interrupt();
            }
        }
    }

    /** Whatever becomes of a commit that has failed, only the changelog can tell. */
    private static void notingFailure(Runnable step) {
        try {
            step.run();
        } catch (RuntimeException e) {
            PollLoop.ofThisThread().setAborted(true);
            throw e;
        }
    }
}
