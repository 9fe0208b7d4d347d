package dev.kith.engine.durable;

import dev.kith.engine.report.Neighbor;
import dev.kith.engine.report.RecomputeStats;
import dev.kith.engine.shard.Message;
import dev.kith.engine.shard.Outcome;
import dev.kith.engine.shard.Outcome.ListUpdate;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Carries out the engine's outcomes item by item, in an order that lets a commit or a crash come between any two.
 *
 * <p>A change touches many lists, and its own node's is the one that somebody waits for. That list, and what other
 * shards wait for, overtake the rest of earlier outcomes. Nothing is crossed off before all that it touched is written.
 */
final class OutcomeWriter {
    private final ShardSettings settings;
    private final Store store;
    private final Sink sink;
    private final OpenWork work;
    private final WriteQueue queue = new WriteQueue(this::publish);

    OutcomeWriter(ShardSettings settings, Store store, Sink sink, OpenWork work) {
        this.settings = settings;
        this.store = store;
        this.sink = sink;
        this.work = work;
    }

    /** Whether no outcome is half written. */
    boolean isIdle() {
        return queue.isEmpty();
    }

    void drain(Supplier<@Nullable Outcome> outcomes, Slice slice) {
        while (slice.lasts()) {
            Outcome outcome = queue.hasRoom() ? outcomes.get() : null;
            if (outcome != null) {
                plan(outcome);
            } else if (!queue.writeNext()) {
                return;
            }
        }
    }

    private void plan(Outcome outcome) {
        Outcome.SnapshotNews news = outcome.snapshot();
        if (news.joined() > 0) {
            queue.addUrgent(() -> work.snapshots().join(news.joined(), news.untilDue()));
        }
        List<Message.Counts> pieces = news.pieces();
        IntStream.range(0, pieces.size())
                .forEach(index -> queue.addUrgent(() -> work.snapshots().put(index, pieces.get(index))));
        for (Outcome.OpenSearch search : outcome.searching()) {
            queue.addUrgent(() -> work.searches().add(search));
        }
        for (Outcome.Envelope envelope : outcome.messages()) {
            Batch batch = new Batch.Plain(settings.index(), settings.revision(), envelope.messages());
            queue.addUrgent(() -> sink.send(envelope.to(), batch));
        }
        for (ListUpdate list : outcome.lists()) {
            if (work.changes().contains(list.id())) {
                queue.addUrgent(list);
            } else {
                queue.add(list);
            }
        }
        queue.addUrgent(() -> crossOff(outcome));
    }

    /** Waits for the outcome's marks, since it has to know which search of a node has ended. */
    private void crossOff(Outcome outcome) {
        for (String id : outcome.searched()) {
            queue.add(work.searches().ending(id));
        }
        Collections.<Runnable>nCopies(outcome.changesDone(), work.changes()::finishOldest)
                .forEach(queue::add);
        Collections.<Runnable>nCopies(outcome.batchesDone(), work.inbox()::finishOldest)
                .forEach(queue::add);
        int scored = outcome.snapshot().scored();
        if (scored > 0) {
            queue.add(() -> work.snapshots().finish(scored));
        }
        RecomputeStats recompute = outcome.recompute();
        if (recompute != null) {
            queue.add(() -> sink.recomputed(recompute));
        }
    }

    private void publish(ListUpdate update) {
        PublishedList before = store.lists().get(update.id());
        List<Neighbor> neighbors = update.neighbors();
        // A migration may have changed the topics or the format, so it repeats the lists that stay the same.
        boolean same = before == null
                ? neighbors == null
                : before.revision() == settings.revision() && before.neighbors().equals(neighbors);
        if (!same) {
            PublishedList after = neighbors == null
                    ? null
                    : new PublishedList(update.id(), store.nextVersion(), neighbors, settings.revision());
            store.lists().put(update.id(), after);
            sink.publish(update.id(), before, after);
        }
    }
}
