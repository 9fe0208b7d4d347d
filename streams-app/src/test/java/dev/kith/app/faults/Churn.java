package dev.kith.app.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.app.kafka.Cluster;
import dev.kith.app.topology.Points.Event;
import java.time.Duration;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Produces a population's events. Its idempotent producer outwaits any outage, so the topic gets each one once. */
final class Churn implements AutoCloseable {
    private static final long TRICKLE_MILLIS = 100;
    private static final String FOREVER = Integer.toString(Integer.MAX_VALUE);

    private final Population population;
    private final String topic;
    private final Producer<byte[], byte[]> producer;
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    private final Queue<Exception> failures = new ConcurrentLinkedQueue<>();
    private boolean flowing;

    Churn(String bootstrapServers, String topic, Population population) {
        this.population = population;
        this.topic = topic;
        producer = new Cluster(
                        bootstrapServers,
                        Map.of(
                                ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, FOREVER,
                                ProducerConfig.MAX_BLOCK_MS_CONFIG, FOREVER))
                .producer();
        var unused = clock.scheduleWithFixedDelay(this::trickle, 0, TRICKLE_MILLIS, TimeUnit.MILLISECONDS);
    }

    synchronized void send(int events) {
        for (int i = 0; i < events; i++) {
            Event event = population.next();
            byte[] value = event.json() == null ? null : event.json().getBytes(UTF_8);
            var unused = producer.send(new ProducerRecord<>(topic, event.key().getBytes(UTF_8), value), (sent, e) -> {
                if (e != null) {
                    failures.add(e);
                }
            });
        }
    }

    synchronized int sent() {
        return population.events();
    }

    /** Starts a steady trickle of events. */
    synchronized void resume() {
        flowing = true;
    }

    /** Returns once every event so far is in the topic. The population then stays as it is. */
    synchronized void pause() {
        flowing = false;
        producer.flush();
        assertThat(failures).isEmpty();
    }

    @Override
    public void close() {
        clock.shutdownNow();
        producer.close(Duration.ZERO);
    }

    private synchronized void trickle() {
        if (flowing) {
            send(1);
        }
    }
}
