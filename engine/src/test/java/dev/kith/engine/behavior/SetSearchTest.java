package dev.kith.engine.behavior;

import static dev.kith.engine.oracle.Events.PROPERTY;
import static dev.kith.engine.oracle.Events.deletes;
import static dev.kith.engine.oracle.Events.id;
import static dev.kith.engine.oracle.Events.puts;
import static dev.kith.engine.oracle.Events.settings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.Tuning;
import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.number.NumberMetric;
import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.kind.text.Text;
import dev.kith.engine.kind.text.TextMetric;
import dev.kith.engine.oracle.CheckedGraph;
import dev.kith.engine.oracle.CheckedGraph.Mode;
import dev.kith.engine.oracle.RandomEvents;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.MemoryBudget;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The ways in which postings are searched: whole, for a shortlist, and across the categories of a catalog. */
class SetSearchTest {
    private static final int SAMPLE = 60;

    private final Random random = new Random(1);

    @TempDir
    private Path folder;

    @ParameterizedTest
    @MethodSource("dev.kith.engine.similarity.SetScoresTest#metrics")
    void wholePostingsGiveExactListsUnderShrinkThroughAnyChanges(Metric metric) {
        ProfileSchema schema =
                ProfileSchema.of(Property.of(PROPERTY, metric).with(new Tuning(1, 3, Tuning.NONE.rarities())));
        RandomEvents events = new RandomEvents(random, schema, 200);

        try (CheckedGraph graph = CheckedGraph.of(Mode.BUILD, settings(schema).build(), events.everyNode())) {
            graph.assertExact();
            for (int round = 0; round < 4; round++) {
                graph.replay(events.next(150), 30);
                graph.assertExact();
            }
        }
    }

    @Test
    void shortlistsFindSimilarTextsInABuildAndThroughChanges() {
        GraphSettings settings = settings(TextMetric.TEXT).build();

        try (CheckedGraph graph = CheckedGraph.of(Mode.BUILD, settings, puts(0, 5000, node -> sentence()))) {
            assertThat(graph.recall(SAMPLE)).isGreaterThan(0.98);
            graph.replay(deletes(0, 300), 100);
            graph.replay(puts(3500, 5500, node -> sentence()), 100);
            assertThat(graph.recall(SAMPLE)).isGreaterThan(0.98);
        }
    }

    @Test
    void shortlistsAreTheSameOnAnyNumberOfThreads() {
        List<Event> first = puts(0, 4300, node -> sentence());
        List<Event> later = puts(4000, 4600, node -> sentence());
        GraphSettings.Builder settings = settings(TextMetric.TEXT);

        try (CheckedGraph one =
                        CheckedGraph.of(Mode.BUILD, settings.concurrency(1).build(), first);
                CheckedGraph four =
                        CheckedGraph.of(Mode.BUILD, settings.concurrency(4).build(), first)) {
            one.replay(later, 200);
            four.replay(later, 200);

            assertThat(one.graph().approximateSearches()).isGreaterThan(first.size());
            assertThat(four.lists()).isEqualTo(one.lists());
        }
    }

    @ParameterizedTest(name = "{0} shards, on disk: {1}")
    @CsvSource({"2, false", "1, true"})
    void textIsFoundInAWeightedMix(int shards, boolean onDisk) {
        GraphSettings settings = settings(ProfileSchema.of(
                        new Property("name", TextMetric.TEXT, 3, 0), Property.of("year", NumberMetric.SCALAR)))
                .shards(shards)
                .memoryBudget(onDisk ? new MemoryBudget(700 << 10, folder) : null)
                .build();
        List<Event> nodes =
                nodes(2400 * shards, () -> Map.of("name", sentence(), "year", Scalar.of(random.nextInt(60))));

        try (CheckedGraph graph = CheckedGraph.of(Mode.BUILD, settings, nodes)) {
            assertThat(graph.graph().stats().disk().partitions() > 0).isEqualTo(onDisk);
            assertThat(graph.recall(SAMPLE)).isGreaterThan(0.98);
        }
    }

    /** Some products lack a category, and some have too many colors for those to count as one. */
    @ParameterizedTest
    @EnumSource(Mode.class)
    void aCatalogIsSearchedByAllItsCategoriesAtOnce(Mode mode) {
        ProfileSchema schema = ProfileSchema.of(
                new Property("brand", SetMetric.JACCARD, 2, 0),
                Property.of("kind", SetMetric.JACCARD),
                Property.of("color", SetMetric.OVERLAP),
                Property.of("size", SetMetric.SET_COSINE),
                Property.of("price", NumberMetric.SCALAR));
        List<Event> products = nodes(4000, () -> {
            Map<String, Value> values = new HashMap<>(Map.of(
                    "brand", ItemSet.of(skewed(30)),
                    "kind", ItemSet.of(skewed(20)),
                    "color",
                            ItemSet.of(random.longs(random.nextInt(50) == 0 ? 7 : 1, 0, 10)
                                    .toArray()),
                    "size", ItemSet.of(skewed(6), skewed(6)),
                    "price", Scalar.of(random.nextDouble(100))));
            values.values().removeIf(value -> random.nextInt(40) == 0);
            return values;
        });

        try (CheckedGraph graph = CheckedGraph.of(mode, settings(schema).build(), products)) {
            assertThat(graph.recall(SAMPLE)).isGreaterThan(0.98);
        }
    }

    private static List<Event> nodes(int count, Supplier<Map<String, Value>> values) {
        return IntStream.range(0, count)
                .<Event>mapToObj(node -> new Event.Replace(id(node), Profile.of(values.get())))
                .toList();
    }

    /** All have one word, whose postings are thus capped. */
    private Text sentence() {
        return new Text(Stream.generate(() -> Integer.toString((skewed(3000) * 0x9E3779B9) >>> 12, 26))
                .limit(1 + random.nextInt(4))
                .collect(Collectors.joining(" ", "a ", "")));
    }

    private int skewed(int bound) {
        return (int) (bound * Math.pow(random.nextDouble(), 3));
    }
}
