package dev.kith.bench.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TimingsTest {
    private static final long MILLI = 1_000_000;

    private final Timings timings = new Timings();

    @Test
    void aPercentileIsTheTimeAtItsRank() {
        for (int millis = 200; millis > 0; millis--) {
            timings.add(0, millis * MILLI);
        }

        assertThat(timings.percentile(0.5, 0, 1)).isEqualTo(100);
        assertThat(timings.percentile(0.99, 0, 1)).isEqualTo(198);
        assertThat(timings.percentile(1, 0, 1)).isEqualTo(200);
    }

    @Test
    void aStallCountsInThePeriodInWhichItsWorkWasDue() {
        timings.add(9 * MILLI, 500 * MILLI);

        assertThat(timings.percentile(1, 0, 10 * MILLI)).isEqualTo(491);
        assertThat(timings.percentile(1, 10 * MILLI, 1_000 * MILLI)).isNaN();
    }
}
