package dev.kith.engine.disk;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The arrays of unloaded vectors, for the next load to fill. Fresh ones would live just long enough to be promoted, and
 * a small heap would spend its time in full collections.
 */
final class VectorPool {
    private final Int2ObjectMap<Deque<float[]>> byLength = new Int2ObjectOpenHashMap<>();

    synchronized float[] take(int length) {
        Deque<float[]> spare = byLength.get(length);
        return spare == null || spare.isEmpty() ? new float[length] : spare.pop();
    }

    synchronized void give(float[] array) {
        byLength.computeIfAbsent(array.length, length -> new ArrayDeque<>()).push(array);
    }
}
