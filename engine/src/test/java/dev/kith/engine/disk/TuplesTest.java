package dev.kith.engine.disk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.graph.Roles;
import dev.kith.engine.kind.number.NumberMetric;
import dev.kith.engine.parallel.Workers;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.settings.MemoryBudget;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TuplesTest {
    /** Leaves room for 16,384 tuples. */
    private static final int BUDGET = 2 << 20;

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(ints = {100, 8192, 100_000})
    void aPairThatIsListedTwiceIsWorkedOnceAndInAPartThatFits(int count) {
        long[] pairs =
                IntStream.range(0, count).mapToLong(i -> Tuples.of(i / 100, i)).toArray();
        List<long[]> parts = new ArrayList<>();

        try (SpillFolder spill = new SpillFolder(new MemoryBudget(BUDGET, folder), 0, 1);
                Workers workers = new Workers(1, "test")) {
            Tuples tuples = new Tuples(spill);
            for (int listing = 0; listing < 2; listing++) {
                Arrays.stream(pairs).forEach(pair -> tuples.add(Iteration.meetingOf(0, 0), pair));
            }
            Storage storage = Storage.empty(spill, ProfileSchema.of(Property.of("age", NumberMetric.SCALAR)), workers);
            tuples.workOff(new Iteration(storage, List.of(), new Roles(), new int[0]), parts::add);

            assertThat(folder).isDirectoryNotContaining(shard -> shard.toFile().list().length > 0);
        }

        assertThat(parts.stream().flatMapToLong(Arrays::stream).sorted().toArray())
                .isEqualTo(pairs);
        assertThat(parts).allSatisfy(part -> assertThat(part).isSorted().hasSizeLessThanOrEqualTo(16_384));
    }
}
