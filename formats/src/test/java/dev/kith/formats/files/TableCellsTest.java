package dev.kith.formats.files;

import static dev.kith.formats.events.Samples.PEOPLE;
import static dev.kith.formats.events.Samples.patch;
import static dev.kith.formats.events.Samples.replace;
import static dev.kith.formats.events.Samples.schema;
import static dev.kith.formats.events.Samples.settings;
import static dev.kith.formats.events.Samples.strings;
import static dev.kith.formats.files.SampleFiles.assertReadAndSent;
import static dev.kith.formats.files.SampleFiles.column;
import static dev.kith.formats.files.SampleFiles.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.formats.events.EventSettings;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TableCellsTest {
    static Stream<Arguments> cells() {
        return Stream.of(
                arguments("x", "2008.0", Scalar.of(2008)),
                arguments("x", "\u22121.5", Scalar.of(-1.5)),
                arguments("x", "9007199254740993", Scalar.of(9007199254740993L)),
                arguments("x:SCALAR", "1 234 567", Scalar.of(1234567)),
                arguments("x:SCALAR", "1,234,567", Scalar.of(1234567)),
                arguments("x", "２４．５", Scalar.of(24.5)),
                arguments("x:SCALAR", "4,34", Scalar.of(4.34)),
                arguments("x", "Comedy|Sci-Fi", strings("Comedy", "Sci-Fi")),
                arguments("x", "J.K. Rowling, Mary GrandPré", strings("J.K. Rowling", "Mary GrandPré")),
                arguments("x", "Doe, Jane|O'Neil, Pat", strings("Doe, Jane", "O'Neil, Pat")),
                arguments("x", "Film Noir", strings("Film Noir")),
                arguments("x", "[\"a, b\", \"\\u00e9\"]", strings("a, b", "é")),
                arguments("x", "['a|b', \"it's\"]", strings("a|b", "it's")),
                arguments("x", "['a b' 'c']", strings("a b", "c")),
                arguments("x", "{a,\"b,c\"}", strings("a", "b,c")),
                arguments("x", "web|2.5|007|12e3|", strings("web", "2.5", "007", "12e3")),
                arguments("x", "1,2,3", ItemSet.of(1, 2, 3)),
                arguments("x", "[]", ItemSet.EMPTY),
                arguments("x:JACCARD", "007", strings("007")),
                arguments("x:JACCARD", "1,200", ItemSet.of(1, 200)),
                arguments("x:JACCARD", "None", strings("None")),
                arguments("x", "[1e-2\n  2e+00]", FloatVector.of(0.01f, 2)),
                arguments("x", "0.5;1e1;+1", FloatVector.of(0.5f, 10, 1)),
                arguments("x:COSINE", "{1,2}", FloatVector.of(1, 2)));
    }

    @ParameterizedTest
    @MethodSource("cells")
    void aCellIsReadAsItsPropertyNeeds(String property, String cell, Value expected) {
        assertReadAndSent(
                column(",", cell), EventSettings.DEFAULT, schema(property), replace("a", Map.of("x", expected)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x:SCALAR  | NaN               | x: NaN is not a finite number
            x:SCALAR  | #DIV/0!           | x: "#DIV/0!" is not a number
            x:SCALAR  | 12f               | x: "12f" is not a number
            x:SCALAR  | 1,234             | x: "1,234" is ambiguous
            x         | 1,2               | x: "1,2" could be a number or a list
            x         | $12.50            | x: "$12.50" could be a number or a word
            x         | ٢٤                | x: "٢٤" could be a number or a word
            x         | 12 kg             | x: "12 kg" could be a number or a word
            x         | [0.1 0.2 ... 0.9] | x: "..." is not a number
            x:COSINE  | 1,,2              | x: "" is not a number
            x:JACCARD | 1.5               | x: a set holds 64-bit integers and strings, not 1.5
            """)
    void aCellThatCouldBeMisreadIsRefused(String property, String cell, String cause) {
        assertThatThrownBy(() -> read(column(",", cell), schema(property)))
                .hasMessageStartingWith("f, line 2: " + cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            , | 1,234 | 0.5 | 1234
            , | 1.234 | 7   | 1.234
            ; | 1.234 | 7   | 1.234
            ; | 1.234 | 0,5 | 1234
            ; | 1,234 | 0,5 | 1.234
            ; | 1,234 | 7   | 1.234
            ; | 1,234 | 0.5 | 1234
            """)
    void aColumnsOtherCellsSettleWhatAMarkMeans(String separator, String cell, String other, double expected) {
        assertThat(read(column(separator, cell, other), schema("x:SCALAR")).get(0))
                .isEqualTo(replace("a", Map.of("x", Scalar.of(expected))));
    }

    @Test
    void aPointIsAmbiguousBesideColumnsWithDecimalCommas() {
        assertThatThrownBy(() -> read("id;x;y\na;1.234;0,5".getBytes(UTF_8), schema("x,y")))
                .hasMessageStartingWith("f, line 2: x: \"1.234\" is ambiguous");
    }

    @Test
    void idsLabelsAndLinksStayAsWritten() {
        byte[] file = "id,x,labels,links\nNA,1,A|2.0,007|1.10\nb,1,,\"{\"\"KNOWS\"\": [7]}\"".getBytes(UTF_8);
        Map<String, Value> one = Map.of("x", Scalar.of(1));
        assertReadAndSent(
                file,
                EventSettings.DEFAULT,
                schema("x"),
                new Event.Replace("NA", new Profile(one, Set.of("A", "2.0"), Map.of("", List.of("007", "1.10")))),
                new Event.Replace("b", new Profile(one, Set.of(), Map.of("KNOWS", List.of("7")))));
    }

    @Test
    void columnsMayBeCombinedAndCollected() {
        EventSettings settings = settings("userId", Map.of("at", List.of("lat", "lon")), Map.of("films", "Id"));
        Event.Edit added = new Event.Amend(ItemSet.of(10), ItemSet.EMPTY);
        assertReadAndSent(
                "User ID,Id,Lat,Lon\n1,10,1.5,2".getBytes(UTF_8),
                settings,
                schema("films,at"),
                new Event.Patch(
                        "1", Map.of("films", added, "at", new Event.Assign(FloatVector.of(1.5f, 2))), null, null));
    }

    @Test
    void aTableMayPatchAndDelete() {
        assertReadAndSent(
                "id,_op,_add.films\na,patch,1|2\nb,delete,".getBytes(UTF_8),
                EventSettings.DEFAULT,
                PEOPLE,
                patch("a", "films", new Event.Amend(ItemSet.of(1, 2), ItemSet.EMPTY)),
                new Event.Delete("b"));
    }
}
