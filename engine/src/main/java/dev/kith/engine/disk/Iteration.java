package dev.kith.engine.disk;

import dev.kith.engine.graph.Roles;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * Phase three: the groups in which some queries meet the other nodes, and the order of those meetings.
 *
 * <p>Each partition is a group. Queries that are few enough to stay loaded throughout form one more, the batch. The
 * interaction graph is then a star, and each partition is read once at most.
 */
final class Iteration {
    private static final int[] NONE = {};

    private final Storage storage;
    private final List<Partition> partitions;
    private final Roles roles;
    private final BitSet queries;
    private final boolean batched;
    private final List<IntList> queriesByGroup;

    /** Work on two groups, which may be the same one. */
    interface Meeting {
        void hold(int pivot, int partner);
    }

    Iteration(Storage storage, List<Partition> partitions, Roles roles, int[] slots) {
        this.storage = storage;
        this.partitions = partitions;
        this.roles = roles;
        this.queries = Window.setOf(slots);
        ProfileFiles files = storage.files();
        long weight = Arrays.stream(slots)
                .filter(files::contains)
                .mapToLong(files::weightOf)
                .sum();
        this.batched = weight <= storage.folder().shares().partition();
        this.queriesByGroup =
                Stream.<IntList>generate(IntArrayList::new).limit(groupCount()).toList();
        for (int slot : slots) {
            queriesByGroup.get(groupOf(slot)).add(slot);
        }
        storage.window().pin(batched ? queries : new BitSet());
    }

    /** Names the meeting of two groups, in either order. */
    static long meetingOf(int a, int b) {
        return Tuples.of(Math.min(a, b), Math.max(a, b));
    }

    int groupCount() {
        return partitions.size() + 1;
    }

    int partitionCount() {
        return partitions.size();
    }

    int groupOf(int slot) {
        boolean inBatch = (batched && queries.get(slot)) || !storage.files().contains(slot);
        return inBatch ? partitions.size() : storage.files().homeOf(slot).number;
    }

    int[] queriesOf(int group) {
        return queriesByGroup.get(group).toIntArray();
    }

    /** The residents that are stored in the group. The batch has none: its queries are still in their partitions. */
    int[] membersOf(int group) {
        return group == partitions.size()
                ? NONE
                : partitions.get(group).members.stream()
                        .filter(roles::isResident)
                        .toArray();
    }

    /** Holds the meetings in the configured order. A group meets itself when it is first loaded. */
    void run(LongSet meetings, Meeting meeting) {
        InteractionGraph interactions = new InteractionGraph();
        BitSet alone = new BitSet();
        meetings.forEach(key -> {
            interactions.connect(Tuples.first(key), Tuples.second(key));
            if (Tuples.first(key) == Tuples.second(key)) {
                alone.set(Tuples.first(key));
            }
        });
        for (InteractionGraph.Visit visit : interactions.visits(storage.folder().order())) {
            storage.window().pivotOn(visit.pivot() < partitions.size() ? partitions.get(visit.pivot()) : null);
            for (int group : new int[] {visit.pivot(), visit.partner()}) {
                if (alone.get(group)) {
                    alone.clear(group);
                    meeting.hold(group, group);
                }
            }
            meeting.hold(visit.pivot(), visit.partner());
        }
        storage.window().pivotOn(null);
        alone.stream().forEach(group -> meeting.hold(group, group));
    }
}
