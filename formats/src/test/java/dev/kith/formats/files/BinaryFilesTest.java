package dev.kith.formats.files;

import static dev.kith.formats.events.Samples.PEOPLE;
import static dev.kith.formats.events.Samples.replace;
import static dev.kith.formats.events.Samples.schema;
import static dev.kith.formats.files.SampleFiles.PERSON;
import static dev.kith.formats.files.SampleFiles.avro;
import static dev.kith.formats.files.SampleFiles.floats;
import static dev.kith.formats.files.SampleFiles.fvecs;
import static dev.kith.formats.files.SampleFiles.gzip;
import static dev.kith.formats.files.SampleFiles.npy;
import static dev.kith.formats.files.SampleFiles.read;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.avro.Operation;
import dev.kith.avro.ProfileEvent;
import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.formats.rows.InvalidFileException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BinaryFilesTest {
    private static final ProfileSchema EMBEDDING = schema("embedding");
    private static final List<Event> TWO_VECTORS = List.of(vector(0, 1, 2, 0.1f), vector(1, 4, 5, 6));

    @ParameterizedTest
    @ValueSource(strings = {"null", "deflate", "snappy", "zstandard", "bzip2"})
    void anAvroContainerIsReadWithEachCodec(String codec) {
        byte[] file = avro(
                codec,
                PERSON,
                "{'id': 'a', 'age': {'double': 0.1}, 'note': 'x', 'films': [1, 3], 'embedding': [0.1, 2]}",
                "{'id': 'b', 'age': null, 'note': '', 'films': [], 'embedding': []}");
        assertEvents(
                file,
                PEOPLE,
                List.of(
                        replace(
                                "a",
                                Map.of(
                                        "age",
                                        Scalar.of(0.1),
                                        "films",
                                        ItemSet.of(1, 3),
                                        "embedding",
                                        FloatVector.of(0.1f, 2))),
                        replace("b", Map.of("films", ItemSet.EMPTY))));
    }

    @Test
    void aContainerMayHoldProfileEvents() {
        byte[] file = avro(
                "null",
                ProfileEvent.getClassSchema(),
                ProfileEvent.newBuilder()
                        .setId("0")
                        .setVectors(Map.of("embedding", List.of(1f, 2f)))
                        .build(),
                ProfileEvent.newBuilder()
                        .setId("0")
                        .setOperation(Operation.DELETE)
                        .build());
        assertEvents(file, EMBEDDING, List.of(vector(0, 1, 2), new Event.Delete("0")));
    }

    @Test
    void theRowNumberIsAVectorsId() {
        assertEvents(fvecs(new float[] {1, 2, 0.1f}, new float[] {4, 5, 6}), EMBEDDING, TWO_VECTORS);
        assertEvents(npy("<f4", false, "2, 3", floats(1, 2, 0.1f, 4, 5, 6)), EMBEDDING, TWO_VECTORS);
        assertEvents(npy("<f4", false, "2, 1, 3", floats(1, 2, 0.1f, 4, 5, 6)), EMBEDDING, TWO_VECTORS);
        assertEvents(npy("<f4", true, "2, 3", floats(1, 4, 2, 5, 0.1f, 6)), EMBEDDING, TWO_VECTORS);
    }

    @Test
    void anArrayOfThreeAxesIsTheSameInEitherOrder() {
        byte[] byRows = npy("<f4", false, "2, 2, 3", floats(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12));
        byte[] byColumns = npy("<f4", true, "2, 2, 3", floats(1, 7, 4, 10, 2, 8, 5, 11, 3, 9, 6, 12));

        assertThat(read(byColumns, EMBEDDING))
                .isEqualTo(read(byRows, EMBEDDING))
                .startsWith(vector(0, 1, 2, 3, 4, 5, 6));
    }

    @Test
    void anArraySavedByColumnsIsReadAcrossBlocks() {
        int rows = 300;
        int dimensions = 4096;
        float[] data = new float[rows * dimensions];
        for (int i = 0; i < data.length; i++) {
            data[i] = (float) i;
        }
        float[] last = new float[dimensions];
        for (int column = 0; column < dimensions; column++) {
            last[column] = (float) (column * rows + rows - 1);
        }
        assertThat(read(npy("<f4", true, rows + ", " + dimensions, floats(data)), EMBEDDING))
                .hasSize(rows)
                .endsWith(vector(rows - 1, last));
    }

    @ParameterizedTest
    @CsvSource({
        "<f2, 00c1, -2.5",
        "<f2, 0100, 5.9604645e-8",
        ">f4, 3fc00000, 1.5",
        "<f8, 000000000000f83f, 1.5",
        "|i1, ff, -1",
        "|u1, ff, 255",
        "|b1, 01, 1",
        ">i2, fffe, -2",
        "<u2, feff, 65534",
        "<i4, feffffff, -2",
        "<u4, 00000080, 2147483648",
        "<i8, feffffffffffffff, -2",
        "<u8, 0000000000000080, 9223372036854775808"
    })
    void everyNumericTypeOfNumPyIsRead(String type, String hex, float expected) {
        assertThat(read(npy(type, false, "1, 1", HexFormat.of().parseHex(hex)), EMBEDDING))
                .containsExactly(vector(0, expected));
    }

    @Test
    void aVectorFileFillsTheOnlyVectorProperty() {
        byte[] file = fvecs(new float[] {1, 2});
        assertThat(read(file, schema("age:SCALAR,v:EUCLIDEAN")))
                .containsExactly(replace("0", Map.of("v", FloatVector.of(1, 2))));
        assertRefused(file, schema("a,b"), "exactly one vector property");
    }

    @Test
    void aDamagedFileIsRefusedWithItsPlace() {
        byte[] container = avro("snappy", PERSON, "{'id': 'a', 'age': null, 'note': '', 'films': [], 'embedding': []}");
        byte[] flipped = container.clone();
        flipped[flipped.length - 17]++;
        assertRefused(flipped, PEOPLE, "f, record 1: a block's checksum is wrong");
        assertRefused(Arrays.copyOf(container, container.length - 1), PEOPLE, "f, record 1: the file is cut short");
        assertRefused(
                Arrays.copyOf(fvecs(new float[2], new float[2]), 23), EMBEDDING, "f, row 1: the file is cut short");
        assertRefused(fvecs(new float[] {1, Float.NaN}), EMBEDDING, "f, row 0: embedding: component 2 is NaN");
        assertRefused(npy("<f4", false, "2, 2", floats(1, 2, 3)), EMBEDDING, "f, row 1: the file is cut short");
        assertRefused(npy("<f4", false, "1, 2", floats(1, 2, 3)), EMBEDDING, "more follows the array's 1 rows");
        assertRefused(npy("<f4", true, "999999999999999, 16384", floats(1)), EMBEDDING, "the file is cut short");
        assertRefused(npy("<f4", false, "3,", floats(1, 2, 3)), EMBEDDING, "the shape (3,)");
        assertRefused(npy("|O", false, "1, 1", new byte[8]), EMBEDDING, "not an array of floats or integers");
        assertRefused("PK\3\4rest".getBytes(ISO_8859_1), EMBEDDING, "such as an Excel workbook");
    }

    private static void assertEvents(byte[] file, ProfileSchema schema, List<Event> expected) {
        SampleFiles.assertReadAndSent(file, schema, expected.toArray(Event[]::new));
        assertThat(read(gzip(file), schema)).as("gzipped").isEqualTo(expected);
    }

    private static void assertRefused(byte[] file, ProfileSchema schema, String message) {
        assertThatThrownBy(() -> read(file, schema))
                .isInstanceOf(InvalidFileException.class)
                .hasMessageContaining(message);
    }

    private static Event vector(int row, float... components) {
        return replace(Integer.toString(row), Map.of("embedding", FloatVector.of(components)));
    }
}
