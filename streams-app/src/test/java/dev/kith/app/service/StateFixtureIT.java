package dev.kith.app.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kith.app.broker.TestBroker;
import dev.kith.app.topology.FoldedLists;
import dev.kith.app.topology.ShardStatus;
import dev.kith.engine.local.LocalGraph;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.report.Neighbor;
import dev.kith.formats.OneInput;
import dev.kith.formats.events.EventSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Opens the state that each release left when it was stopped in mid-flow. {@link StateRecorder} adds a release's. */
class StateFixtureIT {
    static List<Path> fixtures() throws IOException {
        try (Stream<Path> files = Files.list(StateFixture.FOLDER)) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void storedStateOpensWholeAndItsOpenWorkIsFinished(Path file, @TempDir Path folder) throws IOException {
        StateFixture fixture = StateFixture.read(file);
        try (TestApplication app = new TestApplication(fixture.applicationId(), TestBroker.bootstrapServers(), folder);
                LocalGraph reference =
                        new LocalGraph(StateFixture.graph().shards(1).build())) {
            assertThat(fixture.isInMidFlow(app.topics(1))).isTrue();
            app.graph = StateFixture.graph().shards(fixture.shards());
            fixture.restore(app);
            KafkaGraphService service = app.start("a");
            app.settle();

            Map<String, Profile> profiles = new HashMap<>();
            OneInput decoder = new OneInput(EventSettings.DEFAULT, null);
            for (StateFixture.Line line : fixture.events(app)) {
                Event event = decoder.decode(line.key(), line.value(), new RecordHeaders(), reference.schema());
                profiles.compute(event.id(), (id, before) -> event.applyTo(before));
                reference.load(event);
            }
            reference.build();

            FoldedLists published = app.lists();
            assertThat(published.repeats()).isZero();
            assertThat(published.lists().keySet()).isNotEmpty().isEqualTo(profiles.keySet());
            profiles.forEach((id, profile) -> {
                assertThat(service.profile(id)).isEqualTo(profile);
                assertSame(published.lists().get(id), reference.neighbors(id));
            });
            assertThat(app.statuses().stream()
                            .mapToLong(ShardStatus::eventsProcessed)
                            .sum())
                    .isEqualTo(fixture.events(app).size());
        }
    }

    private static void assertSame(List<Neighbor> list, List<Neighbor> expected) {
        assertThat(list).zipSatisfy(expected, (entry, expectedEntry) -> {
            assertThat(entry.id()).isEqualTo(expectedEntry.id());
            assertThat(entry.similarity()).isCloseTo(expectedEntry.similarity(), within(1e-6));
        });
    }
}
