package dev.kith.engine.shard;

import dev.kith.engine.disk.BudgetedValues;
import dev.kith.engine.disk.SpillFolder;
import dev.kith.engine.graph.Graph;
import dev.kith.engine.graph.Ids;
import dev.kith.engine.graph.NeighborLists;
import dev.kith.engine.graph.PublishedLists;
import dev.kith.engine.graph.Roles;
import dev.kith.engine.kind.Rarities;
import dev.kith.engine.kind.Value;
import dev.kith.engine.parallel.Workers;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.search.NodeValues;
import dev.kith.engine.search.Search;
import dev.kith.engine.search.ValuesInMemory;
import dev.kith.engine.settings.Filters;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.slots.SortedInts;
import it.unimi.dsi.fastutil.objects.ObjectArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Puts nodes into a shard's graph and takes them out, keeping its parts in step. Besides the shard's own nodes there
 * are <em>remote nodes</em>: those of other shards that are in some list here, and have an id but no profile.
 */
final class Nodes {
    private static final int SHARED_LABEL_SETS = 1024;

    private final Filters filters;
    private final Graph graph;
    private final Ids ids;
    private final Roles roles;
    private final NeighborLists lists;
    private final NodeValues stored;
    private final Search search;
    private final Workers workers;
    private final PublishedLists published;

    /** By slot: an own node's labels and links, as a profile without values. */
    private final ObjectArrayList<@Nullable Profile> labelsAndLinks = new ObjectArrayList<>();

    private final Map<Set<String>, Profile> sharedByLabels = new HashMap<>();
    private ProfileSchema schema;
    private int count;
    private int remoteAtLastRelease;

    /** @param spill null without a memory budget */
    Nodes(GraphSettings settings, Workers workers, @Nullable SpillFolder spill) {
        this.filters = settings.filters();
        this.schema = settings.schema();
        this.graph = Graph.empty(settings, id -> ownSlotOf(id) != Ids.NONE);
        this.ids = graph.ids();
        this.roles = graph.roles();
        this.lists = graph.lists();
        this.stored = spill == null
                ? new ValuesInMemory(settings, graph, workers)
                : new BudgetedValues(settings, graph, workers, spill);
        this.workers = workers;
        this.search = new Search(settings, graph, stored, workers);
        this.published = new PublishedLists(ids, roles, lists, this::isOwn);
    }

    Graph graph() {
        return graph;
    }

    Search search() {
        return search;
    }

    PublishedLists published() {
        return published;
    }

    ProfileSchema schema() {
        return schema;
    }

    /** The shard's own nodes. */
    int count() {
        return count;
    }

    boolean isOwn(int slot) {
        return slot >= 0 && slot < labelsAndLinks.size() && labelsAndLinks.get(slot) != null;
    }

    int ownSlotOf(String id) {
        int slot = ids.slotOf(id);
        return isOwn(slot) ? slot : Ids.NONE;
    }

    boolean isMember(String id, Profile profile) {
        return filters.members().selects(id, profile.labels());
    }

    /** The profile's canonical values. It may decide more of the schema. */
    Map<String, Value> admit(Profile profile) {
        if (!schema.isDecided()) {
            schema = schema.admit(profile);
            stored.adopt(schema);
        }
        return schema.canonical(profile);
    }

    /** Scores by these from now on. The lists keep their scores. */
    void reweigh(Map<String, Rarities> rarities) {
        schema = schema.with(rarities);
        stored.adopt(schema);
    }

    void forEachOwn(IntConsumer visitor) {
        IntStream.range(0, labelsAndLinks.size()).filter(this::isOwn).forEach(slot -> {
            workers.checkOpen();
            visitor.accept(slot);
        });
    }

    /** A profile that scores, and is filtered, as the own node's does. */
    Profile profileOf(int slot) {
        Profile own = labelsAndLinksOf(slot);
        return new Profile(stored.get(slot), own.labels(), own.links());
    }

    /** What another shard needs of an own node's profile to search for it. */
    Profile probeOf(int slot) {
        return new Profile(stored.get(slot), labelsAndLinksOf(slot).labels(), Map.of());
    }

    /** The answer that a visitor's list gives to the probe that it came with. */
    Message.Answer answer(Message.Probe probe, int visitor) {
        return new Message.Answer(
                probe.id(), probe.ticket(), published.best(visitor, lists.capacity(visitor)), lists.floor(visitor));
    }

    /** Takes an answer into a list at once, since its sender's next message may take one of the candidates back. */
    void merge(int slot, Message.Answer answer) {
        for (Neighbor candidate : answer.candidates()) {
            if ((float) candidate.similarity() >= lists.floor(slot)) {
                lists.offer(slot, claim(candidate.id()), (float) candidate.similarity());
            }
        }
        lists.commit(workers);
        lists.raiseFloor(slot, answer.floor());
    }

    private Profile labelsAndLinksOf(int slot) {
        Profile own = labelsAndLinks.get(slot);
        if (own == null) {
            throw new IllegalStateException(ids.idOf(slot) + " is not a node of this shard");
        }
        return own;
    }

    /**
     * Sets a member's profile. Unless it scores and is filtered as before, the node leaves every list, and its own is
     * emptied.
     *
     * @return the slot of a node that is now new to the graph in this way, else {@link Ids#NONE}
     */
    int put(String id, Profile profile, int capacity) {
        Map<String, Value> values = admit(profile);
        boolean source = filters.sources().selects(id, profile.labels());
        boolean target = filters.targets().selects(id, profile.labels());
        int slot = claim(id);
        boolean same = isOwn(slot)
                && source == roles.isSource(slot)
                && target == roles.isTarget(slot)
                && values.equals(stored.get(slot));
        if (!same) {
            evict(slot);
            if (source || target) {
                roles.settle(slot, source, target);
                lists.open(slot, capacity);
            }
            stored.put(slot, values);
            count++;
        }
        labelsAndLinks.set(slot, withoutValues(profile));
        graph.links().set(id, linksOf(profile));
        return same ? Ids.NONE : slot;
    }

    /** Deletes an own node. */
    void delete(int slot) {
        graph.links().set(ids.idOf(slot), List.of());
        evict(slot);
        ids.release(slot);
    }

    private void evict(int slot) {
        if (isOwn(slot)) {
            lists.detach(slot);
            vacate(slot);
            labelsAndLinks.set(slot, null);
            count--;
        }
    }

    /** The id's slot, which is a remote node's if it is new. */
    int claim(String id) {
        return reserve(ids.claim(id));
    }

    /** A slot for a visitor that is no node. */
    int claimUnnamed() {
        return reserve(ids.claimUnnamed());
    }

    private int reserve(int slot) {
        lists.reserve(slot);
        if (slot == labelsAndLinks.size()) {
            labelsAndLinks.add(null);
        }
        return slot;
    }

    /** Makes a remote node or an unnamed slot a visitor, until it is {@link #vacate vacated}. */
    void visit(int slot, Map<String, Value> values, boolean target, float floor, int capacity) {
        roles.visit(slot, target);
        lists.open(slot, capacity);
        lists.raiseFloor(slot, floor);
        stored.put(slot, values);
    }

    boolean isTarget(String id, Profile profile) {
        return filters.targets().selects(id, profile.labels());
    }

    /** Takes the slot's list, values and roles. It stays in other lists. */
    void vacate(int slot) {
        lists.close(slot);
        dropValues(slot);
    }

    /** Takes the slot's values and roles, and leaves its list. */
    void dropValues(int slot) {
        stored.remove(slot);
        roles.clear(slot);
    }

    /** Frees the remote nodes that no list holds any more, once their number has grown enough to pay for the look. */
    void releaseRemoteNodes() {
        if (ids.size() - count > remoteAtLastRelease + ids.bound() / 8) {
            for (int slot = 0; slot < ids.bound(); slot++) {
                if (!isOwn(slot) && ids.isNamed(slot) && SortedInts.size(lists.listers(slot)) == 0) {
                    ids.release(slot);
                }
            }
            remoteAtLastRelease = ids.size() - count;
        }
    }

    private Profile withoutValues(Profile profile) {
        Profile shared = profile.links().isEmpty() ? sharedByLabels.get(profile.labels()) : null;
        if (shared != null) {
            return shared;
        }
        Profile own = new Profile(Map.of(), profile.labels(), profile.links());
        if (profile.links().isEmpty() && sharedByLabels.size() < SHARED_LABEL_SETS) {
            sharedByLabels.put(own.labels(), own);
        }
        return own;
    }

    private List<String> linksOf(Profile profile) {
        if (profile.links().isEmpty()) {
            return List.of();
        }
        Set<String> types = filters.relationshipTypes();
        return profile.links().entrySet().stream()
                .filter(links -> types.isEmpty() || types.contains(links.getKey()))
                .flatMap(links -> links.getValue().stream())
                .filter(end -> !end.isEmpty())
                .sorted()
                .toList();
    }
}
