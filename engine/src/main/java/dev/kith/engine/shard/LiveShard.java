package dev.kith.engine.shard;

import dev.kith.engine.disk.SpillFolder;
import dev.kith.engine.disk.WaitingProfiles;
import dev.kith.engine.graph.Graph;
import dev.kith.engine.graph.Ids;
import dev.kith.engine.graph.NeighborLists;
import dev.kith.engine.graph.PublishedLists;
import dev.kith.engine.parallel.Dice;
import dev.kith.engine.parallel.Workers;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.query.Adjacency;
import dev.kith.engine.recall.Auditor;
import dev.kith.engine.recall.RecallControl;
import dev.kith.engine.recall.Recompute;
import dev.kith.engine.report.AuditStatus;
import dev.kith.engine.report.GraphStats;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.report.RecomputeStats;
import dev.kith.engine.report.ScoreDistribution;
import dev.kith.engine.search.NodeValues;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.MemoryBudget;
import dev.kith.engine.shard.Changes.Change;
import dev.kith.engine.shard.Message.Removal;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The one {@link Shard}. It decides what each step does, and leaves the doing to its parts. */
final class LiveShard implements Shard {
    private static final int CHANGES_PER_STEP = 8192;

    /** A backlog is built in bulk from this share of the shard's nodes on. */
    private static final double FLOOD = 0.25;

    private final Driver driver;
    private final Workers workers;
    private final Nodes nodes;
    private final Graph graph;
    private final NeighborLists lists;
    private final PublishedLists published;
    private final @Nullable SpillFolder spill;
    private final WaitingProfiles waiting;
    private final Changes changes;
    private final Journal journal;
    private final Outbox outbox;
    private final RemoteSearches remote;
    private final ListAudits audits;
    private final RecallControl effort;
    private final Auditor auditor;
    private final Inbox inbox;
    private final Repairs repairs;
    private final Restoration restoration;
    private @Nullable Recompute recompute;

    enum Driver {
        /** Stores outcomes, and has a flood of changes built in bulk. */
        SERVICE,
        /** Reads the lists when it wants them, and says itself when to build in bulk. */
        LOCAL
    }

    LiveShard(GraphSettings settings, int index, long epoch, Driver driver) {
        this.driver = driver;
        MemoryBudget budget = settings.memoryBudget();
        this.spill = budget == null ? null : new SpillFolder(budget, index, settings.shards());
        this.waiting = new WaitingProfiles(spill);
        this.changes = new Changes(waiting);
        this.workers = new Workers(settings.concurrency(), "kith-compute-" + index);
        this.nodes = new Nodes(settings, workers, spill);
        this.graph = nodes.graph();
        this.lists = graph.lists();
        this.published = nodes.published();
        this.journal = new Journal(graph, published, driver == Driver.SERVICE, settings.shards() > 1);
        this.outbox = new Outbox(index, settings.shards(), epoch);
        this.remote = new RemoteSearches(nodes, outbox, journal);
        this.audits = new ListAudits(nodes, remote, outbox);
        this.effort = new RecallControl(settings, graph.roles());
        this.auditor = new Auditor(graph, settings.shards(), audits, effort, Dice.roll(settings.seed(), epoch));
        this.inbox = new Inbox(nodes, remote, audits, outbox, journal, effort);
        this.repairs = new Repairs(settings, nodes, remote, auditor, effort);
        this.restoration = new Restoration(
                nodes, workers, repairs.unsearched(), id -> Shard.owner(id, settings.shards()) == index);
    }

    @Override
    public void restoreProfile(String id, Profile profile) {
        restoration.profile(id, profile);
    }

    @Override
    public void restoreList(String id, List<Neighbor> neighbors) {
        restoration.list(id, neighbors);
    }

    @Override
    public void restoreSearch(Outcome.OpenSearch search) {
        restoration.search(search);
    }

    @Override
    public void restoreAudit(int effort, @Nullable Double estimatedRecall, long auditedAt) {
        if (effort > 0) {
            this.effort.set(effort);
        }
        auditor.restore(estimatedRecall, auditedAt);
    }

    @Override
    public void finishRestoring() {
        restoration.finish();
    }

    @Override
    public void change(String id, @Nullable Profile profile, long sequence) {
        changes.add(new Change(id, profile, sequence));
    }

    @Override
    public void receive(int from, List<Message> messages, long sequence) {
        inbox.add(from, messages, sequence);
    }

    @Override
    public void startRecompute() {
        if (!isRecomputing()) {
            recompute = new Recompute(
                    graph, nodes.search(), auditor, effort, (slots, wider) -> repairs.refill(slots, wider, true));
        }
    }

    @Override
    public void startSurvey() {
        if (!auditor.isSurveying()) {
            auditor.startSurvey();
        }
    }

    @Override
    public boolean isRecomputing() {
        return recompute != null || journal.holdsRecompute();
    }

    @Override
    public boolean hasWork() {
        if (spill != null) {
            spill.check();
        }
        return restoration.isUnderWay()
                || !repairs.unsearched().isEmpty()
                || !lists.ranShort().isEmpty()
                || !journal.isEmpty()
                || !inbox.isEmpty()
                || remote.canSend()
                || (changes.size() > 0 && !remote.hasUnsent())
                || (recompute == null ? auditor.hasWork() : isRecomputeDue());
    }

    /** New work is taken on only when all that the last brought is refilled and published, so none of it starves. */
    @Override
    public Outcome step() {
        boolean caughtUp = lists.ranShort().isEmpty() && !journal.hasLists();
        if (caughtUp || restoration.isUnderWay() || !repairs.unsearched().isEmpty()) {
            restoration.finish();
            applyChanges();
            remote.send(); // ahead of answers that name the changed nodes, or audits would take them for misses
            inbox.process();
            repairs.refillShortLists();
            auditor.changed(journal.changedSources());
            auditOrRecompute();
        } else {
            repairs.refillShortLists();
        }
        remote.send();
        return journal.next(outbox.drain(), remote::areSearching);
    }

    private void applyChanges() {
        int backlog = remote.hasUnsent() ? 0 : changes.size();
        for (int i = isFlood(backlog) ? backlog : Math.min(backlog, CHANGES_PER_STEP); i > 0; i--) {
            workers.checkOpen();
            Change change = changes.take();
            install(change.id(), change.profile(), lists.sizes().capacity());
            journal.applied(change.id(), change.sequence());
        }
        int unsearched = repairs.unsearched().cardinality();
        if (isFlood(unsearched)) {
            repairs.searchFlood();
        } else if (unsearched > 0) {
            repairs.searchLive();
        }
    }

    private boolean isFlood(int count) {
        return driver == Driver.SERVICE && count > NodeValues.SMALL_GRAPH && count >= FLOOD * nodes.count();
    }

    /** Puts a change into the graph at once, and leaves the node to the next search. */
    private void install(String id, @Nullable Profile profile, int capacity) {
        int slot;
        if (profile != null && nodes.isMember(id, profile)) {
            slot = nodes.put(id, profile, capacity);
            if (slot == Ids.NONE) {
                return;
            }
        } else {
            slot = nodes.ownSlotOf(id);
            if (slot != Ids.NONE) {
                nodes.delete(slot);
            }
        }
        boolean isResident = slot != Ids.NONE && graph.roles().isResident(slot);
        if (slot != Ids.NONE) {
            remote.cancel(slot);
            audits.cancel(slot);
            repairs.unsearched().set(slot, isResident);
        }
        if (!isResident) {
            outbox.sendToOthers(new Removal(id));
        }
        if (!isResident || !graph.roles().isSource(slot)) {
            journal.withdraw(id);
        }
    }

    /** Takes a change for {@link #build}. */
    void load(String id, @Nullable Profile profile) {
        install(id, profile, lists.sizes().buildCapacity());
    }

    /** Searches all that was {@link #load loaded} in bulk. The other shards' part follows in the next steps. */
    RecomputeStats build() {
        return repairs.searchInBulk();
    }

    /** A recompute ends with an audit of its own, and would wait for ever behind a steady flow of others. */
    private void auditOrRecompute() {
        if (recompute == null) {
            auditor.advance();
        } else if (isRecomputeDue() && recompute.advance()) {
            journal.recomputed(recompute.stats(published.pairCount()));
            recompute = null;
        }
    }

    private boolean isRecomputeDue() {
        return !remote.hasWatched() && !audits.areOpen();
    }

    /** A profile that scores as the member's latest does, queued or not. */
    @Nullable
    Profile profileOf(String id) {
        Change queued = changes.of(id);
        if (queued != null) {
            return queued.profile();
        }
        int slot = nodes.ownSlotOf(id);
        return slot == Ids.NONE ? null : nodes.profileOf(slot);
    }

    WaitingProfiles waiting() {
        return waiting;
    }

    void forEachList(BiConsumer<String, List<Neighbor>> visitor) {
        for (int slot = 0; slot < graph.ids().bound(); slot++) {
            if (graph.roles().isSource(slot)) {
                visitor.accept(graph.ids().idOf(slot), published.of(slot));
            }
        }
    }

    @Override
    public GraphStats stats() {
        long pending = changes.size()
                + inbox.size()
                + remote.count()
                + repairs.unsearched().cardinality()
                + lists.ranShort().cardinality()
                + journal.unpublished();
        return new GraphStats(
                nodes.count(),
                graph.roles().sourceCount(),
                published.pairCount(),
                pending,
                auditor.estimatedRecall(),
                effort.get(),
                nodes.search().pairsScored(),
                outbox.sent(),
                nodes.search().diskStats());
    }

    @Override
    public AuditStatus auditStatus() {
        return auditor.status();
    }

    /** The nodes so far whose search here was not exact. */
    long approximateSearches() {
        return nodes.spread().approximateSearches();
    }

    @Override
    public ScoreDistribution distribution() {
        return published.distribution();
    }

    @Override
    public @Nullable List<Neighbor> neighbors(String id) {
        int slot = nodes.ownSlotOf(id);
        return slot != Ids.NONE && graph.roles().isSource(slot) ? published.of(slot) : null;
    }

    @Override
    public List<Neighbor> listedBy(String id) {
        int slot = graph.ids().slotOf(id);
        return slot == Ids.NONE ? List.of() : published.listing(slot);
    }

    @Override
    public List<Neighbor> search(Profile profile, int limit) {
        nodes.schema().admit(profile);
        int visitor = nodes.claimUnnamed();
        nodes.visit(
                visitor,
                nodes.schema().canonical(profile),
                false,
                0,
                Math.max(limit, lists.sizes().capacity()));
        nodes.searchFor(new int[] {visitor}, 2 * effort.get());
        List<Neighbor> found = published.best(visitor, limit);
        nodes.vacate(visitor);
        graph.ids().release(visitor);
        return found;
    }

    @Override
    public Adjacency similarityEdges() {
        return published;
    }

    @Override
    public Adjacency linkEdges() {
        return graph.links();
    }

    @Override
    public void cancel() {
        workers.close();
    }

    @Override
    public void close() {
        workers.close();
        if (spill != null) {
            spill.close();
        }
    }
}
