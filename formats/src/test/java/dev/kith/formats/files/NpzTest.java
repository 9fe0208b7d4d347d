package dev.kith.formats.files;

import static dev.kith.formats.events.Samples.replace;
import static dev.kith.formats.events.Samples.schema;
import static dev.kith.formats.events.Samples.settings;
import static dev.kith.formats.files.SampleFiles.assertReadAndSent;
import static dev.kith.formats.files.SampleFiles.floats;
import static dev.kith.formats.files.SampleFiles.gzip;
import static dev.kith.formats.files.SampleFiles.npy;
import static dev.kith.formats.files.SampleFiles.npz;
import static dev.kith.formats.files.SampleFiles.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.profile.Event;
import dev.kith.formats.rows.Bounds;
import dev.kith.formats.rows.InvalidFileException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NpzTest {
    private static final byte[] MATRIX = npy("<f4", false, "2, 2", floats(1, 2, 3, 4));
    private static final byte[] NAMES = npy("<U3", false, "2,", "Zoëb\0\0".getBytes(Charset.forName("UTF-32LE")));

    @Test
    void aLoneMatrixIsReadLikeAnNpyFile() {
        byte[] file = npz(Map.of("arr_0", MATRIX));
        assertReadAndSent(file, schema("embedding"), vector("0", 1, 2), vector("1", 3, 4));
        assertReadAndSent(gzip(file), schema("embedding"), vector("0", 1, 2), vector("1", 3, 4));
    }

    @Test
    void arraysAreColumns() {
        byte[] ages = npy(">i8", false, "2,", HexFormat.of().parseHex("00200000000000010000000000000007"));
        byte[] file = npz(Map.of("ids", NAMES, "v", MATRIX, "Age", ages, "model", npy("|O", false, "", new byte[9])));

        assertReadAndSent(
                file,
                schema("v,age"),
                replace("Zoë", Map.of("v", FloatVector.of(1, 2), "age", Scalar.of((1L << 53) + 1))),
                replace("b", Map.of("v", FloatVector.of(3, 4), "age", Scalar.of(7))));
    }

    @Test
    void idsUnderAnotherNameAreTakenIfAskedForAndElsePointedOut() {
        byte[] file = npz(Map.of("words", NAMES, "vectors", MATRIX));

        assertThat(read(file, settings("words", Map.of(), Map.of()), schema("embedding"), EventFile.STOP))
                .containsExactly(vector("Zoë", 1, 2), vector("b", 3, 4));
        assertThat(Warnings.of(() -> read(file, schema("embedding"))))
                .singleElement()
                .asString()
                .endsWith("set id-field to one of: words");
        assertThatThrownBy(() -> read(file, settings("sku", Map.of(), Map.of()), schema("embedding"), EventFile.STOP))
                .hasMessageContaining("no array is named as the id-field \"sku\"");
    }

    @Test
    void aFileThatCannotBeReadIsRefusedWithItsCause() {
        assertRefused(npz(Map.of("a", MATRIX, "b", MATRIX)), "no array is named as one of the node-properties");
        assertRefused(npz(Map.of("a", MATRIX, "id", npy("|O", false, "2,", new byte[9]))), "array.astype(str)");
        assertRefused(npz(Map.of("a", MATRIX, "id", npy("<f4", false, "1,", floats(1)))), "differ in length");
        assertRefused(npz(Map.of("data", NAMES, "shape", NAMES, "format", NAMES)), "SciPy's sparse matrices");
        assertRefused(npz(Map.of("a", npy("<f4", false, "2, 2", floats(1, 2, 3)))), "f, row 1: the file is cut short");
        assertRefused(npz(Map.of("a", MATRIX, "id", npy("<U999999", false, "2,", new byte[8]))), "at most 1 MiB");
        assertRefused(
                npz(IntStream.rangeClosed(0, Bounds.MOST_ARRAYS)
                        .boxed()
                        .collect(Collectors.toMap(i -> "a" + i, i -> MATRIX))),
                "at most 1000 arrays");

        byte[] file = npz(Map.of("a", MATRIX));
        assertRefused(Arrays.copyOf(file, file.length - 1), "is the file cut short?");
        file[file.length - 22 - 51 + 16]++; // in the directory's only entry, before the end record
        assertRefused(file, "the checksum of \"a\" is wrong");
    }

    private static void assertRefused(byte[] file, String cause) {
        assertThatThrownBy(() -> read(file, schema("embedding")))
                .isInstanceOf(InvalidFileException.class)
                .hasMessageContaining(cause);
    }

    private static Event vector(String id, float... components) {
        return replace(id, Map.of("embedding", FloatVector.of(components)));
    }
}
