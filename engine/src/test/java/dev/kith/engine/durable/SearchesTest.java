package dev.kith.engine.durable;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.local.MapTable;
import dev.kith.engine.oracle.MemoryStore;
import dev.kith.engine.shard.Message.Purpose;
import dev.kith.engine.shard.Outcome.OpenSearch;
import org.junit.jupiter.api.Test;

class SearchesTest {
    private final Table<String, Purpose> marks = new MapTable<>();
    private final Searches searches = new Searches(marks);

    @Test
    void aMarkSaysWhetherItsLatestSearchIsForAChange() {
        searches.add(new OpenSearch("a", Purpose.REFILL));
        assertThat(marks.get("a")).isEqualTo(Purpose.REFILL);
        searches.add(new OpenSearch("a", Purpose.CHANGE));
        assertThat(marks.get("a")).isEqualTo(Purpose.CHANGE);
    }

    @Test
    void theEndOfASearchLeavesTheMarkOfTheNextThatOvertookIt() {
        searches.add(new OpenSearch("a", Purpose.CHANGE));
        Runnable firstEnd = searches.ending("a");
        searches.add(new OpenSearch("a", Purpose.REFILL));

        firstEnd.run();
        assertThat(MemoryStore.all(marks)).containsOnlyKeys("a");

        searches.ending("a").run();
        assertThat(MemoryStore.all(marks)).isEmpty();
        assertThat(searches.size()).isZero();
    }
}
