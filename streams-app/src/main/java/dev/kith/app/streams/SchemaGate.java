package dev.kith.app.streams;

import dev.kith.app.store.StoredFormat;
import dev.kith.app.topology.InputRecord;
import dev.kith.avro.internal.RoutedEvent;
import dev.kith.formats.events.EventDecoder;
import dev.kith.formats.registry.SchemaName;
import dev.kith.formats.registry.SchemaRegistry;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Lets events through once the decoder has their schemas, or the registry's last word that there are none. It closes
 * while those are fetched, so that no stream thread waits for the registry.
 */
public final class SchemaGate implements AutoCloseable {
    /** Well under the number of misses that the registry's client remembers. */
    private static final int MOST_AT_ONCE = 2_000;

    private final EventDecoder decoder;
    private final String routedTopic;
    private final SchemaRegistry registry;
    private final SchemaFetcher fetcher;

    public SchemaGate(EventDecoder decoder, String routedTopic) {
        this.decoder = decoder;
        this.routedTopic = routedTopic;
        this.registry = Objects.requireNonNull(decoder.registry());
        this.fetcher = new SchemaFetcher(registry);
    }

    /** Whether no events should be fetched now. */
    boolean isClosed() {
        return !fetcher.takesMore();
    }

    /** Whether events wait for a schema. */
    public boolean holdsEvents() {
        return fetcher.isBusy();
    }

    public boolean hasOutage() {
        return fetcher.hasOutage();
    }

    /** {@code held} is how long ago the gate first turned these events back. */
    boolean admits(List<ConsumerRecord<byte[], byte[]>> events, Duration held) {
        Set<SchemaName> lacking = new LinkedHashSet<>();
        for (int i = 0; i < events.size() && lacking.size() < MOST_AT_ONCE; i++) {
            ConsumerRecord<byte[], byte[]> record = events.get(i);
            SchemaName name = registry.lacking(() -> decode(record), held);
            if (name != null) {
                lacking.add(name);
            }
        }
        if (!lacking.isEmpty()) {
            fetcher.want(lacking);
        }
        return lacking.isEmpty();
    }

    @Override
    public void close() {
        fetcher.close();
    }

    /**
     * Routing takes every schema that decoding does. A routed event is checked again, since another instance may
     * have routed it, unless that one has refused it.
     */
    private void decode(ConsumerRecord<byte[], byte[]> record) {
        if (!record.topic().equals(routedTopic)) {
            route(new InputRecord(record.key(), record.value(), record.headers()), record.topic());
            return;
        }
        RoutedEvent routed = StoredFormat.ROUTED_EVENT.read(record.value());
        if (routed.getRefusal() == null && (routed.getKey() != null || routed.getValue() != null)) {
            route(InputRecord.in(routed), routed.getTopic());
        }
    }

    private void route(InputRecord event, String input) {
        event.read(decoder, input, encoded -> encoded.route(false));
    }
}
