package dev.kith.engine.durable;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.report.Neighbor;
import dev.kith.engine.shard.Outcome.ListUpdate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class WriteQueueTest {
    private final List<Object> written = new ArrayList<>();
    private final WriteQueue queue = new WriteQueue(written::add);

    @Test
    void urgentWritesOvertakeTheOthersAndEachLaneKeepsItsOrder() {
        queue.add(list("a", 1));
        queue.add(() -> written.add("crossed off"));
        queue.addUrgent(() -> written.add("marked"));
        queue.addUrgent(list("b", 1));

        assertThat(drain()).containsExactly("marked", list("b", 1), list("a", 1), "crossed off");
    }

    @Test
    void aNewerListTakesThePlaceOfOneThatWaits() {
        queue.add(list("a", 1));
        queue.add(() -> written.add("crossed off"));
        queue.add(list("a", 2));

        assertThat(drain()).containsExactly(list("a", 2), "crossed off");
    }

    @Test
    void aListThatWaitsCannotReviveANodeWhoseTombstoneOvertookIt() {
        queue.add(list("a", 1));
        queue.addUrgent(new ListUpdate("a", null));

        assertThat(drain()).containsExactly(new ListUpdate("a", null));
    }

    @Test
    void thereIsNoRoomWhileAnUrgentWriteOrTooMuchElseWaits() {
        queue.addUrgent(list("a", 1));
        assertThat(queue.hasRoom()).isFalse();
        drain();

        queue.add(list("a", WriteQueue.CAPACITY));
        assertThat(queue.hasRoom()).isFalse();
        queue.add(list("a", WriteQueue.CAPACITY / 2));
        assertThat(queue.hasRoom()).isTrue();
        drain();

        queue.add(list("b", WriteQueue.CAPACITY / 2));
        assertThat(queue.hasRoom()).isTrue();
    }

    private List<Object> drain() {
        while (!queue.isEmpty()) {
            assertThat(queue.writeNext()).isTrue();
        }
        return written;
    }

    private static ListUpdate list(String id, int length) {
        return new ListUpdate(id, Collections.nCopies(length, new Neighbor("x", 0.5)));
    }
}
