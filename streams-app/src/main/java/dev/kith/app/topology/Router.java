package dev.kith.app.topology;

import dev.kith.engine.profile.InvalidEventException;
import dev.kith.engine.shard.Shard;
import java.util.Objects;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/**
 * Sends each input record to the shard that owns its node, however its producer partitioned it. Only that shard knows
 * the schema and the node's profile, so the record travels undecoded. A record with no usable id goes to some shard
 * too, to be counted and rejected there: this leaves the router without state, and input partitions free to grow.
 */
final class Router extends ContextualProcessor<byte[], byte[], byte[], byte[]> {
    private final TopologySettings settings;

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
        String id;
        try {
            id = input.id(settings.decoder());
        } catch (InvalidEventException e) {
            refuse(input, Objects.toString(e.getMessage()), origin);
            return;
        }
        send(Shard.owner(id, settings.graph().shards()), input.routed(id, null, origin));
    }

    private void refuse(InputRecord input, String reason, InputRecord.Origin origin) {
        send(origin.partition() % settings.graph().shards(), input.routed("", Rejections.shortened(reason), origin));
    }

    private void send(int shard, byte[] routed) {
        context()
                .forward(new Record<>(
                        KithTopology.shardKey(shard), routed, context().currentSystemTimeMs()));
    }
}
