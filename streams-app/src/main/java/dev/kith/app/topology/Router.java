package dev.kith.app.topology;

import dev.kith.app.store.StoredFormat;
import dev.kith.avro.internal.RoutedEvent;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.events.Route;
import dev.kith.formats.events.RowKey;
import java.util.Objects;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/**
 * Sends each input record to the shard that owns its node, however its producer partitioned it. Only that shard knows
 * the schema and the node's profile, so the record travels undecoded. A record with no usable id goes to some shard
 * too, to be counted and rejected there: this leaves the router without state, and input partitions free to grow.
 * What keys wrote is remembered by the shards, each of which hears of a key that is not its record's id.
 */
final class Router extends ContextualProcessor<byte[], byte[], byte[], byte[]> {
    /**
     * A record whose key is its id concerns other shards only if that key once wrote one of their nodes. So they hear
     * of such keys only until this many records have shown that the input has no other keys that read as ids.
     */
    private static final int PROBATION = 1000;

    private final TopologySettings settings;
    private long records;
    private boolean hasOtherKeys;

    Router(TopologySettings settings) {
        this.settings = settings;
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata source = context().recordMetadata().orElseThrow();
        InputRecord.Origin origin =
                new InputRecord.Origin(source.topic(), source.partition(), source.offset(), record.timestamp());
        InputRecord input = new InputRecord(record.key(), record.value(), record.headers());
        if (input.bytes() > settings.eventBytes()) {
            refuse(
                    input.truncated(),
                    "an event has at most " + settings.eventBytes() + " bytes, not " + input.bytes(),
                    origin);
            return;
        }
        int shards = settings.graph().shards();
        boolean withPlain = shards > 1 && (hasOtherKeys || records++ < PROBATION);
        Route route;
        try {
            route = input.read(settings.decoder(), source.topic(), encoded -> encoded.route(withPlain));
        } catch (InvalidEventException e) {
            refuse(input, Objects.toString(e.getMessage()), origin);
            return;
        }
        RowKey key = route.key();
        if (key != null && !route.id().equals(key.home()) && !key.digest().equals(key.home())) {
            hasOtherKeys = true;
        }
        Routing.spread(input.routed(route.id(), null, origin), route, shards, this::send);
    }

    private void refuse(InputRecord input, String reason, InputRecord.Origin origin) {
        send(
                input.routed("", Rejections.shortened(reason), origin),
                origin.partition() % settings.graph().shards());
    }

    private void send(RoutedEvent routed, int shard) {
        context()
                .forward(new Record<>(
                        KithTopology.shardKey(shard),
                        StoredFormat.ROUTED_EVENT.write(routed),
                        context().currentSystemTimeMs()));
    }
}
