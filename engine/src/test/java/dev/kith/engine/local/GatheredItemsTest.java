package dev.kith.engine.local;

import static dev.kith.engine.oracle.Events.PROPERTY;
import static dev.kith.engine.oracle.Events.id;
import static dev.kith.engine.oracle.Events.put;
import static dev.kith.engine.oracle.Events.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.limits.Limits;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class GatheredItemsTest {
    @Test
    void farFewerEventsLeaveTheSameProfiles() {
        Random random = new Random(1);
        Map<String, Profile> expected = new HashMap<>();
        Map<String, Profile> actual = new HashMap<>();
        List<Event> passed = new ArrayList<>();
        GatheredItems gathered = new GatheredItems(
                event -> {
                    passed.add(event);
                    actual.compute(event.id(), (id, before) -> event.applyTo(before));
                },
                actual::get);

        for (int i = 1; i <= 5000; i++) {
            Event event = anyEvent(random);
            expected.compute(event.id(), (id, before) -> event.applyTo(before));
            gathered.take(event);
            if (i % 250 == 0) {
                gathered.releaseAll();
                assertThat(actual).isEqualTo(expected);
            }
        }

        assertThat(passed).hasSizeLessThan(2000);
    }

    private static Event anyEvent(Random random) {
        String id = id(random.nextInt(5));
        ItemSet items = ItemSet.of(new long[] {random.nextInt(9)}, List.of("s" + random.nextInt(9)));
        return switch (random.nextInt(50)) {
            case 0 -> new Event.Delete(id);
            case 1 -> put(id, items);
            case 2 -> new Event.Patch(id, Map.of(PROPERTY, new Event.Amend(ItemSet.of(3), items)), null, null);
            case 3 -> new Event.Patch(id, Map.of("other", new Event.Amend(items, ItemSet.EMPTY)), null, null);
            default ->
                add(id, items.weighted(new float[] {
                    Math.max(1, random.nextInt(-9, 4)), Math.max(1, random.nextInt(-2, 4))
                }));
        };
    }

    @Test
    void theItemThatASetHasNoRoomForIsRefusedAtOnce() {
        try (LocalGraph graph = new LocalGraph(settings(SetMetric.JACCARD).build())) {
            graph.load(add("a", ItemSet.of(LongStream.range(2, Limits.SET_ITEMS).toArray())));
            graph.load(add("a", ItemSet.of(0)));
            graph.load(add("a", ItemSet.of(0)));
            graph.load(add("a", ItemSet.of(1)));

            assertThatThrownBy(() -> graph.load(add("a", ItemSet.of(-1))))
                    .isInstanceOf(InvalidEventException.class)
                    .hasMessageContaining("at most 100000 items");
            assertThat(graph.profile("a"))
                    .isEqualTo(Profile.of(Map.of(
                            PROPERTY,
                            ItemSet.of(LongStream.range(0, Limits.SET_ITEMS).toArray()))));
        }
    }

    @Test
    void theItemThatAProfileHasNoRoomForIsRefusedAtOnce() {
        try (LocalGraph graph = new LocalGraph(settings(SetMetric.JACCARD).build())) {
            graph.load(add("a", longItem("x")));
            graph.load(add("a", longItem("y")));

            assertThatThrownBy(() -> graph.load(add("a", longItem("z"))))
                    .isInstanceOf(InvalidEventException.class)
                    .hasMessageContaining("at most 900000 bytes");
        }
    }

    @Test
    void aProfileIsReadWithWhatWasGatheredForIt() {
        try (LocalGraph graph = new LocalGraph(settings(SetMetric.JACCARD).build())) {
            graph.apply(add("a", ItemSet.of(1)));
            graph.apply(add("a", ItemSet.of(2)));

            assertThat(graph.profile("a")).isEqualTo(Profile.of(Map.of(PROPERTY, ItemSet.of(1, 2))));
        }
    }

    private static ItemSet longItem(String letter) {
        return ItemSet.of(new long[0], List.of(letter.repeat(Limits.PROFILE_BYTES / 3)));
    }

    private static Event add(String id, ItemSet items) {
        return new Event.Patch(id, Map.of(PROPERTY, new Event.Amend(items, ItemSet.EMPTY)), null, null);
    }
}
