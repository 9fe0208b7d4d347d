package dev.kith.engine.durable;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BusyNodesTest {
    private static final long PAUSE = 2000;
    private static final long LARGE = 100_000;

    private final BusyNodes busy = new BusyNodes(4);
    private final List<String> released = new ArrayList<>();

    @Test
    void aSmallNodeAndANewOneAreNeverHeldBack() {
        busy.handedOver("small", 1000, 0);
        busy.handedOver("large", LARGE, 0);

        assertThat(busy.holdsBack("small")).isFalse();
        assertThat(busy.holdsBack("new")).isFalse();
    }

    @Test
    void aLargeNodeGoesOnOnceItsPauseIsOverAndItHasBeenQuietForASecond() {
        List.of("early", "late", "unchanged").forEach(id -> busy.handedOver(id, LARGE, 0));
        assertThat(busy.holdsBack("early")).isTrue();
        busy.release(1, released::add);
        assertThat(busy.holdsBack("late")).isTrue();

        busy.release(PAUSE - 1, released::add);
        assertThat(released).isEmpty();
        busy.release(PAUSE + 998, released::add);
        assertThat(released).containsExactly("early");
        busy.release(PAUSE + 999, released::add);

        assertThat(released).containsExactly("early", "late");
        assertThat(busy.holdsBack("unchanged")).isFalse();
    }

    @Test
    void aNodeThatIsNeverQuietGoesOnEveryFivePauses() {
        List<Long> turns = new ArrayList<>();
        busy.handedOver("large", LARGE, 0);
        for (long now = 0; now <= 16 * PAUSE; now += 100) {
            busy.holdsBack("large");
            busy.release(now, released::add);
            if (released.remove("large")) {
                turns.add(now);
                busy.handedOver("large", LARGE, now);
            }
        }

        assertThat(turns).containsExactly(5 * PAUSE, 10 * PAUSE, 15 * PAUSE);
    }
}
