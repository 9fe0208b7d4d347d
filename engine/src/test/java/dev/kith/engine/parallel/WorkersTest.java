package dev.kith.engine.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class WorkersTest {
    @AutoClose
    private final Workers workers = new Workers(3, "test");

    @Test
    void everyIndexIsCoveredOnce() {
        int[] covered = new int[1001];
        workers.run(
                covered.length,
                7,
                (worker, from, to) -> IntStream.range(from, to).forEach(i -> covered[i]++));
        assertThat(covered).containsOnly(1);
    }

    @Test
    void aFailureOnAnyThreadReachesTheCaller() {
        OutOfMemoryError failure = new OutOfMemoryError("in piece 50");
        assertThatThrownBy(() -> workers.run(100, 1, (worker, from, to) -> {
                    if (from == 50) {
                        throw failure;
                    }
                }))
                .isSameAs(failure);
    }

    @Test
    void closingEndsALoopThatIsUnderWay() {
        assertThatThrownBy(() -> workers.run(100, 1, (worker, from, to) -> workers.close()))
                .isInstanceOf(CancellationException.class);
    }
}
