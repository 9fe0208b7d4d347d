package dev.kith.formats.files;

import static dev.kith.formats.events.Samples.PEOPLE;
import static dev.kith.formats.events.Samples.json;
import static dev.kith.formats.events.Samples.schema;
import static dev.kith.formats.files.SampleFiles.PERSON;
import static dev.kith.formats.files.SampleFiles.concat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import com.sun.management.ThreadMXBean;
import dev.kith.avro.Items;
import dev.kith.avro.ProfileEvent;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.formats.OneInput;
import dev.kith.formats.events.EventSettings;
import dev.kith.formats.events.Samples;
import dev.kith.formats.registry.Framing;
import dev.kith.formats.registry.TestRegistry;
import dev.kith.formats.rows.InvalidFileException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;

/** Damages valid input at random. For a longer run, set {@code -Dmutations} and {@code -Dmutations.seed}. */
@Timeout(value = 900, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MutationTest {
    private static final int MUTATIONS = Integer.getInteger("mutations", 250);
    private static final long SEED = Long.getLong("mutations.seed", 1);
    private static final long MOST_ALLOCATED_BYTES = 40 << 20;
    private static final Logger WARNINGS = (Logger) LoggerFactory.getLogger(EventFile.class.getPackageName());
    private static final ProfileSchema UNDECIDED = schema("age,films,embedding");
    private static final List<String> SPLICES = List.of(
            "\"",
            "'",
            ",",
            ";",
            "|",
            "\n",
            "\r",
            "[",
            "]",
            "{",
            "}",
            "\\",
            ".",
            "-",
            " ",
            "\0",
            "null",
            "NaN",
            "[]",
            "{}",
            "e99999999999",
            "9007199254740993",
            "99999999999999999999",
            "\\ud800",
            "\376\377\377\377\17",
            "\377\377\377\177");
    private static final String AVRO_ROW =
            "{'id': 'a', 'age': {'double': 1}, 'note': 'x', 'films': [1, 3], 'embedding': [1, 2]}";
    private static final String EVENT =
            "{'id': 'é', '_op': 'patch', 'age': 2.5, '_add': {'films': [1, 'x']}, 'embedding': [1.5, 2], 'links': {'T': [1]}}";
    private static final String ENVELOPE = """
            {'schema': {'fields': [{'field': 'after', 'fields': [{'field': 'age', 'parameters': {'scale': '2'},
             'name': 'org.apache.kafka.connect.data.Decimal'}]}]}, 'payload': {'op': 'u', 'before': {'id': 1}, 'after':
             {'id': 1, 'age': 'BNI=', 'films': '{1,2}', 'embedding': {'dimensions': 2, 'vector': [[1, 0.5]]}}}}""";

    @BeforeAll
    static void silenceWarnings() {
        WARNINGS.setLevel(Level.ERROR);
    }

    @AfterAll
    static void restoreWarnings() {
        WARNINGS.setLevel(null);
    }

    @Test
    void aDamagedRecordGivesAnEventOrAReason() throws IOException {
        try (TestRegistry registry = TestRegistry.start()) {
            OneInput decoder = new OneInput(EventSettings.DEFAULT, registry.client());
            byte[] framed = Framing.frame(registry.register("t", PERSON), Samples.avro(PERSON, AVRO_ROW));
            byte[] single = ProfileEvent.newBuilder()
                    .setId("a")
                    .setVectors(Map.of("embedding", List.of(1f, 2f)))
                    .setSets(Map.of("films", new Items(List.of(1L), List.of("x"))))
                    .build()
                    .toByteBuffer()
                    .array();
            for (byte[] valid : List.of(json(EVENT), json(ENVELOPE), framed, single)) {
                mutate(valid, (value, schema) -> Samples.decode(decoder, null, value, schema));
            }
            mutate(
                    json("{'schema': {}, 'payload': {'id': 7}}"),
                    (key, schema) -> Samples.decode(decoder, key, null, schema));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "lines",
                "array",
                "utf-16",
                "gzip",
                "csv",
                "semicolons",
                "npy",
                "fortran",
                "fvecs",
                "null",
                "deflate",
                "snappy",
                "zstandard",
                "bzip2"
            })
    void aDamagedFileGivesEventsOrAReason(String format) {
        boolean vectors = List.of("npy", "fortran", "fvecs").contains(format);
        mutate(file(format), (file, people) -> {
            ProfileSchema schema = vectors ? schema("embedding") : people;
            SampleFiles.read(file, EventSettings.DEFAULT, schema, MutationTest::assertClear);
            SampleFiles.send(file, EventSettings.DEFAULT, people.equals(PEOPLE) ? schema : null, schema);
        });
    }

    private static byte[] file(String format) {
        String csv =
                "id,age,films,embedding,labels\né,\"1,234.5\",\"['a', 'b']\",[0.1 2e-3],A|B\nb,NA,1|2,\"{1.5,2}\",\n";
        return switch (format) {
            case "lines" -> json(EVENT + "\r\n" + EVENT);
            case "array" -> json("[" + EVENT + ",\n" + ENVELOPE + "]");
            case "utf-16" -> csv.getBytes(UTF_16);
            case "gzip" -> SampleFiles.gzip(json(EVENT));
            case "csv" -> csv.getBytes(UTF_8);
            case "semicolons" -> "Title\nid;age;films;embedding\né;1.234,5;{1,3};[1,5 0,25]\n".getBytes(ISO_8859_1);
            case "npy", "fortran" ->
                SampleFiles.npy("<f4", format.equals("fortran"), "2, 2", SampleFiles.floats(1, 2, 3, 4));
            case "fvecs" -> SampleFiles.fvecs(new float[] {1, 2}, new float[] {3, 4});
            default -> SampleFiles.avro(format, PERSON, AVRO_ROW, AVRO_ROW, AVRO_ROW, AVRO_ROW);
        };
    }

    private static void mutate(byte[] valid, BiConsumer<byte[], ProfileSchema> reader) {
        reader.accept(valid, PEOPLE);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Random random = new Random(SEED);
        int refused = 0;
        for (int i = 0; i < MUTATIONS; i++) {
            byte[] input = valid;
            for (int edits = 1 + random.nextInt(3); edits > 0 && input.length > 0; edits--) {
                input = damage(input, random);
            }
            long before = threads.getCurrentThreadAllocatedBytes();
            try {
                reader.accept(input, random.nextBoolean() ? PEOPLE : UNDECIDED);
            } catch (InvalidEventException | InvalidFileException e) {
                assertClear(e);
                refused++;
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError("failed on " + HexFormat.of().formatHex(input), e);
            }
            assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                    .as("bytes allocated for %s", HexFormat.of().formatHex(input))
                    .isLessThan(MOST_ALLOCATED_BYTES);
        }
        assertThat(refused).isPositive();
    }

    private static byte[] damage(byte[] input, Random random) {
        int at = random.nextInt(input.length);
        int end = Math.min(input.length, at + 1 + random.nextInt(8));
        byte[] splice = SPLICES.get(random.nextInt(SPLICES.size())).getBytes(ISO_8859_1);
        return switch (random.nextInt(7)) {
            case 0 -> replace(input, at, at + 1, new byte[] {(byte) (input[at] ^ (1 << random.nextInt(8)))});
            case 1 -> replace(input, at, at + 1, new byte[] {(byte) random.nextInt(256)});
            case 2 -> replace(input, at, end, new byte[0]);
            case 3 -> replace(input, at, at, Arrays.copyOfRange(input, at, end));
            case 4 -> replace(input, at, at, splice);
            case 5 -> replace(input, at, Math.min(input.length, at + splice.length), splice);
            default -> Arrays.copyOf(input, at);
        };
    }

    private static byte[] replace(byte[] input, int from, int to, byte[] with) {
        return concat(concat(Arrays.copyOf(input, from), with), Arrays.copyOfRange(input, to, input.length));
    }

    /** One short line, in the user's terms. */
    private static void assertClear(RuntimeException refusal) {
        assertThat(refusal.getMessage())
                .isNotBlank()
                .hasSizeLessThan(1000)
                .doesNotContain("\n", "Exception", "java.", "org.apache.avro", "com.fasterxml", "Feature");
    }
}
