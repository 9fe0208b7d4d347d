package dev.kith.formats.output;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.report.Neighbor;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ListChangeTest {
    private final Random random = new Random(1);

    @Test
    void addedAndRemovedAreTheIdsThatOnlyOneListHasInItsOrder() {
        for (int i = 0; i < 1_000; i++) {
            List<Neighbor> before = anyList();
            List<Neighbor> after = anyList();

            ListChange change = ListChange.between("node", 1, before, after);

            assertThat(change.added()).isEqualTo(onlyIn(after, before));
            assertThat(change.removed()).isEqualTo(onlyIn(before, after));
        }
    }

    /** Few ids and few scores, so that two lists share entries, tie, and give one id different scores. */
    private List<Neighbor> anyList() {
        return IntStream.range(0, 6)
                .filter(id -> random.nextInt(3) > 0)
                .mapToObj(id -> new Neighbor("n" + id, (1 + random.nextInt(3)) / 4.0))
                .sorted(Neighbor.BEST_FIRST)
                .toList();
    }

    private static List<String> onlyIn(List<Neighbor> list, List<Neighbor> other) {
        List<String> shared = other.stream().map(Neighbor::id).toList();
        return list.stream()
                .map(Neighbor::id)
                .filter(id -> !shared.contains(id))
                .toList();
    }
}
