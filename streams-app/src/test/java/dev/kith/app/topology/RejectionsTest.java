package dev.kith.app.topology;

import static dev.kith.app.topology.Pipeline.bytes;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.kith.formats.output.OutputFormat;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RejectionsTest {
    private final Points points = new Points(1);
    private Pipeline pipeline;

    @BeforeEach
    void start(@TempDir Path stateDir) {
        pipeline = new Pipeline(stateDir, Points.settings().build(), OutputFormat.JSON);
        pipeline.send(points.put("a", 0, 0));
    }

    @AfterEach
    void stop() {
        pipeline.close();
    }

    static Stream<Arguments> badEvents() {
        return Stream.of(
                arguments(named("malformed", "{\"id\": \"a\", \"at\": [1,"), "JSON"),
                arguments(named("of the wrong length", "{\"id\": \"a\", \"at\": [1, 2, 3]}"), "2 dimensions"),
                arguments(named("NaN", "{\"id\": \"a\", \"at\": [NaN, 2]}"), "NaN"),
                arguments(named("misspelled", "{\"id\": \"a\", \"ta\": [1, 2]}"), "at"),
                arguments(named("with a long id", "{\"id\": \"" + "x".repeat(257) + "\", \"at\": [1, 2]}"), "256"),
                arguments(
                        named(
                                "oversized",
                                "{\"id\": \"a\", \"at\": [1, 2], \"labels\": [\"" + "x".repeat(950_000) + "\"]}"),
                        "900000"));
    }

    @ParameterizedTest
    @MethodSource("badEvents")
    void aBadEventIsRejectedIntactAndTheNextOneIsServed(String json, String reason) {
        pipeline.send(new Points.Event("a", json));
        pipeline.send(points.put("b", 1, 0));
        pipeline.settle();

        TestRecord<byte[], byte[]> rejected = onlyRejected();
        assertThat(rejected.key()).isEqualTo(bytes("a"));
        assertThat(rejected.value()).isEqualTo(bytes(json));
        assertThat(header(rejected, "kith.reason")).contains(reason);
        assertThat(header(rejected, "kith.topic")).isEqualTo("events");
        assertThat(header(rejected, "kith.partition")).isEqualTo("0");
        assertThat(header(rejected, "kith.offset")).isEqualTo("1");
        points.assertExact(pipeline.output().lists(), Points.TOP_K);
        assertThat(pipeline.ledger().eventsRejected()).isEqualTo(1);
        assertThat(pipeline.ledger().eventsProcessed()).isEqualTo(2);
    }

    @Test
    void aRecordWithNeitherKeyNorValueIsRejected() {
        pipeline.send(new Points.Event(null, null));

        TestRecord<byte[], byte[]> rejected = onlyRejected();
        assertThat(rejected.key()).isNull();
        assertThat(rejected.value()).isNull();
        assertThat(header(rejected, "kith.reason")).contains("id");
    }

    @Test
    void aRejectedEventKeepsItsHeadersButForAnEarlierReason() {
        RecordHeaders headers = new RecordHeaders();
        headers.add("trace", bytes("t1")).add("kith.reason", bytes("earlier"));
        pipeline.send(new TestRecord<>(bytes("a"), bytes("nonsense"), headers));

        TestRecord<byte[], byte[]> rejected = onlyRejected();
        assertThat(header(rejected, "trace")).isEqualTo("t1");
        assertThat(rejected.headers().headers("kith.reason")).hasSize(1);
        assertThat(header(rejected, "kith.reason")).isNotEqualTo("earlier");
    }

    @Test
    void anEventThatTheRoutedTopicCannotTakeIsRejectedByItsBeginning() {
        String padding = " ".repeat(Pipeline.EVENT_BYTES);
        pipeline.send("{\"id\": \"a\", \"at\": [5, 5]}" + padding);

        TestRecord<byte[], byte[]> rejected = onlyRejected();
        assertThat(new String(rejected.value(), UTF_8))
                .startsWith("{\"id\": \"a\"")
                .hasSizeLessThan(20_000);
        assertThat(header(rejected, "kith.reason")).contains("at most " + Pipeline.EVENT_BYTES + " bytes");
        assertThat(header(rejected, "kith.truncated")).isEqualTo(Integer.toString(Pipeline.EVENT_BYTES + 25));
    }

    @Test
    void aBadEventThatTheRejectedTopicCannotTakeIsCutToo() {
        pipeline.send(new Points.Event("a", "x".repeat(Pipeline.REJECTED_BYTES)));

        assertThat(header(onlyRejected(), "kith.truncated")).isEqualTo(Integer.toString(Pipeline.REJECTED_BYTES + 1));
    }

    private TestRecord<byte[], byte[]> onlyRejected() {
        var rejected = pipeline.read("rejected");
        assertThat(rejected).hasSize(1);
        return rejected.get(0);
    }

    private static String header(TestRecord<byte[], byte[]> record, String name) {
        return new String(record.headers().lastHeader(name).value(), UTF_8);
    }
}
