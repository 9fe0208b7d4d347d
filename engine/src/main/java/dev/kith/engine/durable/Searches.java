package dev.kith.engine.durable;

import dev.kith.engine.shard.Message.Purpose;
import dev.kith.engine.shard.Outcome.OpenSearch;
import java.util.HashMap;
import java.util.Map;

/** The nodes that wait for other shards' answers. Each has a mark in the store, so that a restart asks again. */
final class Searches {
    private final Table<String, Purpose> marks;

    /** Each node's latest search, by a number that no other has. */
    private final Map<String, Long> open = new HashMap<>();

    private long lastNumber;

    Searches(Table<String, Purpose> marks) {
        this.marks = marks;
    }

    void add(OpenSearch search) {
        resume(search.id());
        marks.put(search.id(), search.purpose());
    }

    /** Takes up a search whose mark is in the store already. */
    void resume(String id) {
        open.put(id, ++lastNumber);
    }

    void finish(String id) {
        open.remove(id);
        marks.put(id, null);
    }

    /** A write that finishes the node's present search, if it has one, and does nothing once another has begun. */
    Runnable ending(String id) {
        Long search = open.get(id);
        return () -> {
            if (search != null && search.equals(open.get(id))) {
                finish(id);
            }
        };
    }

    int size() {
        return open.size();
    }
}
