package dev.kith.app.topology;

import dev.kith.app.store.Section;
import dev.kith.app.store.ShardStore;
import java.util.HashSet;
import java.util.Set;

/** The nodes that wait for other shards' answers. Each has a mark in the store, so that a restart asks again. */
final class Searches {
    private final ShardStore store;
    private final Set<String> open = new HashSet<>();

    Searches(ShardStore store) {
        this.store = store;
    }

    void add(String id) {
        if (open.add(id)) {
            store.mark(Section.SEARCHES, id);
        }
    }

    /** Takes up a search whose mark is in the store already. */
    void resume(String id) {
        open.add(id);
    }

    void finish(String id) {
        open.remove(id);
        store.remove(Section.SEARCHES, id);
    }

    int size() {
        return open.size();
    }
}
