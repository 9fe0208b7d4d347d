package dev.kith.engine.candidates;

import dev.kith.engine.graph.ListSizes;
import dev.kith.engine.graph.Roles;
import dev.kith.engine.kind.CandidateIndex;
import dev.kith.engine.kind.IndexContext;
import dev.kith.engine.kind.Pairs;
import dev.kith.engine.kind.Term;
import dev.kith.engine.parallel.Workers;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.similarity.ProfileTable;
import dev.kith.engine.slots.Slots;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/**
 * Two indexes for each property. One holds the targets, which every query searches, so that rare targets are found as
 * surely as common ones. The other holds the rest, which a target searches to offer itself.
 */
public final class Indexes {
    private final GraphSettings settings;
    private final ProfileTable profiles;
    private final Roles roles;
    private final Pairs pairs;
    private final Workers workers;
    private final List<OfProperty> properties = new ArrayList<>();
    private final BitSet waiting = new BitSet();
    private CandidateIndex[] ofTargets = {};
    private Predicate<Term> indexed = term -> true;

    /** The slots that were added and are no targets. On disk, those may be visitors. */
    private int others;

    private record OfProperty(Term term, CandidateIndex targets, CandidateIndex others) {}

    public Indexes(GraphSettings settings, ProfileTable profiles, Roles roles, Pairs pairs, Workers workers) {
        this.settings = settings;
        this.profiles = profiles;
        this.roles = roles;
        this.pairs = pairs;
        this.workers = workers;
    }

    /** Leaves out the properties that do not match. It must come before the first {@link #update}. */
    public Indexes only(Predicate<Term> terms) {
        indexed = terms;
        return this;
    }

    /** Notes a resident, which the next {@link #update} indexes. */
    public void add(int slot) {
        waiting.set(slot);
        others += roles.isTarget(slot) ? 0 : 1;
    }

    /** Removes a resident, while it still has its values and roles. */
    public void remove(int slot) {
        others -= roles.isTarget(slot) ? 0 : 1;
        if (waiting.get(slot)) {
            waiting.clear(slot);
            return;
        }
        for (OfProperty property : properties) {
            if (property.term.column().has(slot)) {
                (roles.isTarget(slot) ? property.targets : property.others).remove(slot);
            }
        }
    }

    /** Brings the indexes up to date, as a search requires. */
    public void update() {
        for (Term term : profiles.terms()) {
            if (indexed.test(term) && properties.stream().noneMatch(property -> property.term.equals(term))) {
                properties.add(create(term));
                ofTargets = properties.stream().map(OfProperty::targets).toArray(CandidateIndex[]::new);
            }
        }
        int[] slots = Slots.of(waiting);
        waiting.clear();
        for (OfProperty property : properties) {
            property.targets.add(having(property.term, slots, roles::isTarget));
            property.others.add(having(property.term, slots, slot -> !roles.isTarget(slot)));
        }
    }

    private OfProperty create(Term term) {
        int capacity = ListSizes.of(settings).capacity();
        CandidateIndex.Both both = term.column()
                .newIndexes(new IndexContext(term, profiles.isSingle(), capacity, pairs, workers, settings.seed()));
        for (OfProperty earlier : properties) {
            both.targets().meet(earlier.targets);
            both.others().meet(earlier.others);
        }
        return new OfProperty(term, both.targets(), both.others());
    }

    /**
     * Searches the targets. A lighter property gets less of the effort, as it decides fewer of the neighbors.
     *
     * @return whether the lists of the queries are now exact
     */
    public boolean findTargets(int[] queries, int effort) {
        boolean exact = profiles.isSingle();
        for (OfProperty property : properties) {
            int[] having = having(property.term, queries, slot -> true);
            exact &= property.targets.search(having, shareOf(effort, property.term));
        }
        return exact;
    }

    /**
     * Offers the queries that are targets to the residents that are not, reaching as far among them as {@link
     * #findTargets} does among the targets.
     *
     * @return whether no list that should take a query can have been missed
     */
    public boolean offerToOthers(int[] queries, int effort) {
        if (others == 0) {
            return true;
        }
        int targets = roles.targets().size();
        double scaled = Math.max(effort, (double) effort * (roles.residents().size() - targets) / Math.max(1, targets));
        boolean exact = profiles.isSingle();
        for (OfProperty property : properties) {
            int[] having = having(property.term, queries, roles::isTarget);
            exact &= property.others.search(having, shareOf(scaled, property.term));
        }
        return exact;
    }

    private int shareOf(double effort, Term term) {
        double heaviest = properties.stream()
                .mapToDouble(property -> property.term.share())
                .max()
                .orElseThrow();
        return (int) Math.ceil(effort * Math.pow(term.share() / heaviest, 2));
    }

    private static int[] having(Term term, int[] slots, IntPredicate test) {
        return Slots.where(slots, slot -> term.column().has(slot) && test.test(slot));
    }

    /** As {@link CandidateIndex#dropCovered}. */
    public int dropCovered(int query, int[] slots, int count) {
        int kept = count;
        for (CandidateIndex index : ofTargets) {
            kept = index.dropCovered(query, slots, kept);
        }
        return kept;
    }

    /** The slots in an order that keeps likely neighbors together, and so their data in cache. */
    public int[] inLocalOrder(int[] slots) {
        int[] ordered = slots;
        for (CandidateIndex index : ofTargets) {
            ordered = index.inLocalOrder(ordered);
        }
        return ordered;
    }

    /** Ends a series of searches. It must come before any change to the indexes, or any lowering of a floor. */
    public void forget() {
        for (OfProperty property : properties) {
            property.targets.forget();
            property.others.forget();
        }
    }
}
