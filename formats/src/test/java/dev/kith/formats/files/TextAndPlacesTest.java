package dev.kith.formats.files;

import static dev.kith.formats.events.Samples.avroSchema;
import static dev.kith.formats.events.Samples.avroValue;
import static dev.kith.formats.events.Samples.json;
import static dev.kith.formats.events.Samples.patch;
import static dev.kith.formats.events.Samples.replace;
import static dev.kith.formats.events.Samples.schema;
import static dev.kith.formats.events.Samples.strings;
import static dev.kith.formats.files.SampleFiles.assertReadAndSent;
import static dev.kith.formats.files.SampleFiles.avro;
import static dev.kith.formats.files.SampleFiles.column;
import static dev.kith.formats.files.SampleFiles.read;
import static dev.kith.formats.files.SampleFiles.send;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.engine.kind.place.Place;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.text.Text;
import dev.kith.engine.limits.Limits;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.settings.Filters;
import dev.kith.formats.events.EventSettings;
import dev.kith.formats.events.RowRules;
import dev.kith.formats.events.Samples;
import dev.kith.formats.events.UnchangedNull;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextAndPlacesTest {
    private static final ProfileSchema TEXT = schema("x:TEXT");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Doe, Jane",
                "a|b",
                "[1,2]",
                "[unclosed, 0.1 ...",
                "1.50",
                "007",
                "1e3",
                "NA",
                "null",
                "{a: 3}",
                "AQID"
            })
    void aCellIsTextAsItStands(String cell) {
        byte[] table = column("\t", cell);
        EventSettings merging = new EventSettings(
                "id",
                "labels",
                "links",
                Map.of(),
                Map.of(),
                Filters.NONE,
                new RowRules(null, List.of(), List.of("title"), UnchangedNull.AUTO, false, null, false));
        Event expected = replace("a", Map.of("x", new Text(cell)));

        assertThat(read(table, TEXT)).containsExactly(expected);
        assertThat(send(table, EventSettings.DEFAULT, TEXT, TEXT)).containsExactly(expected);
        assertThat(send(table, merging, TEXT, TEXT)).containsExactly(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1984                  | 1984
            1984.0                | 1984
            12000000.5            | 12000000.5
            123456789012345678901 | 123456789012345678901
            true                  | true
            ['Main St', 12]       | Main St 12
            ''                    |
            null                  |
            []                    |
            """)
    void aTypedValueIsTextAsItIsPrinted(String value, String text) {
        assertReadAndSent(
                json("{'id': 'a', 'x': " + value + "}"),
                TEXT,
                replace("a", text == null ? Map.of() : Map.of("x", new Text(text))));
    }

    @Test
    void textPastTheLimitIsRefusedWithItsNode() {
        assertThatThrownBy(() -> read(column(",", "é".repeat(Limits.TEXT_BYTES / 2 + 1)), TEXT))
                .hasMessage("f, line 2: x: a text has at most 65536 bytes, not 65538 (node \"a\")");
    }

    @Test
    void anAvroFileHasTextPlacesAndWeights() {
        Schema shop = avroSchema("""
                {'type': 'record', 'name': 'Shop', 'fields': [
                  {'name': 'id', 'type': 'string'}, {'name': 'name', 'type': 'string'},
                  {'name': 'at', 'type': {'type': 'array', 'items': 'double'}},
                  {'name': 'sales', 'type': {'type': 'map', 'values': 'float'}}]}""");
        Object row =
                avroValue(shop, "{'id': 'a', 'name': 'Tea, Inc.', 'at': [51.5000001, -0.1], 'sales': {'tea': 2.5}}");

        assertReadAndSent(
                avro("null", shop, row),
                schema("name:TEXT,at:HAVERSINE,sales:TFIDF"),
                replace(
                        "a",
                        Map.of(
                                "name", new Text("Tea, Inc."),
                                "at", Place.of(51.5000001, -0.1),
                                "sales", strings("tea").weighted(new float[] {2.5f}))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"48.856,2.352", "48,856 2,352", "[48.856, 2.352]", "POINT(2.352 48.856)"})
    void aPlaceInATableOfSemicolonsIsReadAndSent(String cell) {
        assertReadAndSent(
                ("id;price;x\na;1,50;" + cell).getBytes(UTF_8),
                schema("x:HAVERSINE"),
                replace("a", Map.of("x", Place.of(48.856, 2.352))));
    }

    @Test
    void theRowsOfATableAreCollectedWithTheirWeights() {
        EventSettings settings = Samples.settings("id", Map.of(), Map.of("fans", "user:stars"));
        Event.Amend added = new Event.Amend(ItemSet.of(7).weighted(new float[] {4.5f}), ItemSet.EMPTY);

        assertReadAndSent(
                "id;User;Stars\na;7;4,5".getBytes(UTF_8),
                settings,
                schema("fans:SET_COSINE"),
                patch("a", "fans", added));
    }
}
