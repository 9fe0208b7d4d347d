package dev.kith.app.topology;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.app.store.Ledger;
import dev.kith.app.store.Section;
import dev.kith.app.store.ShardStore;
import dev.kith.engine.kind.number.NumberMetric;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.shard.Outcome;
import dev.kith.engine.shard.Outcome.OpenSearch;
import dev.kith.engine.shard.Shard;
import dev.kith.formats.events.EventDecoder;
import dev.kith.formats.events.EventSettings;
import dev.kith.formats.output.OutputEncoder;
import dev.kith.formats.output.OutputFormat;
import dev.kith.formats.output.OutputSettings;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.junit.jupiter.api.Test;

/** What becomes of a node's search mark when the node changes. No engine runs here. */
class OpenSearchesTest {
    private static final Duration AMPLE = Duration.ofMinutes(1);

    private final TopologySettings settings = twoShards();
    private final ShardStore store = MemoryStores.open();
    private final Ledger ledger = Ledger.blank();
    private final Profiles profiles = new Profiles(store, ledger, settings);
    private final EngineWorker worker =
            new EngineWorker(0, CompletableFuture.completedFuture(null), () -> Shard.open(settings.graph(), 0, 1));
    private final OpenWork work = new OpenWork(
            new Backlog(store, profiles, worker, 1, timestamp -> {}), new Inbox(store, worker, 1), new Searches(store));

    @Test
    void noCommitCanFindTheChangeCrossedOffAndTheSearchThatItEndedStillMarked() {
        work.searches().add(new OpenSearch("a", true));
        work.changes().add("a", 0);
        work.changes().feed(false, 1, Slice.of(AMPLE));
        Sinks sinks = new Sinks(new MockProcessorContext<>());
        OutcomeWriter writer =
                new OutcomeWriter(1, ledger, work, new ListPublisher(settings, store, ledger, sinks), sinks);
        Queue<Outcome> outcomes = new ArrayDeque<>(List.of(new Outcome(
                List.of(), List.of(), List.of(), List.of("a"), List.of(new Outcome.Applied("a", 1)), -1, null)));

        writer.drain(
                () -> {
                    assertThat(marks(Section.CHANGES)).containsAll(marks(Section.SEARCHES));
                    return outcomes.poll();
                },
                Slice.of(AMPLE));

        assertThat(marks(Section.CHANGES)).isEmpty();
        assertThat(marks(Section.SEARCHES)).isEmpty();
    }

    @Test
    void anEventDuringTheLoadDoesNotCancelAStoredSearch() {
        store.putProfile("a", Profile.EMPTY);
        store.putSearch(new OpenSearch("a", true));
        ShardLoader loader = new ShardLoader(store, profiles, work, worker);
        loader.planRestore(ledger);

        work.changes().add("a", 0);
        loader.load(Slice.of(AMPLE));

        assertThat(loader.isDone()).isTrue();
        assertThat(marks(Section.SEARCHES)).containsExactly("a");
    }

    private List<String> marks(Section section) {
        return store.ids(section, null, 10);
    }

    private static TopologySettings twoShards() {
        GraphSettings graph = GraphSettings.builder(ProfileSchema.of(Property.of("age", NumberMetric.SCALAR)))
                .shards(2)
                .build();
        OutputSettings out = new OutputSettings("lists", OutputFormat.JSON, null, "LIKE", "score");
        return new TopologySettings(
                graph,
                new Topics("test", 1, List.of("events"), "rejected", out),
                KnownTopics.NONE,
                new EventDecoder(EventSettings.DEFAULT, null),
                OutputEncoder.open(out, null),
                1,
                0,
                null,
                Pipeline.EVENT_BYTES,
                Pipeline.REJECTED_BYTES);
    }
}
