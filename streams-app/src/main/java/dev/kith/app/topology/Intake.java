package dev.kith.app.topology;

import dev.kith.avro.internal.RoutedEvent;
import dev.kith.engine.durable.DurableShard;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.formats.assembly.Assembler;
import dev.kith.formats.assembly.NodeProfiles;
import dev.kith.formats.assembly.Provenance;
import dev.kith.formats.events.EventDecoder;
import dev.kith.formats.events.RowKey;
import dev.kith.formats.events.Write;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Applies the records of the routed topic to a shard, and rejects those that cannot be used. */
final class Intake implements NodeProfiles {
    private static final Logger LOG = LoggerFactory.getLogger(Intake.class);

    private final EventDecoder decoder;
    private final DurableShard shard;
    private final Provenance provenance;
    private final Rejections rejections;
    private final Assembler assembler;
    private long timestamp;

    Intake(EventDecoder decoder, DurableShard shard, Provenance provenance, Rejections rejections) {
        this.decoder = decoder;
        this.shard = shard;
        this.provenance = provenance;
        this.rejections = rejections;
        this.assembler = new Assembler(decoder.inputs(), this, provenance);
    }

    /** Takes a whole record, and returns false if it was rejected. */
    boolean accept(RoutedEvent routed) {
        String refusal = routed.getRefusal();
        if (refusal == null) {
            try {
                take(routed);
                return true;
            } catch (InvalidEventException e) {
                refusal = Objects.toString(e.getMessage());
            }
        }
        rejections.reject(routed, refusal);
        return false;
    }

    private void take(RoutedEvent routed) {
        timestamp = routed.getTimestamp();
        String topic = routed.getTopic();
        InputRecord input = InputRecord.in(routed);
        Supplier<Write> record = () -> {
            Write write = input.read(decoder, topic, encoded -> encoded.write(shard.schema()));
            if (!write.id().equals(routed.getId())) {
                throw new InvalidEventException("the id-field setting changed while this event was on its way");
            }
            return write;
        };
        RowKey key = Routing.keyOf(routed);
        if (key == null && routed.getKey() != null && provenance.hasKeys()) {
            // The router leaves out a key that is the id, but an earlier record may have used it for another node.
            RowKey own =
                    input.read(decoder, topic, encoded -> encoded.route(true)).key();
            key = own != null && own.kind() == RowKey.Kind.PLAIN ? own : null;
        }
        if (key == null) {
            assembler.apply(topic, record.get());
        } else {
            assembler.apply(topic, routed.getId(), key, record);
        }
    }

    /** Takes this shard's part of a record that counts, or is rejected, where it is whole. */
    void follow(RoutedEvent routed) {
        timestamp = routed.getTimestamp();
        String topic = routed.getTopic();
        RowKey key = Routing.keyOf(routed);
        try {
            if (key != null) {
                assembler.follow(topic, key);
                return;
            }
            Write former = InputRecord.in(routed).read(decoder, topic, encoded -> encoded.former(shard.schema()));
            if (former != null && former.id().equals(routed.getId())) {
                assembler.apply(topic, former);
            }
        } catch (InvalidEventException e) {
            LOG.warn(
                    "The row at offset {} of {}-{} may stay on its former node: {}.",
                    routed.getOffset(),
                    topic,
                    routed.getPartition(),
                    Rejections.shortened(Objects.toString(e.getMessage())));
        }
    }

    @Override
    public @Nullable Profile profile(String id) {
        return shard.profile(id);
    }

    @Override
    public void apply(Event event) {
        shard.apply(event, timestamp);
    }
}
