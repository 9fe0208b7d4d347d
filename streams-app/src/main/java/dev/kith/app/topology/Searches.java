package dev.kith.app.topology;

import dev.kith.app.store.Section;
import dev.kith.app.store.ShardStore;
import dev.kith.engine.shard.Outcome.OpenSearch;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** The nodes that wait for other shards' answers. Each has a mark in the store, so that a restart asks again. */
final class Searches {
    private final ShardStore store;

    /** Each node's latest search, by a number that no other has. */
    private final Map<String, Long> open = new HashMap<>();

    private long lastNumber;

    Searches(ShardStore store) {
        this.store = store;
    }

    void add(OpenSearch search) {
        open.put(search.id(), ++lastNumber);
        store.putSearch(search);
    }

    /** Takes up a search whose mark is in the store already. */
    void resume(String id) {
        open.put(id, ++lastNumber);
    }

    void finish(String id) {
        open.remove(id);
        store.remove(Section.SEARCHES, id);
    }

    /** A write that finishes the node's present search, and does nothing once another has begun. */
    Runnable ending(String id) {
        Long search = open.get(id);
        return () -> {
            if (Objects.equals(open.get(id), search)) {
                finish(id);
            }
        };
    }

    int size() {
        return open.size();
    }
}
