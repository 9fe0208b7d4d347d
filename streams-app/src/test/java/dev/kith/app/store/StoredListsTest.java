package dev.kith.app.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.durable.PublishedList;
import dev.kith.engine.report.Neighbor;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoredListsTest {
    private static final int NODES = 20;

    private final Random random = new Random(1);
    private final KeyValueStore<Bytes, byte[]> store = MemoryStores.records();

    @ParameterizedTest
    @ValueSource(longs = {0, 1_000, Long.MAX_VALUE})
    void itAnswersAsTheStoreDoesWhateverItHasRoomFor(long heapBytes) {
        for (int opening = 0; opening < 3; opening++) {
            StoredLists lists = new StoredLists(store, heapBytes);
            for (int version = 0; version < 500; version++) {
                String asked = anyId();
                assertThat(lists.get(asked)).isEqualTo(new ShardView(store).list(asked));
                if (random.nextInt(4) == 0) {
                    lists.put(anyId(), null);
                } else {
                    String id = anyId();
                    lists.put(id, new PublishedList(id, version, anyNeighbors(), opening));
                }
            }
        }
    }

    private List<Neighbor> anyNeighbors() {
        return Stream.generate(() -> Neighbor.of(anyId(), random.nextFloat()))
                .limit(random.nextInt(6))
                .toList();
    }

    private String anyId() {
        return "n" + random.nextInt(NODES);
    }
}
