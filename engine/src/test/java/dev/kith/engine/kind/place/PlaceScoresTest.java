package dev.kith.engine.kind.place;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kith.engine.kind.Column;
import dev.kith.engine.kind.Rarities;
import dev.kith.engine.kind.Tuning;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.oracle.Formulas;
import dev.kith.engine.oracle.RandomPlaces;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.profile.ValueCodec;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlaceScoresTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            100,   48.8566,  2.3522,     51.5074,  -0.1278,     0.2254504
            1,     0,        179.5,      0,        -179.5,      0.0089130
            1,     90,       10,         90,       -170,        1
            1,     12,       180,        12,       -180,        1
            20015.114, 30,   40,         -30,      -140,        0.5
            1e-5,  48.8566,  2.3522,     48.8566001, 2.3522,    0.4734959
            """)
    void theScoreFallsWithTheKilometers(
            double scale, double lat, double lon, double otherLat, double otherLon, double score) {
        assertThat(score(scale, Place.of(lat, lon), Place.of(otherLat, otherLon)))
                .isCloseTo(score, within(1e-7));
    }

    @Test
    void anyPairScoresAsTheFormulaSaysInEitherOrderAndWithinItsBound() {
        Random random = new Random(1);
        for (int pair = 0; pair < 20_000; pair++) {
            double scale = Math.pow(10, random.nextDouble(-4, 5));
            Place a = RandomPlaces.anywhere(random);
            Place b = RandomPlaces.anywhere(random);
            Column column = column(scale, a, b);
            Property property = Property.of("at", PlaceMetric.HAVERSINE).with(new Tuning(scale, 0, Rarities.NONE));
            double formula = Formulas.similarity(
                    ProfileSchema.of(property), Profile.of(Map.of("at", a)), Profile.of(Map.of("at", b)));

            assertThat(column.score(0, 1))
                    .as("%s and %s at a scale of %s", a, b, scale)
                    .isCloseTo(formula, within(1e-7))
                    .isEqualTo(column.score(1, 0))
                    .isLessThanOrEqualTo(column.atMost(0, 1));
            assertThat(ValueCodec.decode(ValueCodec.encode(a))).isEqualTo(a);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "90.0000001, 0, latitude",
        "-91, 0, latitude",
        "NaN, 0, latitude",
        "0, 180.5, longitude",
        "0, -Infinity, longitude"
    })
    void whatIsNotOnTheGlobeIsRefused(double latitude, double longitude, String cause) {
        assertThatThrownBy(() -> Place.of(latitude, longitude))
                .isInstanceOf(InvalidEventException.class)
                .hasMessageContaining(cause);
    }

    private static double score(double scale, Place a, Place b) {
        return column(scale, a, b).score(0, 1);
    }

    private static Column column(double scale, Place a, Place b) {
        Column column = PlaceMetric.HAVERSINE.newColumn(new Tuning(scale, 0, Rarities.NONE));
        column.grow(2);
        column.set(0, a);
        column.set(1, b);
        return column;
    }
}
