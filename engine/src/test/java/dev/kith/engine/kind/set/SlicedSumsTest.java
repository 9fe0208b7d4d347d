package dev.kith.engine.kind.set;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SlicedSumsTest {
    @Test
    void itFindsTheSlotsWithTheLargestSums() {
        Random random = new Random(1);
        SlicedSums sliced = new SlicedSums();
        for (int run = 0; run < 500; run++) {
            int words = 1 + random.nextInt(6);
            int[] sums = new int[words * Long.SIZE];
            sliced.reset(words);
            for (int terms = random.nextInt(8); terms > 0; terms--) {
                long[] bitmap = random.longs(words)
                        .map(bits -> bits & random.nextLong())
                        .toArray();
                int amount = 1 + random.nextInt(4);
                sliced.add(bitmap, amount);
                Arrays.setAll(sums, slot -> sums[slot] + amount * (int) (bitmap[slot / Long.SIZE] >>> slot & 1));
            }
            int most = random.nextInt(sums.length + 10);
            List<Integer> found = new ArrayList<>();

            int count = sliced.forLargest(most, random.nextInt(words), found::add);

            assertThat(found).hasSize(count).doesNotHaveDuplicates();
            assertThat(found.stream().map(slot -> sums[slot]).sorted(Comparator.reverseOrder()))
                    .containsExactlyElementsOf(Arrays.stream(sums)
                            .filter(sum -> sum > 0)
                            .boxed()
                            .sorted(Comparator.reverseOrder())
                            .limit(most)
                            .toList());
        }
    }
}
