package dev.kith.app.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HeapWatchTest {
    private static final long MIB = 1 << 20;

    @Test
    void aNearlyFullHeapIsLoggedNowAndThenAndFlaggedWhileItLasts() {
        List<String> warnings = new ArrayList<>();
        HeapWatch watch = new HeapWatch(100 * MIB, warnings::add);

        watch.collected(84 * MIB, 0);
        assertThat(watch.isNearLimit()).isFalse();

        watch.collected(90 * MIB, 1);
        watch.collected(91 * MIB, Duration.ofMinutes(1).toNanos());
        assertThat(watch.isNearLimit()).isTrue();
        assertThat(warnings).singleElement().asString().contains("90 of 100 MiB", "-Xmx");

        watch.collected(92 * MIB, Duration.ofMinutes(6).toNanos());
        watch.collected(40 * MIB, Duration.ofMinutes(12).toNanos());
        assertThat(warnings).hasSize(2);
        assertThat(watch.isNearLimit()).isFalse();
    }

    @Test
    void theWatchHearsOfRealCollections() {
        try (HeapWatch watch = HeapWatch.start()) {
            System.gc();

            await().atMost(Duration.ofMinutes(1))
                    .untilAsserted(() -> assertThat(watch.usedShare()).isStrictlyBetween(0.0, 1.0));
        }
    }
}
