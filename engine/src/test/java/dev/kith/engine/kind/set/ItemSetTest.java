package dev.kith.engine.kind.set;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.limits.Limits;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ItemSetTest {
    private final Random random = new Random(1);

    @Test
    void amendingASetGivesTheSetThatIsMadeFromItsItems() {
        Set<Object> items = new HashSet<>();
        ItemSet amended = ItemSet.EMPTY;
        for (int step = 0; step < 2000; step++) {
            Set<Object> added = someItems();
            Set<Object> removed = someItems();
            items.addAll(added);
            items.removeAll(removed);

            amended = amended.with(setOf(added), setOf(removed));

            ItemSet expected = setOf(items);
            assertThat(amended).isEqualTo(expected).hasSameHashCodeAs(expected);
            assertThat(amended.bytes()).isEqualTo(expected.bytes());
        }
    }

    @Test
    void aFullSetTakesAnItemOnlyInExchangeForAnother() {
        ItemSet full = ItemSet.of(LongStream.range(0, Limits.SET_ITEMS).toArray());

        assertThat(full.with(ItemSet.of(-1), ItemSet.of(7)).size()).isEqualTo(Limits.SET_ITEMS);
        assertThatThrownBy(() -> full.with(ItemSet.of(-1), ItemSet.EMPTY)).isInstanceOf(InvalidEventException.class);
    }

    private Set<Object> someItems() {
        Set<Object> items = new HashSet<>();
        for (int left = random.nextInt(8); left > 0; left--) {
            long item = 37L * (random.nextInt(40) - 20);
            items.add(random.nextBoolean() ? item : "é" + item);
        }
        return items;
    }

    private static ItemSet setOf(Set<Object> items) {
        long[] integers = items.stream()
                .filter(Long.class::isInstance)
                .mapToLong(Long.class::cast)
                .toArray();
        List<String> strings = items.stream()
                .filter(String.class::isInstance)
                .map(String.class::cast)
                .toList();
        return ItemSet.of(integers, strings);
    }
}
