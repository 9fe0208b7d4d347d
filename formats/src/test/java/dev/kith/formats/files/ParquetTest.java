package dev.kith.formats.files;

import static dev.kith.formats.events.Samples.replace;
import static dev.kith.formats.events.Samples.schema;
import static dev.kith.formats.events.Samples.strings;
import static dev.kith.formats.files.SampleFiles.assertReadAndSent;
import static dev.kith.formats.files.SampleFiles.gzip;
import static dev.kith.formats.files.SampleFiles.read;
import static dev.kith.formats.files.SampleParquet.people;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.formats.events.EventSettings;
import dev.kith.formats.rows.InvalidFileException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.FileMetaData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParquetTest {
    private static final ProfileSchema PEOPLE = schema("v,tags,about.age");

    @TempDir
    Path folder;

    @Test
    void listsStructsAndNullsAreReadInEveryEncoding() {
        Event[] expected = IntStream.range(0, 12).mapToObj(ParquetTest::person).toArray(Event[]::new);
        for (byte[] file : SampleParquet.variety()) {
            assertReadAndSent(file, PEOPLE, expected);
            assertThat(read(gzip(file), PEOPLE)).containsExactly(expected);
        }
    }

    @Test
    void sparksVectorsAreReadDenseOrSparse() {
        SampleParquet file = new SampleParquet("""
                required int32 id;
                optional group features {
                  required int32 type (INT_8);
                  optional int32 size;
                  optional group indices (LIST) { repeated group list { required int32 element; } }
                  optional group values (LIST) { repeated group list { required double element; } } }""");
        Group dense = file.row()
                .append("id", 1)
                .addGroup("features")
                .append("type", 1)
                .addGroup("values");
        dense.addGroup("list").append("element", 0.5);
        dense.addGroup("list").append("element", 2.0);
        Group sparse = file.row()
                .append("id", 2)
                .addGroup("features")
                .append("type", 0)
                .append("size", 2);
        sparse.addGroup("indices").addGroup("list").append("element", 1);
        sparse.addGroup("values").addGroup("list").append("element", 3.0);

        assertReadAndSent(
                file.bytes(),
                schema("features"),
                replace("1", Map.of("features", FloatVector.of(0.5f, 2))),
                replace("2", Map.of("features", FloatVector.of(0, 3))));
    }

    @Test
    void theListsOfOlderWritersAreRead() {
        SampleParquet file = new SampleParquet("""
                required binary id;
                repeated int32 bare;
                optional group avro (LIST) { repeated float array; }
                optional group hive (LIST) { repeated group bag { optional int64 array; } }
                optional group map (MAP) { repeated group map (MAP_KEY_VALUE) { required binary key (UTF8); optional double value; } }""");
        Group row = file.row().append("id", "a").append("bare", 1).append("bare", 2);
        row.addGroup("avro").append("array", 0.5f).append("array", 1f);
        row.addGroup("hive").addGroup("bag").append("array", 7L);
        row.addGroup("map").addGroup("map").append("key", "x").append("value", 2.5);

        assertReadAndSent(
                file.bytes(),
                schema("bare,avro,hive,map.x"),
                replace(
                        "a",
                        Map.of(
                                "bare",
                                ItemSet.of(1, 2),
                                "avro",
                                FloatVector.of(0.5f, 1),
                                "hive",
                                ItemSet.of(7),
                                "map.x",
                                Scalar.of(2.5))));
    }

    @Test
    void aBadValueCostsOnlyItsRow() {
        SampleParquet file = people();
        Group vector = file.row().append("id", "gap").addGroup("v");
        vector.addGroup("list");
        vector.addGroup("list").append("element", 1f);
        file.row().append("id", "last").addGroup("about").append("age", 1L);
        List<String> faults = new ArrayList<>();

        assertThat(read(file.bytes(), EventSettings.DEFAULT, PEOPLE, fault -> faults.add(fault.getMessage())))
                .hasSize(13)
                .endsWith(replace("last", Map.of("about.age", Scalar.of(1))));
        assertThat(faults).containsExactly("f, row 12: v: null is not a number (node \"gap\")");
    }

    @Test
    void rowsThatAreReadAheadKeepTheirOrderAndAFaultItsPlace() {
        SampleParquet file = new SampleParquet("required int32 id; repeated float v;");
        for (int id = 0; id <= 400; id++) {
            Group row = file.row().append("id", id);
            IntStream.range(0, id < 400 ? 1500 : 200_001).forEach(i -> row.append("v", (float) i));
        }
        List<String> ids = new ArrayList<>();

        try (EventFile in = EventFile.open(new ByteArrayInputStream(file.bytes()), "f", EventSettings.DEFAULT)) {
            assertThatThrownBy(() -> in.forEachEvent(() -> schema("v"), event -> ids.add(event.id()), EventFile.STOP))
                    .hasMessageStartingWith("f, row 400: a list is too long");
        }
        assertThat(ids)
                .isEqualTo(IntStream.range(0, 400).mapToObj(Integer::toString).toList());
    }

    @Test
    void aColumnThatIsNotNeededIsNeverOpened() {
        byte[] file = people().withFooter(footer -> column(footer, 2).setCodec(CompressionCodec.LZO))
                .bytes();

        assertThat(read(file, schema("v"))).hasSize(12);
        assertRefused(file, "its codec is LZO");
    }

    @Test
    void aFilePastALimitOrDamagedIsRefused() {
        byte[] whole = people().bytes();
        byte[] longFooter = whole.clone();
        longFooter[whole.length - 5] = 0x7F;
        assertRefused(longFooter, "may have at most 64 MiB");
        assertRefused(Arrays.copyOf(whole, whole.length - 1), "is it cut short, or still being written?");
        assertRefused("PARE\0\0\0\0\0\0PARE".getBytes(UTF_8), "it is encrypted");
        assertRefused(
                people().withPages(page -> page.setUncompressed_page_size(1 << 30))
                        .bytes(),
                "may have at most 256 MiB");
        assertRefused(people().withPages(page -> page.setCrc(1)).bytes(), "f, row 0: a page's checksum is wrong");
        assertRefused(
                people().withFooter(footer -> column(footer, 1).setCodec(CompressionCodec.SNAPPY))
                        .bytes(),
                "compressed data is damaged");
        assertRefused(
                people().withFooter(footer -> column(footer, 1).setNum_values(9))
                        .bytes(),
                "more values than the footer says");
        assertRefused(
                people().withFooter(footer ->
                                footer.setNum_rows(11).getRow_groups().get(0).setNum_rows(11))
                        .bytes(),
                "its columns disagree");
        assertRefused(
                new SampleParquet("optional group g {".repeat(40) + "optional int32 x;" + "}".repeat(40)).bytes(),
                "nested more than 32 deep");
    }

    @Test
    void aFolderIsOneTableWithItsPartitionsAsColumns() throws IOException {
        write("year=2024/tag=a%2Fb+c/part-10.parquet", "c");
        write("year=2024/tag=a%2Fb+c/part-2.parquet", "b");
        write("year=2023/tag=__HIVE_DEFAULT_PARTITION__/000000_0", "a");
        for (String other : List.of("_SUCCESS", "_metadata", ".part-2.parquet.crc", "notes.txt")) {
            Files.writeString(folder.resolve(other), "text");
        }

        assertThat(Warnings.of(() -> assertThat(read(folder, EventSettings.DEFAULT, schema("year,tag")))
                        .containsExactly(
                                replace("a", Map.of("year", Scalar.of(2023))),
                                replace("b", Map.of("year", Scalar.of(2024), "tag", strings("a/b+c"))),
                                replace("c", Map.of("year", Scalar.of(2024), "tag", strings("a/b+c"))))))
                .singleElement()
                .asString()
                .endsWith("are left out: notes.txt");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            _delta_log/0.json         | a table of Delta Lake
            metadata/v1.metadata.json | a table of Iceberg
            _temporary/0              | has not finished
            part-1.parquet            | , part-1.parquet: it does not end as a Parquet file does
            """)
    void aFolderThatWouldGiveWrongRowsIsRefused(String other, String cause) throws IOException {
        assertThatThrownBy(() -> read(folder, EventSettings.DEFAULT, PEOPLE))
                .hasMessageContaining("a folder with no Parquet files");
        Files.write(folder.resolve("part-0.parquet"), people().bytes());
        Files.createDirectories(folder.resolve(other).getParent());
        Files.createFile(folder.resolve(other));

        assertThatThrownBy(() -> read(folder, EventSettings.DEFAULT, PEOPLE))
                .isInstanceOf(InvalidFileException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aTableWhoseHeaderStartsLikeParquetIsATable() {
        assertThat(read("PARENT,id,v\nx,a,1".getBytes(UTF_8), schema("v"))).hasSize(1);
    }

    private void write(String name, String id) throws IOException {
        SampleParquet file = new SampleParquet("required binary id (UTF8);");
        file.row().append("id", id);
        Files.createDirectories(folder.resolve(name).getParent());
        Files.write(folder.resolve(name), file.bytes());
    }

    private static ColumnMetaData column(FileMetaData footer, int index) {
        return footer.getRow_groups().get(0).getColumns().get(index).getMeta_data();
    }

    private static Event person(int i) {
        Map<String, Value> values = new HashMap<>();
        values.put("tags", strings(Arrays.copyOf(new String[] {"tag0", "tag1"}, i % 3)));
        if (i != 1) {
            values.put("v", FloatVector.of((float) i, 0.5f));
        }
        if (i % 2 == 0) {
            values.put("about.age", Scalar.of(i));
        }
        return replace("p" + i, values);
    }

    private static void assertRefused(byte[] file, String cause) {
        assertThatThrownBy(() -> read(file, PEOPLE))
                .isInstanceOf(InvalidFileException.class)
                .hasMessageContaining(cause);
    }
}
