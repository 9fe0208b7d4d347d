package dev.kith.engine.shard;

import dev.kith.engine.disk.SpillFolder;
import dev.kith.engine.disk.WaitingProfiles;
import dev.kith.engine.graph.Graph;
import dev.kith.engine.graph.Ids;
import dev.kith.engine.graph.ListState;
import dev.kith.engine.graph.NeighborLists;
import dev.kith.engine.graph.PublishedLists;
import dev.kith.engine.limits.Texts;
import dev.kith.engine.parallel.Dice;
import dev.kith.engine.parallel.Workers;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.recall.Auditor;
import dev.kith.engine.recall.BulkBuild;
import dev.kith.engine.recall.RecallControl;
import dev.kith.engine.recall.Recompute;
import dev.kith.engine.report.AuditStatus;
import dev.kith.engine.report.GraphStats;
import dev.kith.engine.report.RecomputeStats;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.MemoryBudget;
import dev.kith.engine.shard.Changes.Change;
import dev.kith.engine.shard.Message.Removal;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One shard's profiles, indexes and lists, in memory. It stores and sends nothing: its driver hands in changes and
 * messages, calls {@link #step} while it {@link #hasWork has work}, and carries out each {@link Outcome}. Its only I/O
 * is to the derived files of a memory budget. This class decides what each step does, and leaves the doing to its parts.
 *
 * <p>One thread at a time may call a shard. A step uses every core and may take seconds for a large backlog.
 */
public final class Shard implements AutoCloseable {
    private static final int CHANGES_PER_STEP = 8192;

    private final Mode mode;
    private final Workers workers;
    private final Nodes nodes;
    private final Graph graph;
    private final NeighborLists lists;
    private final PublishedLists published;
    private final @Nullable SpillFolder spill;
    private final WaitingProfiles waiting;
    private final Changes changes;
    private final NextOutcome outcome;
    private final Outbox outbox;
    private final RemoteSearches remote;
    private final ListAudits audits;
    private final RecallControl control;
    private final Auditor auditor;
    private final Snapshots snapshots;
    private final Answers answers;
    private final Repairs repairs;
    private final Restoration restoration;
    private final Lookups lookups;
    private @Nullable Recompute recompute;
    private boolean loading;

    /** What the driver does with the lists. */
    public enum Mode {
        /** Publishes them as they change, and has a large backlog built in bulk. */
        SERVICE,
        /** Reads them when it wants them, and says itself when to build in bulk. */
        LOCAL
    }

    /** What the next step does. */
    private enum State {
        /** Only puts changes into the graph, for {@link #build}. */
        LOADING,
        /** Takes on changes and messages, and does a slice of an audit or a recompute. */
        WORKING,
        /** Only refills and publishes what the last work brought, so that none of it starves behind new work. */
        CATCHING_UP,
        /** Nothing, until a change, a message or a request comes. */
        IDLE
    }

    /**
     * @param epoch higher at each opening of this shard, and below 2<sup>24</sup>: it tells answers to an earlier
     *     opening's searches apart
     */
    public Shard(GraphSettings settings, int index, long epoch, Mode mode) {
        this.mode = mode;
        MemoryBudget budget = settings.memoryBudget();
        this.spill = budget == null ? null : new SpillFolder(budget, index, settings.shards());
        this.waiting = new WaitingProfiles(spill);
        this.changes = new Changes(waiting);
        this.workers = new Workers(settings.concurrency(), "kith-compute-" + index);
        this.nodes = new Nodes(settings, workers, spill);
        this.graph = nodes.graph();
        this.lists = graph.lists();
        this.published = nodes.published();
        this.outcome = new NextOutcome(graph, published, mode == Mode.SERVICE, settings.shards() > 1);
        this.outbox = new Outbox(index, settings.shards(), epoch);
        this.remote = new RemoteSearches(nodes, outbox, outcome);
        this.audits = new ListAudits(nodes, remote, outbox);
        this.control = new RecallControl(settings, graph.roles());
        this.auditor = new Auditor(graph, settings.shards(), audits, control, Dice.roll(settings.seed(), epoch));
        this.snapshots = new Snapshots(nodes, outbox, outcome, settings.shards());
        this.answers = new Answers(nodes, remote, audits, outbox, outcome, control, snapshots);
        this.repairs = new Repairs(settings, nodes, remote, auditor, control);
        this.restoration = new Restoration(
                nodes, workers, control, auditor, snapshots, id -> owner(id, settings.shards()) == index);
        this.lookups = new Lookups(nodes, control);
    }

    /** The shard that holds a node. This never changes between releases. */
    public static int owner(String id, int shards) {
        return Math.floorMod(Texts.hash(id), shards);
    }

    /** Takes what an earlier opening stored, before any change or message. */
    public Restoration restoration() {
        return restoration;
    }

    public Lookups lookups() {
        return lookups;
    }

    /**
     * Queues a node's new profile; a later change to the same node replaces it. A backlog that is a large share of the
     * graph is built in bulk, so let one pile up before the next step.
     *
     * @param profile admitted by the schema, or null to delete the node
     */
    public void change(String id, @Nullable Profile profile) {
        changes.add(id, profile);
    }

    /** Queues messages from another shard. */
    public void receive(int from, List<Message> messages) {
        answers.add(from, messages);
    }

    /** Starts a full recompute, unless one is running. It shares the steps with the live work; an outcome reports its end. */
    public void startRecompute() {
        startSnapshot();
        if (!isRecomputing()) {
            recompute = repairs.newRecompute();
        }
    }

    /** Has a snapshot of the rarities taken once the queued changes are in, if a property needs one and a node has changed. */
    public void startSnapshot() {
        snapshots.request(changes.size());
    }

    /** For {@link SnapshotProgress#untilDue}. */
    public long changesUntilSnapshot() {
        return snapshots.untilDue();
    }

    /**
     * Has the next steps compare a fresh sample of lists with brute force, whose recall replaces the estimate. That
     * changes no list, but for one with a wrong entry.
     */
    public void startSample() {
        auditor.requestSample();
    }

    public boolean isRecomputing() {
        return recompute != null || outcome.holdsRecompute();
    }

    /** Whether {@link #step} has something to do now. A shard that only waits for answers has not. */
    public boolean hasWork() {
        if (spill != null) {
            spill.check();
        }
        return state() != State.IDLE;
    }

    private State state() {
        if (loading) {
            return changes.size() > 0 || !answers.isEmpty() || snapshots.hasWork() ? State.LOADING : State.IDLE;
        }
        if (restoration.isUnderWay() || lists.any(ListState.NEW)) {
            return State.WORKING;
        }
        if (lists.any(ListState.SHORT) || outcome.hasLists()) {
            return State.CATCHING_UP;
        }
        boolean hasInput = canTakeChanges() || !answers.isEmpty() || snapshots.hasWork();
        boolean hasOutput = remote.canSend() || !outcome.isEmpty();
        boolean hasSlice = recompute == null ? auditor.hasWork() : isRecomputeDue();
        return hasInput || hasOutput || hasSlice ? State.WORKING : State.IDLE;
    }

    /** Works through one micro-batch. An outcome holds a few thousand lists at most; the rest follow in later steps. */
    public Outcome step() {
        switch (state()) {
            case LOADING -> load();
            case WORKING -> work();
            case CATCHING_UP -> repairs.refillShortLists();
            case IDLE -> {}
        }
        remote.send();
        return outcome.take(outbox.drain(), remote::areSearching);
    }

    private void load() {
        install(changes.size(), lists.sizes().buildCapacity());
        answers.process();
        followSnapshot();
    }

    private void work() {
        restoration.finish();
        applyChanges();
        followSnapshot();
        searchNewLists();
        remote.send(); // ahead of answers that name the changed nodes, or audits would take them for misses
        answers.process();
        repairs.refillShortLists();
        auditor.changed(outcome.changedSources());
        auditOrRecompute();
    }

    /** Changes wait while the probes of earlier ones do. */
    private boolean canTakeChanges() {
        return changes.size() > 0 && !remote.hasUnsent();
    }

    private void applyChanges() {
        int backlog = canTakeChanges() ? changes.size() : 0;
        install(
                isBulk(backlog) ? backlog : Math.min(backlog, CHANGES_PER_STEP),
                lists.sizes().capacity());
    }

    private void install(int count, int capacity) {
        for (int i = 0; i < count; i++) {
            workers.checkOpen();
            Change change = changes.take();
            install(change.id(), change.profile(), capacity);
            outcome.applied(change.calls());
        }
        snapshots.installed(count);
    }

    /** A bulk build scores so many lists that it may as well score all, by new rarities. */
    private void followSnapshot() {
        if (isBulk(lists.count(ListState.NEW))) {
            snapshots.request(0);
        }
        if (snapshots.advance()) {
            repairs.watchNewLists();
            int[] residents = graph.roles().residents().toArray();
            Arrays.sort(residents);
            for (int slot :
                    IntArrays.reverse(residents)) { // the reverse lists are sorted, and cheapest to empty from the end
                remote.cancel(slot);
                audits.cancel(slot);
                lists.reopen(slot);
            }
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
        return mode == Mode.SERVICE && BulkBuild.pays(count, nodes.count());
    }

    /** Puts a change into the graph at once, and leaves the node to the next search. */
    private void install(String id, @Nullable Profile profile, int capacity) {
        int slot = nodes.ownSlotOf(id);
        boolean isNew = slot == Ids.NONE;
        if (profile != null && nodes.isMember(id, profile)) {
            slot = nodes.put(id, profile, capacity);
            if (slot == Ids.NONE) {
                return; // it scores and is filtered as before
            }
        } else if (slot != Ids.NONE) {
            nodes.delete(slot);
        }
        if (slot != Ids.NONE && !loading) {
            snapshots.noteChange(slot, isNew);
        }
        remote.cancel(slot);
        audits.cancel(slot);
        if (graph.roles().isResident(slot)) {
            lists.awaitSearch(slot);
        } else {
            outbox.sendToOthers(new Removal(id));
        }
        if (!graph.roles().isSource(slot)) {
            outcome.withdraw(id);
        }
    }

    /** While a shard is loading, its steps only put the changes into the graph. */
    public void setLoading(boolean loading) {
        this.loading = loading;
        if (loading) {
            snapshots.outdate();
        }
    }

    /** Searches all that was loaded, in bulk. The other shards' part follows in the next steps. */
    public RecomputeStats build() {
        return repairs.searchInBulk();
    }

    /** A recompute ends with an audit of its own, and would wait for ever behind a steady flow of others. */
    private void auditOrRecompute() {
        if (recompute == null) {
            auditor.advance();
        } else if (isRecomputeDue() && recompute.advance()) {
            outcome.recomputed(recompute.stats(published.pairCount()));
            recompute = null;
        }
    }

    private boolean isRecomputeDue() {
        return !remote.hasWatched() && !audits.areOpen() && !snapshots.isUnderWay();
    }

    /** Where profiles may wait within the memory budget. */
    public WaitingProfiles waiting() {
        return waiting;
    }

    public GraphStats stats() {
        long pending = changes.size()
                + answers.size()
                + remote.count()
                + lists.count(ListState.NEW)
                + lists.count(ListState.SHORT)
                + outcome.unpublished();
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

    public AuditStatus auditStatus() {
        return auditor.status();
    }

    /** The nodes so far whose search here was not exact. */
    public long approximateSearches() {
        return nodes.search().approximateSearches();
    }

    /**
     * Has the running step, and any later one, end soon with a {@link java.util.concurrent.CancellationException}. Any
     * thread may call it. The shard is then good only for {@link #close}.
     */
    public void cancel() {
        workers.close();
    }

    /** Stops the shard's threads and deletes its derived files. */
    @Override
    public void close() {
        workers.close();
        if (spill != null) {
            spill.close();
        }
    }
}
