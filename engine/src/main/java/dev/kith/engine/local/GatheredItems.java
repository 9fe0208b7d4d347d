package dev.kith.engine.local;

import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.limits.Limits;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.floats.FloatList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes one patch of a node's run of patches that only add to one set, as each would copy the whole set.
 *
 * <p>An event must be refused at once or never. So the first of a run is applied as it is, which shows that the set
 * takes items and how much room the profile has. The next ones are gathered for as long as they are sure to fit.
 */
final class GatheredItems {
    /** Little beside what the same nodes and items are about to take in the graph. */
    private static final long MOST_HEAP_BYTES = 48 << 20;

    private static final int RUN_HEAP_BYTES = 256;
    private static final int INTEGER_HEAP_BYTES = 16;

    private final Consumer<Event> graph;
    private final Function<String, @Nullable Profile> profiles;
    private final Map<String, Run> runs = new LinkedHashMap<>();
    private long heapBytes;

    /** @param profiles by id, after the events that the graph was given */
    GatheredItems(Consumer<Event> graph, Function<String, @Nullable Profile> profiles) {
        this.graph = graph;
        this.profiles = profiles;
    }

    /** Passes the event on, now or as part of a later one. */
    void take(Event event) {
        Map.Entry<String, Event.Edit> edit = onlyEditOf(event);
        if (edit != null
                && edit.getValue() instanceof Event.Amend amend
                && amend.removed().isEmpty()
                && !amend.added().isEmpty()) {
            add(event, edit.getKey(), amend.added());
        } else {
            release(event.id());
            graph.accept(event);
        }
    }

    private static Map.@Nullable Entry<String, Event.Edit> onlyEditOf(Event event) {
        return event instanceof Event.Patch patch
                        && patch.edits().size() == 1
                        && patch.labels() == null
                        && patch.links() == null
                        && patch.attributes().isEmpty()
                ? patch.edits().entrySet().iterator().next()
                : null;
    }

    private void add(Event event, String property, ItemSet items) {
        Run run = runs.get(event.id());
        if (run != null && run.property.equals(property) && run.takes(items)) {
            heapBytes += items.strings().isEmpty() ? INTEGER_HEAP_BYTES * items.size() : items.heapBytes();
        } else {
            release(event.id());
            graph.accept(event);
            Profile profile = profiles.apply(event.id());
            if (profile != null && profile.values().get(property) instanceof ItemSet set) {
                runs.put(event.id(), new Run(property, set, profile));
                heapBytes += RUN_HEAP_BYTES;
            }
        }
        if (heapBytes > MOST_HEAP_BYTES) {
            releaseAll();
        }
    }

    /** Passes on what was gathered for the node. */
    void release(String id) {
        Run run = runs.remove(id);
        if (run != null && !(run.integers.isEmpty() && run.strings.isEmpty())) {
            Event.Edit edit = new Event.Amend(run.items(), ItemSet.EMPTY);
            graph.accept(new Event.Patch(id, Map.of(run.property, edit), null, null));
        }
    }

    void releaseAll() {
        List.copyOf(runs.keySet()).forEach(this::release);
        heapBytes = 0;
    }

    /** The items that one set is about to gain, in the order in which they came. */
    private static final class Run {
        final String property;
        private final LongList integers = new LongArrayList();
        private final List<String> strings = new ArrayList<>();

        /** These two end at the last item that came with a weight. */
        private final FloatList integerWeights = new FloatArrayList();

        private final FloatList stringWeights = new FloatArrayList();
        private boolean weighted;
        private int itemRoom;

        /** One weight makes every item of a set store one, so room is kept for that. */
        private long byteRoom;

        Run(String property, ItemSet set, Profile profile) {
            this.property = property;
            this.itemRoom = Limits.SET_ITEMS - set.size();
            this.byteRoom = Limits.PROFILE_BYTES - profile.bytes() - (set.isWeighted() ? 0 : Float.BYTES * set.size());
        }

        /** Returns false, and takes nothing, if the profile might grow too large. */
        boolean takes(ItemSet items) {
            itemRoom -= items.size();
            byteRoom -= items.bytes() + (items.isWeighted() ? 0 : Float.BYTES * items.size());
            if (itemRoom < 0 || byteRoom < 0) {
                return false;
            }
            long[] added = items.integers();
            if (items.isWeighted()) {
                weighted = true;
                padded(integerWeights, integers.size()).addElements(integers.size(), items.weights(), 0, added.length);
                padded(stringWeights, strings.size())
                        .addElements(strings.size(), items.weights(), added.length, items.size() - added.length);
            }
            for (long item : added) {
                integers.add(item);
            }
            if (!items.strings().isEmpty()) {
                strings.addAll(items.strings());
            }
            return true;
        }

        private static FloatList padded(FloatList weights, int size) {
            while (weights.size() < size) {
                weights.add(1f);
            }
            return weights;
        }

        /** Each with its last weight. */
        ItemSet items() {
            ItemSet items = ItemSet.of(integers.toLongArray(), strings);
            if (!weighted) {
                return items;
            }
            padded(integerWeights, integers.size());
            padded(stringWeights, strings.size());
            float[] weights = new float[items.size()];
            for (int i = 0; i < integers.size(); i++) {
                weights[items.indexOf(integers.getLong(i))] = integerWeights.getFloat(i);
            }
            for (int i = 0; i < strings.size(); i++) {
                weights[items.indexOf(strings.get(i))] = stringWeights.getFloat(i);
            }
            return items.weighted(weights);
        }
    }
}
