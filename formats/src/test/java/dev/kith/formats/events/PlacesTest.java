package dev.kith.formats.events;

import static dev.kith.formats.events.Samples.decode;
import static dev.kith.formats.events.Samples.replace;
import static dev.kith.formats.events.Samples.schema;
import static dev.kith.formats.events.Samples.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.place.Place;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.formats.fields.Values;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.DecimalMark;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlacesTest {
    private static final ProfileSchema AT = schema("at:HAVERSINE");
    private static final Place SYDNEY = Place.of(-33.8567844, 151.2152967);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[-33.8567844, 151.2152967]",
                "[['-33.8567844', '151.2152967']]",
                "{'lon': 151.2152967, 'lat': -33.8567844}",
                "{'lat': '-33.8567844', 'lng': '151.2152967', 'name': 'Opera'}",
                "{'Latitude': -33.8567844, 'Longitude': 151.2152967}",
                "{'type': 'Point', 'coordinates': [151.2152967, -33.8567844, 12]}",
                "{'type': 'Feature', 'geometry': {'type': 'Point', 'coordinates': [151.2152967, -33.8567844]}}",
                "{'wkb': 'AQEAAAD6ree14+ZiQIvceByr7UDA', 'srid': 4326}",
                "{'x': 151.2152967, 'y': -33.8567844, 'wkb': 'AQEAAAD6ree14+ZiQIvceByr7UDA', 'srid': 4326}"
            })
    void aPairARecordAndAStandardPointAreOnePlace(String json) {
        assertThat(place(json)).isEqualTo(SYDNEY);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-33.8567844,151.2152967",
                " -33.8567844, 151.2152967 ",
                "-33.8567844 151.2152967",
                "-33,8567844; 151,2152967",
                "(-33.8567844, 151.2152967)",
                "{-33.8567844,151.2152967}",
                "{\"lat\": -33.8567844, \"lon\": 151.2152967}",
                "{'type': 'Point', 'coordinates': (151.2152967, -33.8567844)}",
                "POINT(151.2152967 -33.8567844)",
                "SRID=4326;Point Z (151.2152967 -33.8567844 12)",
                "0101000020E6100000FAADE7B5E3E662408BDC781CABED40C0",
                "00000003e94062e6e3b5e7adfac040edab1c78dc8b4014000000000000"
            })
    void soIsTheTextOfACell(String cell) {
        DecimalMark mark = cell.contains(";") ? DecimalMark.COMMA : DecimalMark.UNKNOWN;

        assertThat(Values.of(new Datum.Text(cell, mark), AT.properties().get(0)))
                .isEqualTo(SYDNEY);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"null", "''", "'NA'", "[]", "{}", "[null, null]", "{'lat': 1, 'lon': null}", "'POINT EMPTY'"})
    void aPlaceMayBeMissing(String json) {
        assertThat(place(json)).isNull();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [151.2, -33.9]                                 | a latitude is a finite number from -90 to 90, not 151.2
            [0, 181]                                       | a longitude is a finite number from -180 to 180
            'NaN,3'                                        | a latitude is a finite number
            [1, 2, 3]                                      | not a list of 3
            48.8                                           | 48.8 is not a latitude and a longitude
            'Paris'                                        | is not a latitude and a longitude
            'Paris, France'                                | is not a number
            {'lat': 1}                                     | it has: lat
            {'x': 1, 'y': 2, 'wkb': 'AQEAAAD6ree14+ZiQIvceByr7UDA', 'srid': null} | name both in combine
            {'wkb': 'AQEAAAD6ree14+ZiQIvceByr7UDA', 'srid': 3857}                 | transform it to SRID 4326
            {'wkb': 'AQIAAAA=', 'srid': 4326}              | is not a point
            'SRID=27700;POINT(1 2)'                        | transform it to SRID 4326
            'POINT(1, 2)'                                  | is not of the form POINT(longitude latitude)
            'LINESTRING(1 2, 3 4)'                         | is not of the form POINT(longitude latitude)
            {'type': 'Polygon', 'coordinates': []}         | is a Point, not a
            """)
    void whatIsNoPlaceIsRefusedWithItsNode(String json, String cause) {
        assertThatThrownBy(() -> place(json))
                .isInstanceOf(InvalidEventException.class)
                .hasMessageContainingAll("at: ", cause, "node \"opera\"");
    }

    @Test
    void combinedFieldsKeepDoublePrecisionAndAPlaceIsWrittenSoThatItReadsTheSame() {
        EventSettings settings = settings("id", Map.of("at", List.of("at.y", "at.x")), Map.of());
        Event event = decode(settings, null, "{'id': 'n', 'at': {'x': 151.2152967, 'y': -33.8567844}}", AT);

        assertThat(event).isEqualTo(replace("n", Map.of("at", SYDNEY)));
        assertThat(decode(settings, null, ProfileJson.write(event, settings, AT).toString(), AT))
                .isEqualTo(event);
    }

    private static Value place(String json) {
        return decode(EventSettings.DEFAULT, null, "{'id': 'opera', 'at': " + json + "}", AT)
                .applyTo(null)
                .values()
                .get("at");
    }
}
