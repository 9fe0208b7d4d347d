package dev.kith.formats.files;

import static dev.kith.formats.events.Samples.PEOPLE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.formats.events.EventSettings;
import dev.kith.formats.events.Samples;
import dev.kith.formats.rows.InvalidFileException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads files that would fill any heap, in a JVM that has little. */
class SmallHeapTest {
    private static final String HEADER = "id,age,films,embedding\n";

    private final Map<Path, String> causes = new LinkedHashMap<>();

    @TempDir
    Path folder;

    @Test
    void inputPastALimitIsRefused() throws Exception {
        bomb("{\"id\": \"", "x", "a row has at most 8 MiB");
        bomb("[", "[", "a row has at most 8 MiB");
        bomb("", "\n", "nothing but white space");
        bomb(HEADER + "\"", "x", "a row has at most 8 MiB");
        bomb(HEADER, ",", "250000 separators");
        bomb("", "x", "no header names the id-field");
        text("{\"id\": 1, \"x\": " + "[".repeat(1_000_000), "nested more than 32 deep");
        text("{\"id\": 1, \"embedding\": [" + "0,".repeat(4_000_000) + "0]}", "a list is too long");
        text("{\"id\": 1, \"films\": [" + ("[" + "{},".repeat(100_000) + "0],").repeat(25) + "0]}", "far more than");
        text(
                IntStream.range(0, 600_000).mapToObj(i -> "\"" + i + "\":0").collect(Collectors.joining(",", "{", "}")),
                "far more than");
        text("{\"id\": 1, \"age\": " + "9".repeat(1_000_000) + "}", "Number value length");
        text(HEADER + "a,1," + "b|".repeat(4_000_000) + ",", "a list is too long");
        add(avroBomb(), "unpacks to more than 16 MiB");
        add("Obj\1\2\376\377\377\377\17".getBytes(ISO_8859_1), "claims a length of 2147483647");
        add("\223NUMPY\2\0\377\377\377\177".getBytes(ISO_8859_1), "claims 2147483647 bytes");
        add(SampleFiles.npy("<f8", false, "9, 999999999", new byte[8]), "a row of 1 to 16384 numbers");

        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Reader.class.getName()));
        causes.keySet().forEach(file -> command.add(file.toString()));
        Process reader = new ProcessBuilder(command).redirectErrorStream(true).start();
        List<String> lines = new String(reader.getInputStream().readAllBytes(), UTF_8)
                .lines()
                .toList();

        assertThat(reader.waitFor()).as(String.join("\n", lines)).isZero();
        causes.forEach((file, cause) -> assertThat(lines)
                .anySatisfy(line -> assertThat(line).startsWith(file.toString()).contains(cause)));
    }

    /** A gigabyte of one character, in a megabyte of gzip members. */
    private void bomb(String start, String character, String cause) throws IOException {
        byte[] member = SampleFiles.gzip(character.repeat(1 << 20).getBytes(UTF_8));
        ByteBuffer members = ByteBuffer.allocate(1024 * member.length);
        while (members.hasRemaining()) {
            members.put(member);
        }
        add(SampleFiles.concat(SampleFiles.gzip(start.getBytes(UTF_8)), members.array()), cause);
    }

    private static byte[] avroBomb() {
        Schema schema = Samples.avroSchema("{'type': 'fixed', 'name': 'Zeros', 'size': 80000000}");
        return SampleFiles.avro("zstandard", schema, new GenericData.Fixed(schema));
    }

    private void text(String text, String cause) throws IOException {
        add(text.getBytes(UTF_8), cause);
    }

    private void add(byte[] bytes, String cause) throws IOException {
        causes.put(Files.write(folder.resolve(causes.size() + ".in"), bytes), cause);
    }

    static final class Reader {
        private Reader() {}

        public static void main(String[] files) {
            for (String name : files) {
                try (EventFile file = EventFile.open(Path.of(name), EventSettings.DEFAULT)) {
                    file.forEachEvent(() -> PEOPLE, event -> {}, EventFile.STOP);
                } catch (InvalidFileException e) {
                    System.out.println(e.getMessage());
                }
            }
        }
    }
}
