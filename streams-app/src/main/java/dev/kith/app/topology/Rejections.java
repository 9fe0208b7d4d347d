package dev.kith.app.topology;

import dev.kith.avro.internal.RoutedEvent;
import java.nio.charset.StandardCharsets;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes the events that cannot be used to the rejected topic, and logs some of them. */
final class Rejections {
    private static final Logger LOG = LoggerFactory.getLogger(Rejections.class);
    private static final int REASON_CHARS = 1000;
    private static final long LOG_EVERY_MILLIS = 60_000;

    private final TopologySettings settings;
    private final ProcessorContext<byte[], byte[]> context;
    private long quietUntil;

    Rejections(TopologySettings settings, ProcessorContext<byte[], byte[]> context) {
        this.settings = settings;
        this.context = context;
    }

    /** A reason may quote the event, and must not make its record too large. */
    static String shortened(String reason) {
        return reason.length() <= REASON_CHARS ? reason : reason.substring(0, REASON_CHARS) + "...";
    }

    void reject(RoutedEvent routed, String reason) {
        InputRecord input = InputRecord.in(routed);
        if (input.bytes() > settings.rejectedBytes()) {
            input = input.truncated();
        }
        Headers headers = input.headers();
        set(headers, "kith.reason", shortened(reason));
        set(headers, "kith.topic", routed.getTopic());
        set(headers, "kith.partition", Integer.toString(routed.getPartition()));
        set(headers, "kith.offset", Long.toString(routed.getOffset()));
        context.forward(
                new Record<>(input.key(), input.value(), context.currentSystemTimeMs(), headers),
                KithTopology.TO_REJECTED);
        log(routed, reason);
    }

    private void log(RoutedEvent routed, String reason) {
        long now = context.currentSystemTimeMs();
        if (now >= quietUntil) {
            quietUntil = now + LOG_EVERY_MILLIS;
            LOG.warn(
                    "Rejected the event at offset {} of {}-{}: {}. See the topic {} for this and any more.",
                    routed.getOffset(),
                    routed.getTopic(),
                    routed.getPartition(),
                    shortened(reason),
                    settings.topics().rejected());
        }
    }

    /** An event that is sent again from the rejected topic still has the headers of its first rejection. */
    private static void set(Headers headers, String name, String value) {
        headers.remove(name).add(name, value.getBytes(StandardCharsets.UTF_8));
    }
}
