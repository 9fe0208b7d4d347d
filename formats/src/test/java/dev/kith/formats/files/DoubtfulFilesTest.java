package dev.kith.formats.files;

import static dev.kith.formats.events.Samples.json;
import static dev.kith.formats.events.Samples.schema;
import static dev.kith.formats.events.Samples.settings;
import static dev.kith.formats.files.SampleFiles.decide;
import static dev.kith.formats.files.SampleFiles.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.engine.profile.Event;
import dev.kith.formats.events.EventSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that can be read, but most likely not as their authors meant. */
class DoubtfulFilesTest {
    private static final byte[] YEARS = "id,x\na,tbd\nb,1970\nc,1971\n".getBytes(UTF_8);

    @Test
    void aWordBeforeNumbersDecidesNoMetric() {
        List<String> faults = new ArrayList<>();

        assertThat(read(YEARS, EventSettings.DEFAULT, schema("x"), fault -> faults.add(fault.getMessage())))
                .extracting(Event::id)
                .containsExactly("b", "c");
        assertThat(faults).singleElement().asString().startsWith("f, line 2: x: \"tbd\" is not a number");
        assertThatThrownBy(() -> decide(json("\n{'id':1,'x':'tbd'}\n{'id':2,'x':7}\n{'id':3,'x':8}"), schema("x")))
                .hasMessageStartingWith("f, line 2: x: \"tbd\" is not a number");
    }

    @Test
    void wordsAndNumbersMayMixInASet() {
        assertThat(read(YEARS, schema("x:JACCARD"))).hasSize(3);
        for (String file : List.of("id,x\na,pop\nb,1984\nc,rock", "id,x\na,pop\nb,1\nc,2\nd,3\ne,1|2")) {
            assertThat(decide(file.getBytes(UTF_8), schema("x"))).isEqualTo(schema("x:JACCARD"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            x         # The Lord of the Rings # Dune                        # 1
            x         # Dune                  # A Tale of Two Cities, Vol %d # 1
            x         # Ann Lee               # Bob Roe%d                   # 1
            x         # 吾輩は猫である名前はまだ無い  # 坊っちゃん                       # 1
            x:JACCARD # The Lord of the Rings # Dune                        # 0
            x         # Science Fiction       # Film Noir                   # 0
            x         # a|Based on a true story # rock, hip hop, jazz, pop  # 0
            x         # 1.5 2.5 3.5 4.5       # 1.5 2.5 3.5 %d              # 0
            """)
    void proseWithNoMetricNamedGetsOneWarning(String property, String first, String later, int warnings) {
        byte[] file = IntStream.range(0, 60)
                .mapToObj(row -> row + "\t" + (row == 0 ? first : later.formatted(row)) + "\n")
                .collect(Collectors.joining("", "id\tx\n", ""))
                .getBytes(UTF_8);

        assertThat(Warnings.of(() -> decide(file, schema(property))))
                .filteredOn(warning -> warning.contains("write x:TEXT in node-properties"))
                .hasSize(warnings);
    }

    @Test
    void aTotalIsLeftOutOnlyIfItAddsUp() {
        String table = "id;x\na;1,5\nb;2\nTotal;";

        assertThat(read((table + "3,5").getBytes(UTF_8), schema("x")))
                .extracting(Event::id)
                .containsExactly("a", "b");
        assertThat(warnings(table + "3,5"))
                .containsExactly("f, line 4 is the total of the rows above it, and is left out");
        assertThat(read((table + "4").getBytes(UTF_8), schema("x"))).hasSize(3);
        assertThat(warnings(table + "4")).singleElement().asString().contains("counts as a node");
    }

    @Test
    void idsWrittenAsFloatsGetAWarning() {
        EventSettings settings = settings("user", Map.of(), Map.of("x", "item"));
        byte[] file = "user,item\n7,1\n8,1\n7.0,2.0\n".getBytes(UTF_8);

        assertThat(Warnings.of(() -> read(file, settings, schema("x"), EventFile.STOP)))
                .singleElement()
                .asString()
                .endsWith("7 and 7.0 are two nodes");
        assertThat(warnings("id,x\n1.0,a\n1.1,a")).as("version numbers").isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "caf\u00e9, cafe\u0301, Unicode composition",
        "Jazz, jazz, case",
        "jazz, 'jazz ', padding",
        "jazz, ｊａｚｚ, width",
        "jazz, jazz., width or a final period"
    })
    void itemsThatLookAlikeGetAWarning(String first, String second, String difference) {
        assertThat(warnings("{'id': 1, 'x': ['%s']}\n{'id': 2, 'x': ['%s', 'pop']}".formatted(first, second)))
                .singleElement()
                .asString()
                .contains(first, second, "differ only in " + difference);
        assertThat(warnings("{'id': 1, 'x': ['%s']}\n{'id': 2, 'x': ['%s', 'pop']}".formatted(first, first)))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\n", "[]", "id,x\n"})
    void anEmptyFileGetsAWarning(String text) {
        assertThat(warnings(text)).containsExactly("f has no rows");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            id,x~a,1~b,2@~c,3          | f, line 3: the row has a NUL character
            id,x~a,1~b,2~@@@@          | f, line 4: the row has a NUL character
            Title~id@,x~a,1            | f: line 2 has a NUL character
            {"id":1,"x":1}~{"id":"@"}  | f, line 2: not valid JSON
            """)
    void aNulGetsItsLine(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('~', '\n').replace('@', '\0').getBytes(UTF_8), schema("x")))
                .hasMessageStartingWith(message);
    }

    private static List<String> warnings(String text) {
        return Warnings.of(() -> read(json(text), schema("x")));
    }
}
