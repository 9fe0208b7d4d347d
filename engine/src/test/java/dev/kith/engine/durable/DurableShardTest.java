package dev.kith.engine.durable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.engine.kind.number.NumberMetric;
import dev.kith.engine.oracle.MemoryStore;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.shard.Message.Purpose;
import dev.kith.engine.shard.Shard;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** One of two shards, whose messages go nowhere. */
class DurableShardTest {
    private static final GraphSettings GRAPH = GraphSettings.builder(
                    ProfileSchema.of(Property.of("age", NumberMetric.SCALAR)))
            .shards(2)
            .build();

    private final Store store = new MemoryStore(GRAPH.schema());
    private DurableShard shard = open(1);

    @AfterEach
    void close() {
        shard.worker().close().join();
    }

    @Test
    void noCommitCanFindTheChangeCrossedOffAndTheSearchThatItEndedStillMarked() {
        shard.apply(new Event.Replace("a", Profile.EMPTY), 0);
        work();
        assertThat(marked(store.searches())).containsExactly("a");

        shard.apply(new Event.Delete("a"), 0);
        for (int tick = 0; tick < 20; tick++) {
            shard.tick(0, false, () -> List.of(true, false).iterator()::next);
            shard.worker().takeTurn();
            assertThat(marked(store.changes())).containsAll(marked(store.searches()));
        }

        assertThat(marked(store.changes())).isEmpty();
        assertThat(marked(store.searches())).isEmpty();
    }

    @Test
    void anEventDuringTheLoadDoesNotCancelAStoredSearch() {
        shard.apply(new Event.Replace("a", Profile.EMPTY), 0);
        work();
        reopen(1);

        shard.apply(new Event.Replace("a", new Profile(Map.of(), Set.of("New"), Map.of())), 0);
        shard.tick(0, false, () -> Slice.ENDLESS);
        shard.worker().takeTurn();

        assertThat(shard.worker().isLoaded()).isTrue();
        assertThat(marked(store.searches())).containsExactly("a");
    }

    @Test
    void aStoreOfLaterSettingsIsRefused() {
        reopen(2);
        work();

        assertThatThrownBy(() -> open(1)).hasMessageContaining("migrated to other settings");
    }

    private DurableShard open(int revision) {
        return new DurableShard(
                new ShardSettings(GRAPH, 0, revision, Shard.Mode.SERVICE, 0), store, (receiver, batch) -> {});
    }

    private void reopen(int revision) {
        close();
        shard = open(revision);
    }

    private void work() {
        do {
            shard.tick(0, false, () -> Slice.ENDLESS);
        } while (shard.worker().takeTurn());
    }

    private static Set<String> marked(Table<String, Purpose> marks) {
        return MemoryStore.all(marks).keySet();
    }
}
