package dev.kith.formats.files;

import static dev.kith.formats.events.Samples.replace;
import static dev.kith.formats.events.Samples.schema;
import static dev.kith.formats.events.Samples.strings;
import static dev.kith.formats.files.SampleFiles.read;
import static dev.kith.formats.rows.Bounds.SAMPLE_BYTES;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.engine.profile.Event;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuotesTest {
    private static final String SONGS = """
            id;title;year;tag
            s1;"Slow Tide;1961;folk
            s2;Paper Moon;1962;jazz
            s3;Seven Inch 7";1963;soul
            s4;"Last One;1964;folk
            """;

    @Test
    void sparksBackslashesAreReadHoweverLateTheyCome() {
        String plain = "p,Plain,x\n".repeat(SAMPLE_BYTES / 8);
        String rows = "a,\"A 7\\\" disc\",\"[\\\"soul\\\",\\\"funk\\\"]\"\nb,\"12\\\"\",\"[\\\"a\\\\\\\\b\\\"]\"\n";

        assertThat(read(("id,title,tags\n" + plain + rows).getBytes(UTF_8), schema("tags")))
                .endsWith(
                        replace("a", Map.of("tags", strings("soul", "funk"))),
                        replace("b", Map.of("tags", strings("a\\b"))));
    }

    @Test
    void aBackslashBeforeAClosingQuoteIsOtherwiseItself() {
        assertThat(read("id,dir,note\na,\"C:\\tmp\\\",\"x\"\n".getBytes(UTF_8), schema("dir")))
                .containsExactly(replace("a", Map.of("dir", strings("C:\\tmp\\"))));
    }

    @Test
    void aStrayQuoteBetweenTabsIsPartOfTheText() {
        byte[] file = SONGS.replace(';', '\t').getBytes(UTF_8);

        assertThat(Warnings.of(() -> assertThat(read(file, schema("title")))
                        .extracting(event -> event.applyTo(null).values().get("title"))
                        .containsExactly(
                                strings("\"Slow Tide"),
                                strings("Paper Moon"),
                                strings("Seven Inch 7\""),
                                strings("\"Last One"))))
                .singleElement()
                .asString()
                .startsWith("f, line 2: a quote opens a cell but does not close it");
    }

    @ParameterizedTest
    @ValueSource(chars = {',', ';', '|'})
    void aStrayQuoteThatSwallowsRowsIsRefused(char separator) {
        assertThatThrownBy(() -> read(SONGS.replace(';', separator).getBytes(UTF_8), schema("tag")))
                .hasMessageStartingWith("f, line 2: a quote joins this row and those up to line 4 into one cell");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,text,tag\na,\"Dear Ann, hello\nyes, no, maybe\nRegards, Bo\",x\nb,,y\n",
                "id\ttag\ttext\na\tx\t\"two\nlines\"\nb\ty\t\n"
            })
    void aCellMaySpanLines(String file) {
        assertThat(read(file.getBytes(UTF_8), schema("tag")))
                .extracting(Event::id)
                .containsExactly("a", "b");
    }
}
