package dev.kith.formats.files;

import static dev.kith.formats.events.Samples.PEOPLE;
import static dev.kith.formats.events.Samples.json;
import static dev.kith.formats.events.Samples.replace;
import static dev.kith.formats.files.SampleFiles.concat;
import static dev.kith.formats.files.SampleFiles.gzip;
import static dev.kith.formats.files.SampleFiles.read;
import static dev.kith.formats.files.SampleFiles.send;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.profile.Event;
import dev.kith.formats.events.EventSettings;
import dev.kith.formats.rows.InvalidFileException;
import dev.kith.formats.rows.Rows;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TextFilesTest {
    private static final List<Event> EVENTS = List.of(
            replace(
                    "007",
                    Map.of("age", Scalar.of(1234.5), "films", ItemSet.of(1, 3), "embedding", FloatVector.of(1, 0.25f))),
            replace("Zoë €", Map.of("films", ItemSet.of(2), "embedding", FloatVector.of(-2, 0))));

    static Stream<String> spellings() {
        return Stream.of(
                """
                ```json
                // typed by hand
                {"id": "007", "age": 1234.5, "films": [1, 3,], "embedding": [1, 0.25],}
                # the second
                {"id": "Zoë €", "films": [2], "embedding": [-2, 0]}
                ```""",
                """
                ```csv
                id,age,films,embedding
                007,1234.5,1|3,[1 0.25]
                Zoë €,,2,[-2 0]
                ```
                """,
                """
                {"id": "007", "age": 1234.5, "films": [1, 3], "embedding": [1, 0.25]}

                {"id": "Zoë €", "age": null, "films": [2], "embedding": [-2, 0]}""",
                """
                [{"id": "007", "note": "}\\"]", "age": "1234.5", "films": [1, 3], "embedding": ["1", "0.25"]},
                 {"ID": "Zoë €", "films": [2], "Embedding": [-2, 0]}]
                """,
                """
                {
                  "id": "007", "age": 1234.5, "films": [1, 3], "embedding": [1, 0.25]
                }
                {"id": "Zoë €",
                 "films": [2], "embedding": [-2, 0]}
                """,
                """
                id,age,films,embedding
                007,1234.5,"[1, 3]","[1, 0.25]"
                Zoë €,,[2],"[-2, 0]"
                """,
                """
                People report,,,
                # exported today

                 Films ,ID, Age ,EMBEDDING,note,
                1|3, 007, "1,234.5", [1.   0.25],"two
                lines",
                ,,,,,
                2.0,Zoë €,NA,[-2.e+00  0.e+00],5" disk,
                """,
                """
                sep=;
                id;age;films;embedding
                007;1.234,5;{1,3};[1,0 0,25]
                Zoë €;n/a;2;-2,0|0
                """,
                "id\tage\tfilms\tembedding\n007\t1234,5\t1,3,3\t(1, 0.25)\nZoë €\t\\N\t{2}\t-2 0\n\32",
                """
                id,age,films,embedding
                007,1.2345E3,[1, 3],[1, 0.25]
                id,age,films,embedding
                Zoë €,None,{2},[-2,0]
                """);
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void everyEncodingAndLineEndGivesTheSameEvents(String text) {
        for (String end : List.of("\n", "\r\n", "\r")) {
            String lines = text.replace("\n", end);
            for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252")) {
                assertThat(read(lines.getBytes(Charset.forName(charset)), PEOPLE))
                        .as(charset)
                        .isEqualTo(EVENTS);
            }
            for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
                byte[] marked = ("\uFEFF" + lines).getBytes(Charset.forName(charset));
                assertThat(read(gzip(marked), PEOPLE))
                        .as(charset + " with a mark")
                        .isEqualTo(EVENTS);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void theServiceDecodesWhatIsSentToTheSameEvents(String text) {
        byte[] file = text.getBytes(Charset.forName("windows-1252"));
        assertThat(send(file, EventSettings.DEFAULT, PEOPLE, PEOPLE)).isEqualTo(EVENTS);
        assertThat(send(file, EventSettings.DEFAULT, null, PEOPLE)).isEqualTo(EVENTS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'id':1,'age':1}~~{'id':2,'age':'x'}      | f, line 3: age: "x" is not a number (node "2")
            [{'id':1,'age':1},~ 5]                    | f, line 2: an event is a record of fields, not 5
            [{'id':1,'age':1},~                       | f, line 2: the JSON array is never closed; is the file cut short?
            [{'id':1,'age':1}]~x                      | f, line 2: more follows the JSON array
            {'people': [{'id':1}]}                    | f, line 1: the event has no id, in the id-field "id" or as a key; its fields are: people
            id,age,films,embedding~'a~b',1,,~c,x,,    | f, line 4: age: "x" is not a number (node "c")
            id,age,films,embedding~a,1,,~'b,1,,~c,1,, | f, line 3: a quote is never closed
            id,age,films,embedding~a,1                | f, line 2: the row has 2 of the header's 4 cells, and ends before the column "films"
            id,age,films,embedding~a,1,5,2,3          | f, line 2: the row has 5 cells and the header 4; a cell that holds the separator needs quotes
            id,age,films,embedding~,1,,               | f, line 2: the id is empty
            id,aeg,films,embedding~a,1,,              | f: no column is named "age"; the columns are: id, aeg, films, embedding
            id,age,films,embedding,age~a,1,,,2        | f: columns 2 and 5 are both named "age"
            Title~name;age~a;1                        | f: no header names the id-field "id" and another column; the columns are: name, age
            """)
    void aFaultIsReportedWithItsPlace(String text, String message) {
        for (String end : List.of("\n", "\r\n", "\r")) {
            assertThatThrownBy(() -> read(json(text.replace("~", end)), PEOPLE))
                    .isInstanceOf(InvalidFileException.class)
                    .hasMessage(message);
        }
    }

    @Test
    void readingGoesOnAfterABadRow() {
        byte[] file = json("{'id': 1, 'age':\n{'id': 2, 'age': 2}\n{'x': '" + "x".repeat(Rows.ROW_BYTES)
                + "'}\nnonsense\n{'id': 5, 'age': 5}");
        List<String> faults = new ArrayList<>();
        assertThat(read(file, EventSettings.DEFAULT, PEOPLE, fault -> faults.add(fault.getMessage())))
                .extracting(Event::id)
                .containsExactly("2", "5");
        assertThat(faults)
                .extracting(fault -> fault.split(":", -1)[0])
                .containsExactly("f, line 1", "f, line 3", "f, line 4");
        assertThat(faults.get(1)).endsWith("a row has at most 8 MiB");
    }

    @Test
    void aFileThatHasShownUtf8IsNotReadAsWindows1252() {
        byte[] file = concat(json("{'id': 'é', 'age': 1}\n"), "{\"id\": \"é\", \"age\": 1}".getBytes(ISO_8859_1));
        assertThatThrownBy(() -> read(file, PEOPLE))
                .hasMessage("f, line 2: the row is not UTF-8, though the file before it is");
    }

    @Test
    void gzipMembersAreReadOneAfterAnother() {
        byte[] file = concat(gzip(json("{'id': 1, 'age': 1}\n")), gzip(json("{'id': 2, 'age': 1}\n")));
        assertThat(read(file, PEOPLE)).extracting(Event::id).containsExactly("1", "2");
    }

    @Test
    void anEmptyFileHasNoEvents() {
        for (String text : List.of("", "\n", "\uFEFF", "[ ]", "id,age,films,embedding")) {
            assertThat(read(text.getBytes(UTF_8), PEOPLE)).isEmpty();
        }
    }

    @Test
    void theSinksRefusalGetsTheLineAndProgressIsInBytes(@TempDir Path folder) throws IOException {
        Path path = Files.write(folder.resolve("a.jsonl.gz"), gzip(json("\n{'id': 1, 'age': 1}")));
        List<String> faults = new ArrayList<>();
        try (EventFile file = EventFile.open(path, EventSettings.DEFAULT)) {
            file.forEachEvent(
                    () -> PEOPLE,
                    event -> {
                        throw new InvalidEventException("no room");
                    },
                    fault -> faults.add(fault.getMessage()));
            assertThat(file.bytesRead()).isEqualTo(file.size()).isEqualTo(Files.size(path));
        }
        assertThat(faults).containsExactly(path + ", line 2: no room");
        assertThatThrownBy(() -> EventFile.open(folder.resolve("b"), EventSettings.DEFAULT))
                .isInstanceOf(InvalidFileException.class)
                .hasMessageEndingWith("b does not exist");
    }
}
