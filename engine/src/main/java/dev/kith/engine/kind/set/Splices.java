package dev.kith.engine.kind.set;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Copies of ascending items with a few gained, which were not among them, and a few lost, which were. */
final class Splices {
    private Splices() {}

    static long[] of(long[] items, long[] gained, long[] lost) {
        if (gained.length + lost.length == 0) {
            return items;
        }
        long[] result = new long[items.length + gained.length - lost.length];
        int from = 0;
        int size = 0;
        int g = 0;
        int l = 0;
        while (g < gained.length || l < lost.length) {
            boolean gains = l == lost.length || (g < gained.length && gained[g] < lost[l]);
            int found = Arrays.binarySearch(items, from, items.length, gains ? gained[g] : lost[l++]);
            int to = gains ? -found - 1 : found;
            System.arraycopy(items, from, result, size, to - from);
            size += to - from;
            if (gains) {
                result[size++] = gained[g++];
            }
            from = gains ? to : to + 1;
        }
        System.arraycopy(items, from, result, size, items.length - from);
        return result;
    }

    static List<String> of(List<String> items, List<String> gained, List<String> lost) {
        if (gained.isEmpty() && lost.isEmpty()) {
            return items;
        }
        List<String> result = new ArrayList<>(items.size() + gained.size() - lost.size());
        int from = 0;
        int g = 0;
        int l = 0;
        while (g < gained.size() || l < lost.size()) {
            boolean gains =
                    l == lost.size() || (g < gained.size() && gained.get(g).compareTo(lost.get(l)) < 0);
            int found = Collections.binarySearch(items, gains ? gained.get(g) : lost.get(l++));
            int to = gains ? -found - 1 : found;
            result.addAll(items.subList(from, to));
            if (gains) {
                result.add(gained.get(g++));
            }
            from = gains ? to : to + 1;
        }
        result.addAll(items.subList(from, items.size()));
        return Collections.unmodifiableList(result);
    }
}
