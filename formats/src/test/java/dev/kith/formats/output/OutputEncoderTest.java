package dev.kith.formats.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.avro.Edge;
import dev.kith.avro.EdgeKey;
import dev.kith.avro.NeighborList;
import dev.kith.engine.report.Neighbor;
import dev.kith.formats.registry.Framing;
import dev.kith.formats.registry.TestRegistry;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OutputEncoderTest {
    private static final ListChange CHANGE =
            ListChange.between("alice", 42, List.of(new Neighbor("eve", 0.5)), List.of(new Neighbor("carol", 0.88)));

    @Test
    void aListInJsonHasTheDocumentedShape() {
        assertThat(new String(encoder(OutputFormat.JSON, "similarity").list(CHANGE), UTF_8))
                .isEqualTo("{\"id\":\"alice\",\"version\":42,\"neighbors\":[{\"id\":\"carol\",\"similarity\":0.88}],"
                        + "\"added\":[\"carol\"],\"removed\":[\"eve\"]}");
    }

    @Test
    void anEdgeInJsonIsFlatAndNamesItsScoreAsConfigured() {
        assertThat(new String(encoder(OutputFormat.JSON, "score").edge("a\"", "b", 0.25), UTF_8))
                .isEqualTo("{\"source\":\"a\\\"\",\"target\":\"b\",\"type\":\"LIKE\",\"score\":0.25}");
    }

    @Test
    void edgeKeysKeepTheirBytesFromReleaseToRelease() {
        assertThat(encoder(OutputFormat.JSON, "score").edgeKey("é", "🐢"))
                .isEqualTo("{\"source\":\"é\",\"target\":\"🐢\"}".getBytes(UTF_8));
        assertThat(HexFormat.of().formatHex(encoder(OutputFormat.AVRO, "score").edgeKey("a", "b")))
                .isEqualTo("c3013cbe1fd9db1069cb02610262");
    }

    @Test
    void theGeneratedClassesReadAvroOutputWithoutARegistry() throws IOException {
        OutputEncoder encoder = encoder(OutputFormat.AVRO, "similarity");

        NeighborList list = NeighborList.fromByteBuffer(ByteBuffer.wrap(encoder.list(CHANGE)));

        assertThat(list.getNeighbors()).containsExactly(new dev.kith.avro.Neighbor("carol", 0.88));
        assertThat(EdgeKey.getDecoder().decode(encoder.edgeKey("a", "b"))).isEqualTo(new EdgeKey("a", "b"));
        assertThat(Edge.getDecoder().decode(encoder.edge("a", "b", 0.5))).isEqualTo(new Edge("a", "b", "LIKE", 0.5));
    }

    @Test
    void withARegistryEveryRecordNamesTheSchemaThatReadsIt() throws IOException {
        try (TestRegistry registry = TestRegistry.start()) {
            OutputEncoder encoder = OutputEncoder.open(settings(OutputFormat.AVRO, "score"), registry.client());

            assertThat(read(registry, encoder.list(CHANGE)).get("version")).isEqualTo(42L);
            assertThat(read(registry, encoder.edgeKey("a", "b")).get("target")).hasToString("b");
            assertThat(read(registry, encoder.edge("a", "b", 0.5)).get("score")).isEqualTo(0.5);
            assertThat(new ListReader(registry.client()).read(encoder.list(CHANGE)))
                    .isEqualTo(CHANGE);
            assertThat(new ListReader(null).read(encoder.list(CHANGE))).isEqualTo(CHANGE);
        }
    }

    @ParameterizedTest
    @EnumSource
    void theReaderTakesAWholeListAndRefusesEveryPartOfOne(OutputFormat format) {
        byte[] whole = encoder(format, "similarity").list(CHANGE);
        ListReader reader = new ListReader(null);

        assertThat(reader.read(whole)).isEqualTo(CHANGE);
        for (int length = 0; length < whole.length; length++) {
            byte[] part = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> reader.read(part)).isInstanceOf(UnreadableOutputException.class);
        }
    }

    @Test
    void theReaderRefusesOtherJson() {
        assertThatThrownBy(() -> new ListReader(null).read("{\"id\": \"a\", \"age\": 3}".getBytes(UTF_8)))
                .isInstanceOf(UnreadableOutputException.class);
    }

    private static GenericRecord read(TestRegistry registry, byte[] framed) throws IOException {
        byte[] body = Arrays.copyOfRange(framed, Framing.PREFIX_BYTES, framed.length);
        return new GenericDatumReader<GenericRecord>(registry.schema(Framing.schemaId(framed)))
                .read(null, DecoderFactory.get().binaryDecoder(body, null));
    }

    private static OutputEncoder encoder(OutputFormat format, String property) {
        return OutputEncoder.open(settings(format, property), null);
    }

    private static OutputSettings settings(OutputFormat format, String property) {
        return new OutputSettings("lists", format, "edges", "LIKE", property);
    }
}
