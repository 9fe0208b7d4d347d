package dev.kith.engine.durable;

import dev.kith.engine.shard.Outcome.ListUpdate;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.function.Consumer;

/**
 * A shard's writes, in two lanes. Each lane keeps its order, and the ordinary one moves only while the urgent one is
 * empty. A node's newer list takes the place of one that still waits, so a shard that is behind has less to write.
 */
final class WriteQueue {
    /** Counts each waiting write as one, and each neighbor in a list as one more: some 20 MB of heap. */
    static final int CAPACITY = 500_000;

    private final Consumer<ListUpdate> publisher;
    private final Queue<Runnable> urgent = new ArrayDeque<>();
    private final Queue<Runnable> ordinary = new ArrayDeque<>();
    private final Map<String, ListUpdate> waiting = new HashMap<>();
    private long neighbors;

    WriteQueue(Consumer<ListUpdate> publisher) {
        this.publisher = publisher;
    }

    boolean isEmpty() {
        return urgent.isEmpty() && ordinary.isEmpty();
    }

    /** Whether another outcome should be added now. */
    boolean hasRoom() {
        return urgent.isEmpty() && ordinary.size() + neighbors < CAPACITY;
    }

    void addUrgent(Runnable write) {
        urgent.add(write);
    }

    void addUrgent(ListUpdate list) {
        hold(list);
        urgent.add(() -> publish(list.id()));
    }

    void add(Runnable write) {
        ordinary.add(write);
    }

    void add(ListUpdate list) {
        if (hold(list)) {
            String id = list.id();
            ordinary.add(() -> publish(id));
        }
    }

    /** Returns false if there was nothing to write. */
    boolean writeNext() {
        Runnable write = urgent.isEmpty() ? ordinary.poll() : urgent.remove();
        if (write != null) {
            write.run();
        }
        return write != null;
    }

    /** Returns whether the node had no list waiting. */
    private boolean hold(ListUpdate list) {
        ListUpdate replaced = waiting.put(list.id(), list);
        neighbors += length(list) - (replaced == null ? 0 : length(replaced));
        return replaced == null;
    }

    private void publish(String id) {
        ListUpdate list = waiting.remove(id);
        if (list != null) {
            neighbors -= length(list);
            publisher.accept(list);
        }
    }

    private static int length(ListUpdate list) {
        return list.neighbors() == null ? 0 : list.neighbors().size();
    }
}
