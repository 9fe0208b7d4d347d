package dev.kith.app.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.kith.engine.kind.number.NumberMetric;
import dev.kith.engine.kind.place.PlaceMetric;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.kind.vector.VectorMetric;
import dev.kith.engine.profile.Property;
import dev.kith.engine.settings.Descent;
import dev.kith.engine.settings.Filters;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.MemoryBudget;
import dev.kith.engine.settings.NodeSelector;
import dev.kith.engine.settings.PartitionOrder;
import dev.kith.engine.settings.Sampler;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GraphConfigurationTest {
    private static final Path SPILL = Path.of("spill");

    @Test
    void theDeclaredDefaultsAreTheEnginesDefaults() {
        GraphSettings settings = settings("node-properties a random-seed 1 memory-budget 1k");

        assertThat(settings)
                .isEqualTo(GraphSettings.builder(settings.schema())
                        .seed(1)
                        .memoryBudget(new MemoryBudget(1024, SPILL))
                        .build());
    }

    @Test
    void everySettingReachesTheEngine() {
        GraphSettings settings = settings("""
                node-properties age:scalar top-k 3 similarity-cutoff 0.1 target-recall 0.9 sample-rate 0.2
                delta-threshold 0.3 max-iterations 4 random-joins 5 perturbation-rate 0.6 initial-sampler randomWalk
                random-seed -7 concurrency 8 shards 9 memory-budget 10m partition-order low-high node-labels A,B
                source-labels C source-nodes d target-labels E target-nodes f relationship-types G""");

        assertThat(settings)
                .isEqualTo(GraphSettings.builder(settings.schema())
                        .topK(3)
                        .similarityCutoff(0.1)
                        .targetRecall(OptionalDouble.of(0.9))
                        .descent(new Descent(0.2, 0.3, 4, 5, 0.6))
                        .sampler(Sampler.RANDOM_WALK)
                        .seed(-7)
                        .concurrency(8)
                        .shards(9)
                        .memoryBudget(new MemoryBudget(10 << 20, SPILL, PartitionOrder.LOW_HIGH))
                        .filters(new Filters(
                                NodeSelector.labeled("A", "B"),
                                new NodeSelector(Set.of("C"), Set.of("d")),
                                new NodeSelector(Set.of("E"), Set.of("f")),
                                Set.of("G")))
                        .build());
    }

    @Test
    void otherSettingsCompleteTheProperties() {
        GraphSettings settings = settings("""
                node-properties age:DEFAULT:0.5,text.embedding,position:euclidean,films
                dimensions text.embedding=100 combine position=latitude,longitude collect films=movieId""");

        assertThat(settings.schema().properties())
                .containsExactly(
                        new Property("age", null, 0.5, 0),
                        new Property("text.embedding", VectorMetric.COSINE, 1, 100),
                        new Property("position", VectorMetric.EUCLIDEAN, 1, 2),
                        new Property("films", SetMetric.JACCARD, 1, 0));
    }

    @Test
    void aScaleReachesItsPropertyAndMakesANumberOfOneWithoutAMetric() {
        assertThat(settings("node-properties price,age:SCALAR,year:SCALAR scale price=20,age=0.5")
                        .schema()
                        .properties())
                .extracting(Property::metric, property -> property.tuning().scale())
                .containsExactly(
                        tuple(NumberMetric.SCALAR, 20.0),
                        tuple(NumberMetric.SCALAR, 0.5),
                        tuple(NumberMetric.SCALAR, 1.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"lon,lat", "geo.Longitude,geo.Latitude", "lat", "lat,lon,height"})
    void aPlaceIsCombinedOfALatitudeAndThenALongitude(String fields) {
        assertThat(settings("node-properties at:haversine combine at=lat,lon")
                        .schema()
                        .properties())
                .containsExactly(Property.of("at", PlaceMetric.HAVERSINE));
        assertThatThrownBy(() -> settings("node-properties at:haversine combine at=" + fields))
                .hasMessageContaining("a latitude and then a longitude, not " + fields);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    top-k 1                                      | --node-properties is required
                    node-properties a:COSIN                      | is not one of the metrics SCALAR, HAVERSINE, JACCARD
                    node-properties a:COSINE:0                   | the weight of a must be a positive number
                    node-properties a,a                          | a is named twice
                    node-properties taste dimensions tsate=3     | did you mean taste?
                    node-properties a:JACCARD dimensions a=3     | --dimensions does not apply to a
                    node-properties a:COSINE collect a=b         | --collect does not apply to a
                    node-properties a dimensions 2 collect a=b   | so it cannot be a vector
                    node-properties a,b dimensions 3             | --dimensions must name its property
                    node-properties a dimensions 3 combine a=x,y | --combine makes it of 2 fields
                    node-properties a:COSINE scale a=2           | --scale does not apply to a, which is compared by COSINE
                    node-properties a dimensions 3 scale a=2     | --scale does not apply to a, which is compared by COSINE
                    node-properties a scale a=2 collect a=b      | --scale does not apply to a, which is compared by JACCARD
                    node-properties a:SCALAR shrink a=2          | --shrink does not apply to a
                    node-properties a:SCALAR shrink 2            | --shrink applies to none of --node-properties
                    node-properties price scale prize=2          | did you mean price?
                    node-properties a,b scale 2                  | --scale must name its property
                    node-properties a scale a=0                  | must be positive numbers
                    node-properties a scale a=1e-999             | must be positive numbers
                    node-properties a scale a=1e999              | must be positive numbers
                    node-properties a scale a=NaN                | must be positive numbers
                    node-properties a shrink a=-1                | must be numbers from 0 up
                    node-properties a scale a=1,a=2              | a is named twice
                    node-properties a shards 2                   | must state the metric of a
                    node-properties a:COSINE shards 2            | must state the length of a
                    """)
    void settingsThatCannotWorkTogetherAreRefused(String words, String reason) {
        assertThatThrownBy(() -> GraphConfiguration.checkShards(settings(words)))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void aMetricThatAnotherSettingImpliesIsTold() {
        Configuration config = ConfigurationTest.flags(
                Map.of("node-properties", "position,age,taste:PEARSON", "combine", "position=x,y;taste=a,b"));

        assertThat(GraphConfiguration.impliedMetrics(config))
                .singleElement()
                .asString()
                .startsWith("position is compared by COSINE");
    }

    /** Names and values, in turn. */
    private static GraphSettings settings(String words) {
        String[] parts = words.split("\\s+", -1);
        Map<String, String> values = new HashMap<>();
        for (int i = 0; i < parts.length; i += 2) {
            values.put(parts[i], parts[i + 1]);
        }
        return GraphConfiguration.settings(ConfigurationTest.flags(values), SPILL);
    }
}
