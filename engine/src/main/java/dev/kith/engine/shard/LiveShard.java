package dev.kith.engine.shard;

import dev.kith.engine.disk.SpillFolder;
import dev.kith.engine.disk.WaitingProfiles;
import dev.kith.engine.graph.Graph;
import dev.kith.engine.graph.Ids;
import dev.kith.engine.graph.ListState;
import dev.kith.engine.graph.NeighborLists;
import dev.kith.engine.graph.PublishedLists;
import dev.kith.engine.parallel.Dice;
import dev.kith.engine.parallel.Workers;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.query.Adjacency;
import dev.kith.engine.recall.Auditor;
import dev.kith.engine.recall.BulkBuild;
import dev.kith.engine.recall.RecallControl;
import dev.kith.engine.recall.Recompute;
import dev.kith.engine.report.AuditStatus;
import dev.kith.engine.report.GraphStats;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.report.RecomputeStats;
import dev.kith.engine.report.ScoreDistribution;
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
    private final RecallControl control;
    private final Auditor auditor;
    private final Inbox inbox;
    private final Repairs repairs;
    private final Restoration restoration;
    private @Nullable Recompute recompute;

    enum Driver {
        /** Stores outcomes, and has a large backlog built in bulk. */
        SERVICE,
        /** Reads the lists when it wants them, and says itself when to build in bulk. */
        LOCAL
    }

    /** What the next step does. */
    private enum State {
        /** Takes on changes and messages, and does a slice of an audit or a recompute. */
        WORKING,
        /** Only refills and publishes what the last work brought, so that none of it starves behind new work. */
        CATCHING_UP,
        /** Nothing, until a change, a message or a request comes. */
        IDLE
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
        this.control = new RecallControl(settings, graph.roles());
        this.auditor = new Auditor(graph, settings.shards(), audits, control, Dice.roll(settings.seed(), epoch));
        this.inbox = new Inbox(nodes, remote, audits, outbox, journal, control);
        this.repairs = new Repairs(settings, nodes, remote, auditor, control);
        this.restoration = new Restoration(nodes, workers, id -> Shard.owner(id, settings.shards()) == index);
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
            control.setEffort(effort);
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
            recompute = repairs.newRecompute();
        }
    }

    @Override
    public void startSurvey() {
        auditor.requestSample();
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
        return state() != State.IDLE;
    }

    private State state() {
        if (restoration.isUnderWay() || lists.any(ListState.NEW)) {
            return State.WORKING;
        }
        if (lists.any(ListState.SHORT) || journal.hasLists()) {
            return State.CATCHING_UP;
        }
        boolean hasInput = canTakeChanges() || !inbox.isEmpty();
        boolean hasOutput = remote.canSend() || !journal.isEmpty();
        boolean hasSlice = recompute == null ? auditor.hasWork() : isRecomputeDue();
        return hasInput || hasOutput || hasSlice ? State.WORKING : State.IDLE;
    }

    @Override
    public Outcome step() {
        if (state() == State.CATCHING_UP) {
            repairs.refillShortLists();
        } else {
            work();
        }
        remote.send();
        return journal.next(outbox.drain(), remote::areSearching);
    }

    private void work() {
        restoration.finish();
        applyChanges();
        searchNewLists();
        remote.send(); // ahead of answers that name the changed nodes, or audits would take them for misses
        inbox.process();
        repairs.refillShortLists();
        auditor.changed(journal.changedSources());
        auditOrRecompute();
    }

    /** Changes wait while the probes of earlier ones do. */
    private boolean canTakeChanges() {
        return changes.size() > 0 && !remote.hasUnsent();
    }

    private void applyChanges() {
        int backlog = canTakeChanges() ? changes.size() : 0;
        for (int i = isBulk(backlog) ? backlog : Math.min(backlog, CHANGES_PER_STEP); i > 0; i--) {
            workers.checkOpen();
            Change change = changes.take();
            install(change.id(), change.profile(), lists.sizes().capacity());
            journal.applied(change.id(), change.sequence());
        }
    }

    private void searchNewLists() {
        if (isBulk(lists.count(ListState.NEW))) {
            repairs.searchInBulk();
        } else if (lists.any(ListState.NEW)) {
            repairs.searchLive();
        }
    }

    private boolean isBulk(int count) {
        return driver == Driver.SERVICE && BulkBuild.pays(count, nodes.count());
    }

    /** Puts a change into the graph at once, and leaves the node to the next search. */
    private void install(String id, @Nullable Profile profile, int capacity) {
        int slot = nodes.ownSlotOf(id);
        if (profile != null && nodes.isMember(id, profile)) {
            slot = nodes.put(id, profile, capacity);
            if (slot == Ids.NONE) {
                return; // it scores and is filtered as before
            }
        } else if (slot != Ids.NONE) {
            nodes.delete(slot);
        }
        remote.cancel(slot);
        audits.cancel(slot);
        if (graph.roles().isResident(slot)) {
            lists.awaitSearch(slot);
        } else {
            outbox.sendToOthers(new Removal(id));
        }
        if (!graph.roles().isSource(slot)) {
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
                + lists.count(ListState.NEW)
                + lists.count(ListState.SHORT)
                + journal.unpublished();
        return new GraphStats(
                nodes.count(),
                graph.roles().sourceCount(),
                published.pairCount(),
                pending,
                auditor.estimatedRecall(),
                control.effort(),
                nodes.search().values().pairsScored(),
                outbox.sent(),
                nodes.search().values().diskStats());
    }

    @Override
    public AuditStatus auditStatus() {
        return auditor.status();
    }

    /** The nodes so far whose search here was not exact. */
    long approximateSearches() {
        return nodes.search().approximateSearches();
    }

    @Override
    public ScoreDistribution distribution() {
        return published.distribution();
    }

    @Override
    public @Nullable List<Neighbor> neighbors(String id) {
        int slot = nodes.ownSlotOf(id);
        return graph.roles().isSource(slot) ? published.of(slot) : null;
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
        nodes.search().run(new int[] {visitor}, 2 * control.effort());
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
