package dev.kith.formats.events;

import static dev.kith.formats.events.Samples.PEOPLE;
import static dev.kith.formats.events.Samples.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.OneInput;
import dev.kith.formats.registry.TestRegistry;
import java.nio.ByteBuffer;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Apicurio's framing where there is no Apicurio to ask. {@link RealApicurioTest} has the rest. */
class ApicurioEventsTest {
    /** Avro that looks like Confluent's prefix with the id 1. */
    private static final byte[] AVRO = {0, 0, 0, 0, 1, 2};

    @AutoClose
    private final TestRegistry registry = TestRegistry.start();

    private final OneInput decoder = new OneInput(EventSettings.DEFAULT, registry.client());
    private final Headers headers = new RecordHeaders()
            .add("apicurio.value.globalId", ByteBuffer.allocate(8).putLong(42).array());

    @Test
    void withAnotherMakeOfRegistryTheFramingIsNamed() {
        String reason = "the record is in Apicurio's own framing, with the globalId 42, but schema-registry-url is not";
        assertRejected(decoder, AVRO, headers, reason);
        assertRejected(decoder, ByteBuffer.allocate(12).putLong(1, 42).array(), new RecordHeaders(), reason);
        assertThat(registry.requests()).isZero();
    }

    @Test
    void withoutARegistryTheSettingIsNamed() {
        assertRejected(
                new OneInput(EventSettings.DEFAULT, null),
                new byte[] {2, 7},
                headers,
                "schema-registry-url is not set");
    }

    @Test
    void jsonNeedsNoSchema() {
        assertThat(decoder.id(null, json("{'id': 'a'}\n"), headers)).isEqualTo("a");
    }

    @Test
    void avrosJsonEncodingAndADamagedHeaderAreNamed() {
        assertRejected(
                decoder,
                json("{'id': {'string': 'a'}}"),
                headers.add("apicurio.value.encoding", json("JSON")),
                "apicurio.registry.avro.encoding");
        assertRejected(
                decoder, AVRO, headers.add("apicurio.value.globalId", json("42")), "holds no id of 4 or 8 bytes");
    }

    private static void assertRejected(OneInput decoder, byte[] value, Headers headers, String reason) {
        assertThatThrownBy(() -> decoder.decode(null, value, headers, PEOPLE))
                .isInstanceOf(InvalidEventException.class)
                .hasMessageContaining(reason);
    }
}
