package dev.kith.engine.shard;

import dev.kith.engine.graph.Graph;
import dev.kith.engine.graph.Ids;
import dev.kith.engine.graph.PublishedLists;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.query.Adjacency;
import dev.kith.engine.recall.RecallControl;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.report.ScoreDistribution;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Reads a shard between two of its steps. */
public final class Lookups {
    private final Nodes nodes;
    private final Graph graph;
    private final PublishedLists published;
    private final RecallControl control;

    Lookups(Nodes nodes, RecallControl control) {
        this.nodes = nodes;
        this.graph = nodes.graph();
        this.published = nodes.published();
        this.control = control;
    }

    /** With the rarities that the shard scores by. */
    public ProfileSchema schema() {
        return nodes.schema();
    }

    /** A profile that scores as the member's does, or null if this shard has no such member. */
    public @Nullable Profile profile(String id) {
        int slot = nodes.ownSlotOf(id);
        return slot == Ids.NONE ? null : nodes.profileOf(slot);
    }

    /** The node's list, or null if it is not a source of this shard. */
    public @Nullable List<Neighbor> neighbors(String id) {
        int slot = nodes.ownSlotOf(id);
        return graph.roles().isSource(slot) ? published.of(slot) : null;
    }

    /** Visits every source's list, in an order that depends on the changes alone. */
    public void forEachList(BiConsumer<String, List<Neighbor>> visitor) {
        for (int slot = 0; slot < graph.ids().bound(); slot++) {
            if (graph.roles().isSource(slot)) {
                visitor.accept(graph.ids().idOf(slot), published.of(slot));
            }
        }
    }

    /** This shard's nodes that list the given one, which may belong to any shard; best first. */
    public List<Neighbor> listedBy(String id) {
        int slot = graph.ids().slotOf(id);
        return slot == Ids.NONE ? List.of() : published.listing(slot);
    }

    /**
     * This shard's best targets for a profile that is not stored, best first.
     *
     * @throws InvalidEventException if the profile does not fit the schema
     */
    public List<Neighbor> search(Profile profile, int limit) {
        nodes.schema().admit(profile);
        int visitor = nodes.claimUnnamed();
        int capacity = Math.max(limit, graph.lists().sizes().capacity());
        nodes.visit(visitor, nodes.schema().canonical(profile), false, 0, capacity);
        nodes.search().run(new int[] {visitor}, 2 * control.effort());
        List<Neighbor> found = published.best(visitor, limit);
        nodes.vacate(visitor);
        graph.ids().release(visitor);
        return found;
    }

    /** The scores of all listed pairs; reads every list. */
    public ScoreDistribution distribution() {
        return published.distribution();
    }

    /** The edges of the published lists. */
    public Adjacency similarityEdges() {
        return published;
    }

    /** The profiles' links, of the relationship types that count. */
    public Adjacency linkEdges() {
        return graph.links();
    }
}
