package dev.kith.app.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoredProfilesTest {
    /** Each is the start of the next. */
    private static final List<String> IDS = List.of("a", "a\0", "a\0ÿ");

    private final KeyValueStore<Bytes, byte[]> records = MemoryStores.records();
    private final ShardView view = new ShardView(records);
    private final Random random = new Random(1);

    @ParameterizedTest
    @ValueSource(longs = {0, 1 << 20})
    void theRecordsGiveEachProfileAsItIsAfterEveryEventAndEveryRestart(long heapBytes) {
        StoredProfiles store = new StoredProfiles(records, heapBytes);
        Map<String, Profile> expected = new TreeMap<>();
        int stepsWithPatches = 0;
        for (int step = 0; step < 1000; step++) {
            Event event = anyEvent(IDS.get(random.nextInt(IDS.size())));
            Profile after = expected.compute(event.id(), (id, before) -> event.applyTo(before));
            if (event instanceof Event.Patch patch) {
                store.patch(patch, patch.applyTo(store.get(event.id())));
            } else {
                store.put(event.id(), after);
            }
            if (random.nextInt(20) == 0) {
                store = new StoredProfiles(records, heapBytes);
                assertThat(store.page(null)).containsExactlyElementsOf(expected.entrySet());
            }

            assertThat(view.profile(event.id())).isEqualTo(after);
            stepsWithPatches += view.patches(event.id()).isEmpty() ? 0 : 1;
        }
        assertThat(stepsWithPatches).isGreaterThan(300);

        StoredProfiles restarted = new StoredProfiles(records, heapBytes);
        IDS.forEach(id -> restarted.put(id, null));
        assertThat(records.approximateNumEntries()).isZero();
    }

    @Test
    void aProfileIsWrittenWholeOnceItHasTheMostPatches() {
        StoredProfiles store = new StoredProfiles(records, 0);
        store.put("a", withItems(20_000));

        for (int add = 1; add <= Patches.MOST + 2; add++) {
            Event.Patch patch = edit("a", "items", new Event.Amend(ItemSet.of(-add), ItemSet.EMPTY));
            store.patch(patch, patch.applyTo(store.get("a")));
        }

        assertThat(view.ids(Section.PATCHES, null, 10)).containsExactly("a");
        assertThat(view.profile("a").values())
                .containsEntry(
                        "items",
                        ItemSet.of(LongStream.range(-Patches.MOST - 2, 20_000).toArray()));
    }

    private Event anyEvent(String id) {
        int kind = random.nextInt(100);
        if (kind < 2) {
            return new Event.Delete(id);
        } else if (kind < 8) {
            return new Event.Replace(id, withItems(2050 + random.nextInt(400)));
        } else if (kind < 10) {
            return edit(id, "items", new Event.Assign(null));
        } else if (kind < 20) {
            return edit(id, "age", new Event.Assign(kind < 13 ? null : Scalar.of(kind)));
        } else if (kind < 30) {
            return new Event.Patch(id, Map.of(), kind < 25 ? Set.of() : Set.of("L" + kind), null);
        } else if (kind < 40) {
            return new Event.Patch(id, Map.of(), null, kind < 35 ? Map.of() : Map.of("KNOWS", List.of("n" + kind)));
        }
        return edit(id, "items", new Event.Amend(someItems(), someItems()));
    }

    private ItemSet someItems() {
        return ItemSet.of(random.longs(random.nextInt(4), 0, 3000).toArray(), List.of("t" + random.nextInt(9)));
    }

    private static Event.Patch edit(String id, String property, Event.Edit edit) {
        return new Event.Patch(id, Map.of(property, edit), null, null);
    }

    private static Profile withItems(int count) {
        return Profile.of(Map.of("items", ItemSet.of(LongStream.range(0, count).toArray())));
    }
}
