package dev.kith.formats.files;

import static dev.kith.formats.events.Samples.replace;
import static dev.kith.formats.events.Samples.schema;
import static dev.kith.formats.files.SampleFiles.assertReadAndSent;
import static dev.kith.formats.files.SampleFiles.read;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.profile.Event;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WordVectorsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2 2~thé 0.5 -1.0 ~7 0.001 2.0 ~",
                "thé 0.5 -1~7 1e-3 2",
                "My vectors, 2024~~2 2~~thé\t0.5\t-1~~  7   0.001  2~\32",
                "# trained today~thé\t0,5 -1~7\t0,001 2~"
            })
    void eachLineIsAWordAndItsVector(String text) {
        for (String end : List.of("\n", "\r\n", "\r")) {
            String lines = text.replace("~", end);
            for (byte[] file : List.of(lines.getBytes(UTF_8), lines.getBytes(UTF_16), lines.getBytes(ISO_8859_1))) {
                assertReadAndSent(file, schema("embedding"), word("thé", 0.5f, -1), word("7", 0.001f, 2));
            }
        }
    }

    @Test
    void aWordMayBePunctuationOrHaveSpaces() {
        assertReadAndSent(
                "[PAD] 0 0\n, 0.5 1\n\" 1 2\n. . . 3 4\nid 5 6\n".getBytes(UTF_8),
                schema("embedding:EUCLIDEAN"),
                word("[PAD]", 0, 0),
                word(",", 0.5f, 1),
                word("\"", 1, 2),
                word(". . .", 3, 4),
                word("id", 5, 6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3 2~a 0.5 1~b 1 1        | f, line 3: the file is cut short: it announces 3 words, but has 2
            1 2~a 0.5 1~b 1 1        | f, line 3: more follows the 1 words
            a 0.5 1~b 1              | f, line 2: a row is a word and 2 numbers, but this one has only 1
            a 0.5 1~b 1 2 3          | f, line 2: a row is a word and 2 numbers, but this one has more
            a 0.5 1~b 1 x            | f, line 2: "x" is not a number
            a 0.5 1~b 1 nan          | f, line 2: embedding: component 2 is NaN
            1 99999~a 0.5 1          | f: a vector has 1 to 16384 dimensions, not 99999
            1 2~a ÍÌL?ÍÌL?           | f: it is in word2vec's binary format
            0.5 0.25 1~0.75 0.5 1    | f: no header names the id-field
            id x y~a 0.5 1~b 0.5 2   | f: no header names the id-field
            a 0.5 x 0.5~b 0.5 2 1    | f: no header names the id-field
            """)
    void aFaultIsRefusedWithItsLine(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('~', '\n').getBytes(ISO_8859_1), schema("embedding")))
                .hasMessageStartingWith(message);
    }

    private static Event word(String id, float... vector) {
        return replace(id, Map.of("embedding", FloatVector.of(vector)));
    }
}
