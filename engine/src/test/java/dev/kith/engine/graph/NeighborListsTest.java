package dev.kith.engine.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.kind.number.NumberMetric;
import dev.kith.engine.parallel.Workers;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.slots.SortedInts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class NeighborListsTest {
    private static final int SLOTS = 200;

    @AutoClose
    private final Workers workers = new Workers(4, "test");

    private final NeighborLists lists = emptyLists();

    private record Offer(int owner, int slot, float score) {}

    @Test
    void aListKeepsItsBestAndTakesNoneTwice() {
        offerFalling(20);
        lists.offer(0, 1, 0.99f);
        assertThat(neighbors(lists, 0)).containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12);
    }

    @Test
    void aListWithRoomRefusesWhatIsWorseThanSomethingItTurnedAway() {
        offerFalling(20);
        lists.detach(1);
        lists.offer(0, 20, 0.5f);
        assertThat(neighbors(lists, 0)).hasSize(11).doesNotContain(1, 20);
    }

    @Test
    void aListRunsShortOnlyWhenItsReserveIsSpent() {
        offerFalling(20);
        IntStream.rangeClosed(1, 10).forEach(lists::detach);
        assertThat(lists.any(ListState.SHORT)).isFalse();
        lists.detach(11);
        assertThat(lists.take(ListState.SHORT, SLOTS)).containsExactly(0);
    }

    @Test
    void aListThatNeverFilledUpIsCompleteHoweverFewItHolds() {
        offerFalling(3);
        IntStream.rangeClosed(1, 3).forEach(lists::detach);
        assertThat(lists.isShort(0)).isFalse();
    }

    @Test
    void aChangeInTheReserveIsNoNews() {
        offerFalling(20);
        lists.take(ListState.CHANGED, SLOTS);
        lists.detach(5);
        lists.offer(0, 50, 0.9f);
        lists.commit(workers);
        assertThat(neighbors(lists, 0)).contains(50);
        assertThat(lists.any(ListState.CHANGED)).isFalse();
    }

    @Test
    void offersGiveTheSameListsInAnyOrderOnAnyThreadsAndTheReverseListsMirrorThem() {
        NeighborLists other = emptyLists();
        Random random = new Random(7);
        List<Offer> all = new ArrayList<>();
        for (int pair = 0; pair < SLOTS * SLOTS; pair++) {
            all.add(new Offer(pair / SLOTS, pair % SLOTS, (1 + random.nextInt(20)) / 20f));
        }
        for (int round = 0; round < 3; round++) {
            Collections.shuffle(all, random);
            List<Offer> offers = new ArrayList<>(all.subList(0, all.size() / 4));
            offers.forEach(offer -> lists.offer(offer.owner, offer.slot, offer.score));
            Collections.shuffle(offers, random);
            workers.run(offers.size(), 300, (worker, from, to) -> {
                Offers batch = new Offers(other);
                offers.subList(from, to).forEach(offer -> batch.add(offer.owner, offer.slot, offer.score));
                batch.make();
            });
            assertThat(other.commit(workers)).isEqualTo(lists.commit(workers));
        }
        for (int slot = 0; slot < SLOTS; slot++) {
            int listed = slot;
            int[] listers = other.listers(slot);
            assertThat(neighbors(other, slot)).isEqualTo(neighbors(lists, slot));
            assertThat(IntStream.range(0, SortedInts.size(listers)).map(i -> SortedInts.get(listers, i)))
                    .isEqualTo(IntStream.range(0, SLOTS)
                            .filter(owner -> lists.rankOf(owner, listed) >= 0)
                            .boxed()
                            .toList());
        }
    }

    /** Offers slot 0 the slots from 1 up, each a hundredth worse than the last. */
    private void offerFalling(int count) {
        IntStream.rangeClosed(1, count).forEach(slot -> lists.offer(0, slot, 1 - slot / 100f));
        lists.commit(workers);
    }

    /** They publish 2 entries and hold 12. */
    private static NeighborLists emptyLists() {
        ProfileSchema schema = ProfileSchema.of(Property.of("age", NumberMetric.SCALAR));
        NeighborLists lists =
                new NeighborLists(GraphSettings.builder(schema).topK(2).seed(1).build());
        IntStream.range(0, SLOTS).forEach(slot -> lists.open(slot, lists.sizes().capacity()));
        return lists;
    }

    private static List<Integer> neighbors(NeighborLists lists, int slot) {
        return IntStream.range(0, lists.size(slot))
                .mapToObj(rank -> lists.neighbor(slot, rank))
                .toList();
    }
}
