package dev.kith.engine.durable;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.shard.Shard;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One opening of one shard: all the work that it has taken on and not finished, and the rules that carry that through
 * a crash. Its driver hands in events and messages, which only reach the {@link Store}. Each {@link #tick} moves work
 * from there to the engine, and the engine's outcomes to the store and the {@link Sink}.
 *
 * <p>A commit, and so a crash, may come after any call. Nothing is lost or published twice, because:
 *
 * <ol>
 *   <li>Work is in the store before the call that brought it returns: a mark for a change, a batch for messages.
 *   <li>A search of other shards is marked before its probes are sent, and a snapshot before its counts are.
 *   <li>Work is crossed off only after every list that it touched is published or marked as being searched.
 *   <li>A search is crossed off before the change that began it, and never by the end of an earlier search.
 *   <li>A list is stored as it is published, and is not published if the store has it already.
 *   <li>An opening has a new epoch. It restores the nodes that have no open change, and then repeats all open work.
 * </ol>
 *
 * <p>One thread at a time may call it, and no call waits for the engine. Other threads use its {@link #worker}.
 */
public final class DurableShard {
    private final ShardSettings settings;
    private final Store store;
    private final long epoch;
    private final EngineWorker worker;
    private final Profiles profiles;
    private final OpenWork work;
    private final ShardLoader loader;
    private final OutcomeWriter outcomes;
    private int storedRevision;
    private Summary.Audit audit;

    /** Nothing is computed until the {@link #worker} is started, or is given its turns. */
    public DurableShard(ShardSettings settings, Store store, Sink sink) {
        Summary stored = store.summary();
        if (stored.revision() > settings.revision()) {
            throw new IllegalStateException("the graph was migrated to other settings while this instance was away");
        }
        this.settings = settings;
        this.store = store;
        boolean current = stored.revision() == settings.revision();
        storedRevision = stored.revision();
        epoch = stored.epoch() + 1;
        audit = current ? stored.audit() : Summary.Audit.NONE;
        GraphSettings graph =
                settings.graph().toBuilder().schema(stored.schema()).build();
        worker = new EngineWorker(settings.index(), () -> new Shard(graph, settings.index(), epoch, settings.mode()));
        profiles = new Profiles(store, sink, graph, settings.spareHeapBytes());
        work = new OpenWork(
                new Backlog(store.changes(), profiles, worker, graph.shards(), sink),
                new Inbox(store.inbox(), worker, settings.revision()),
                new Searches(store.searches()),
                new StoredSnapshots(store.snapshots(), stored.snapshots()));
        outcomes = new OutcomeWriter(settings, store, sink, work);
        loader = new ShardLoader(store, profiles, work, worker);
        if (current) {
            loader.planRestore(audit);
        } else {
            loader.planRebuild();
        }
        saveSummary();
    }

    /**
     * Takes an event for one of this shard's nodes.
     *
     * @param timestamp comes back in {@link Sink#applied}; 0 for none
     * @throws InvalidEventException before anything is changed
     */
    public void apply(Event event, long timestamp) {
        boolean undecided = !schema().isDecided();
        if (profiles.apply(event)) {
            work.changes().add(event.id(), timestamp);
            worker.setOpenWork(work.size());
        }
        if (undecided) {
            saveSummary();
        }
    }

    /** Takes another shard's messages, at a position that is higher than any before. */
    public void receive(long position, Batch batch) {
        work.inbox().add(position, batch);
        worker.setOpenWork(work.size());
    }

    /**
     * Works for up to three slices.
     *
     * @param flooded whether many more events are about to come
     */
    public void tick(long now, boolean flooded, Supplier<Slice> slices) {
        worker.check();
        if (!loader.isDone()) {
            loader.load(slices.get());
            loader.load(slices.get());
            storedRevision = loader.isDone() ? settings.revision() : storedRevision;
        } else {
            Runnable recompute = worker.takeRecompute();
            if (recompute != null) {
                work.changes().whenHandedOver(recompute);
            }
            work.inbox().feed(slices.get());
            work.changes().feed(flooded, now, slices.get());
            worker.wake(!work.changes().isMidRound());
            outcomes.drain(worker::takeOutcome, slices.get());
        }
        // After the outcomes, so that the figures are no older than the work that was just crossed off.
        if (worker.isLoaded()) {
            EngineWorker.Figures engine = worker.figures();
            audit = new Summary.Audit(
                    engine.stats().effort(),
                    engine.stats().estimatedRecall(),
                    engine.audit().auditedAt());
            work.snapshots().countDownTo(engine.untilSnapshot());
        }
        worker.setOpenWork(work.size());
        saveSummary();
    }

    /** The node's profile after the events so far, or null if there is no such node. */
    public @Nullable Profile profile(String id) {
        return profiles.stored(id);
    }

    /** The schema, with what the events so far have decided. */
    public ProfileSchema schema() {
        return profiles.schema();
    }

    public EngineWorker worker() {
        return worker;
    }

    /** Whether some change, message or search is not crossed off yet. */
    public boolean hasOpenWork() {
        return work.size() > 0;
    }

    /** Whether changes of this shard's own nodes are under way. */
    public boolean isChanging() {
        return work.changes().size() + work.searches().size() > 0;
    }

    /** Whether ticks have more to do, now or later, without any further event or message. */
    public boolean isBusy() {
        return !worker.isLoaded() || hasOpenWork() || worker.isRecomputing() || !worker.isIdle() || !outcomes.isIdle();
    }

    /** Whether the next tick has work that waits for nothing else. */
    public boolean isBehind() {
        return !outcomes.isIdle() || ((!loader.isDone() || work.changes().isMidRound()) && worker.hasRoom());
    }

    private void saveSummary() {
        store.save(new Summary(
                storedRevision, epoch, schema(), audit, work.snapshots().progress()));
    }
}
