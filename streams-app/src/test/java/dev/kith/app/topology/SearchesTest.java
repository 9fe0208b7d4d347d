package dev.kith.app.topology;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.app.store.Section;
import dev.kith.app.store.ShardStore;
import dev.kith.engine.shard.Outcome.OpenSearch;
import org.junit.jupiter.api.Test;

class SearchesTest {
    private final ShardStore store = MemoryStores.open();
    private final Searches searches = new Searches(store);

    @Test
    void aMarkSaysWhetherItsLatestSearchIsForAChange() {
        searches.add(new OpenSearch("a", false));
        assertThat(store.search("a")).isEqualTo(new OpenSearch("a", false));

        searches.add(new OpenSearch("a", true));
        assertThat(store.search("a")).isEqualTo(new OpenSearch("a", true));
    }

    @Test
    void theEndOfASearchLeavesTheMarkOfTheNextThatOvertookIt() {
        searches.add(new OpenSearch("a", true));
        Runnable firstEnd = searches.ending("a");
        searches.add(new OpenSearch("a", false));

        firstEnd.run();
        assertThat(store.ids(Section.SEARCHES, null, 10)).containsExactly("a");

        searches.ending("a").run();
        assertThat(store.ids(Section.SEARCHES, null, 10)).isEmpty();
        assertThat(searches.size()).isZero();
    }
}
