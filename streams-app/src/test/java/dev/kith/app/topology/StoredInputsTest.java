package dev.kith.app.topology;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.app.store.Section;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.settings.Filters;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.formats.events.EventSettings;
import dev.kith.formats.events.RowRules;
import dev.kith.formats.events.UnchangedNull;
import dev.kith.formats.output.OutputFormat;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What attributes and keys leave in a shard's store. */
class StoredInputsTest {
    private static final EventSettings TITLED = new EventSettings(
            "id",
            "labels",
            "links",
            Map.of(),
            Map.of(),
            Filters.NONE,
            new RowRules(null, List.of(), List.of("title"), UnchangedNull.AUTO, false, true, false));

    private Pipeline pipeline;

    @BeforeEach
    void open(@TempDir Path stateDir) {
        GraphSettings graph = GraphSettings.builder(ProfileSchema.of(Property.of("tags", SetMetric.JACCARD)))
                .build();
        pipeline = new Pipeline(stateDir, graph, OutputFormat.JSON, TITLED);
    }

    @AfterEach
    void close() {
        pipeline.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5000})
    void aChangeOfAnAttributeIsStoredAndGivesTheEngineNoWork(int items) {
        String tags = Arrays.toString(IntStream.range(0, items).toArray());
        pipeline.send("{\"id\": \"a\", \"title\": \"Old\", \"tags\": " + tags + "}");
        pipeline.settle();

        pipeline.send("{\"id\": \"a\", \"title\": \"New\", \"tags\": " + tags + "}");
        assertThat(pipeline.store().profile("a").attributes()).containsEntry("title", "\"New\"");
        pipeline.send("{\"id\": \"a\", \"title\": [1, true], \"_op\": \"patch\"}");
        assertThat(pipeline.store().profile("a").attributes()).containsEntry("title", "[1,true]");
        pipeline.send("{\"id\": \"a\", \"title\": null, \"_op\": \"patch\"}");
        assertThat(pipeline.store().profile("a").attributes()).isEmpty();

        assertThat(pipeline.store().ids(Section.CHANGES, null, 1)).isEmpty();
        assertThat(pipeline.ledger().isIdle()).isTrue();
    }

    @Test
    void aStreamWhoseKeysAreItsIdsStoresNothingAboutThem() {
        pipeline.send(new Points.Event("a", "{\"id\": \"a\", \"tags\": [1]}"));
        pipeline.send(new Points.Event("{\"id\": 7}", "{\"op\": \"c\", \"after\": {\"id\": 7, \"tags\": [1]}}"));
        pipeline.send(new Points.Event("a", null));

        assertThat(pipeline.store().ids(Section.PROFILES, null, 9)).containsExactly("7");
        assertThat(List.of(Section.KEYS, Section.KEY_HABITS, Section.ROWS, Section.ROW_COUNTS, Section.SOURCES))
                .allSatisfy(section ->
                        assertThat(pipeline.store().ids(section, null, 1)).isEmpty());
    }

    @Test
    void aKeyThatWroteAnotherNodeIsFreedByARecordOfItsOwnNode() {
        pipeline.send(new Points.Event("a", "{\"id\": \"b\", \"tags\": [1]}"));
        pipeline.send(new Points.Event("a", "{\"id\": \"a\", \"tags\": [1]}"));
        pipeline.send(new Points.Event("a", null));

        assertThat(pipeline.store().ids(Section.PROFILES, null, 9)).containsExactly("b");
    }
}
