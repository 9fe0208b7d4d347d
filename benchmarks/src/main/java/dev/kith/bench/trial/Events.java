package dev.kith.bench.trial;

import dev.kith.bench.workload.Scenario;
import dev.kith.bench.workload.VecsFile;
import dev.kith.bench.workload.Workload;
import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;

/** A workload as Kith's events. It lets go of each row that it hands out, as a reader of a file or a topic would. */
public final class Events implements Iterator<Event> {
    /** The name of the one property. */
    public static final String PROPERTY = "value";

    /** The label of the nodes that may be listed, under {@link Scenario#RARE_TARGETS}. */
    public static final String TARGET = "Target";

    private final Scenario scenario;
    private final Queue<Value> rows = new ArrayDeque<>();
    private final int[] nodes;
    private int position;

    /** Reads all the rows. */
    public Events(Workload workload) throws IOException {
        if (workload.holdsSets()) {
            for (int[] set : VecsFile.readInts(workload.rows())) {
                rows.add(ItemSet.of(Arrays.stream(set).asLongStream().toArray()));
            }
        } else {
            for (float[] vector : VecsFile.readFloats(workload.rows())) {
                rows.add(FloatVector.of(vector));
            }
        }
        this.scenario = workload.scenario();
        this.nodes = scenario.events(rows.size());
    }

    public static ProfileSchema schema(Workload workload) throws IOException {
        return ProfileSchema.of(new Property(PROPERTY, workload.metric(), 1, workload.dimensions()));
    }

    @Override
    public boolean hasNext() {
        return !rows.isEmpty();
    }

    @Override
    public Event next() {
        Value value = rows.remove();
        int node = nodes[position++];
        if (node < 0) {
            return new Event.Delete(Integer.toString(~node));
        }
        Set<String> labels = scenario == Scenario.RARE_TARGETS && scenario.isTarget(node) ? Set.of(TARGET) : Set.of();
        return new Event.Replace(Integer.toString(node), new Profile(Map.of(PROPERTY, value), labels, links(value)));
    }

    private Map<String, List<String>> links(Value value) {
        if (scenario == Scenario.LINKED && value instanceof ItemSet items) {
            return Map.of(
                    Profile.UNTYPED,
                    Arrays.stream(items.integers()).mapToObj(Long::toString).toList());
        }
        return Map.of();
    }
}
