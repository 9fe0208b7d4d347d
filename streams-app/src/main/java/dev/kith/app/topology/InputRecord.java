package dev.kith.app.topology;

import dev.kith.avro.internal.RoutedEvent;
import dev.kith.avro.internal.RoutedHeader;
import dev.kith.avro.internal.RoutedPart;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.limits.Texts;
import dev.kith.formats.events.EventDecoder;
import dev.kith.formats.registry.RegistryUnavailableException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** A record of the input topic, as it came. */
public final class InputRecord {
    private static final int KEPT_BYTES = 16 << 10;
    private static final int HEADER_OVERHEAD = 10;

    private final byte @Nullable [] key;
    private final byte @Nullable [] value;
    private final Headers headers;

    public InputRecord(byte @Nullable [] key, byte @Nullable [] value, Headers headers) {
        this.key = key;
        this.value = value;
        this.headers = headers;
    }

    /** Where a record was in the input topic, and its timestamp. */
    record Origin(String topic, int partition, long offset, long timestamp) {}

    /** The record inside a value of the routed topic. */
    public static InputRecord in(RoutedEvent routed) {
        Headers headers = new RecordHeaders();
        routed.getHeaders().forEach(header -> headers.add(header.getName(), Utils.toNullableArray(header.getValue())));
        return new InputRecord(
                Utils.toNullableArray(routed.getKey()), Utils.toNullableArray(routed.getValue()), headers);
    }

    /** This record for the routed topic, whole and with no key to follow. */
    RoutedEvent routed(String id, @Nullable String refusal, Origin origin) {
        List<RoutedHeader> routedHeaders = new ArrayList<>(0);
        headers.forEach(header -> routedHeaders.add(new RoutedHeader(header.key(), wrap(header.value()))));
        return new RoutedEvent(
                id,
                refusal,
                wrap(key),
                wrap(value),
                routedHeaders,
                origin.topic(),
                origin.partition(),
                origin.offset(),
                origin.timestamp(),
                RoutedPart.WHOLE,
                null);
    }

    /**
     * Reads the record as one of this input.
     *
     * @throws InvalidEventException if the record can never be used
     * @throws RegistryUnavailableException if it must be tried again
     */
    public <T extends @Nullable Object> T read(
            EventDecoder decoder, String topic, Function<EventDecoder.Encoded, T> reading) {
        return decoded(() -> reading.apply(decoder.record(topic, key, value, headers)));
    }

    byte @Nullable [] key() {
        return key;
    }

    byte @Nullable [] value() {
        return value;
    }

    Headers headers() {
        return headers;
    }

    long bytes() {
        long bytes = (long) length(key) + length(value);
        for (Header header : headers) {
            bytes += (long) HEADER_OVERHEAD + Texts.bytes(header.key()) + length(header.value());
        }
        return bytes;
    }

    /** The beginning of a record that a topic would refuse whole, with a header that gives its size. */
    InputRecord truncated() {
        byte[] size = Long.toString(bytes()).getBytes(StandardCharsets.UTF_8);
        return new InputRecord(head(key), head(value), new RecordHeaders().add("kith.truncated", size));
    }

    /** Decoding changes nothing, so whatever it trips over may reject the record instead of stopping the stream. */
    private static <T extends @Nullable Object> T decoded(Supplier<T> decoding) {
        try {
            return decoding.get();
        } catch (InvalidEventException | RegistryUnavailableException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new InvalidEventException("the record cannot be decoded: " + e, e);
        }
    }

    private static byte @Nullable [] head(byte @Nullable [] bytes) {
        return bytes == null ? null : Arrays.copyOf(bytes, Math.min(bytes.length, KEPT_BYTES));
    }

    private static int length(byte @Nullable [] bytes) {
        return bytes == null ? 0 : bytes.length;
    }

    private static @Nullable ByteBuffer wrap(byte @Nullable [] bytes) {
        return bytes == null ? null : ByteBuffer.wrap(bytes);
    }
}
