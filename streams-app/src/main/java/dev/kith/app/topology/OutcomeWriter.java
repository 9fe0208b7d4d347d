package dev.kith.app.topology;

import dev.kith.app.store.Ledger;
import dev.kith.app.store.MessageBatch;
import dev.kith.engine.report.RecomputeStats;
import dev.kith.engine.shard.Outcome;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Carries out the engine's outcomes item by item, in an order that lets a commit or a crash come between any two.
 *
 * <p>A change touches many lists, and its own node's is the one that somebody waits for. That list, and what other
 * shards wait for, overtake the rest of earlier outcomes. Nothing is crossed off before all that it touched is written.
 */
final class OutcomeWriter {
    private final int revision;
    private final Ledger ledger;
    private final OpenWork work;
    private final Sinks sinks;
    private final WriteQueue queue;

    OutcomeWriter(int revision, Ledger ledger, OpenWork work, ListPublisher lists, Sinks sinks) {
        this.revision = revision;
        this.ledger = ledger;
        this.work = work;
        this.sinks = sinks;
        this.queue = new WriteQueue(lists::publish);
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
        int shard = sinks.context().taskId().partition();
        for (Outcome.OpenSearch search : outcome.searching()) {
            queue.addUrgent(() -> work.searches().add(search));
        }
        for (Outcome.Envelope envelope : outcome.messages()) {
            for (MessageBatch batch : new MessageBatch(shard, revision, envelope.messages()).split()) {
                queue.addUrgent(() -> send(envelope.to(), batch));
            }
        }
        for (Outcome.ListUpdate list : outcome.lists()) {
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
        for (Outcome.Applied applied : outcome.applied()) {
            queue.add(() -> work.changes().finish(applied));
        }
        long receivedThrough = outcome.receivedThrough();
        if (receivedThrough >= 0) {
            queue.add(() -> work.inbox().finishThrough(receivedThrough));
        }
        RecomputeStats recompute = outcome.recompute();
        if (recompute != null) {
            queue.add(() -> ledger.countRecompute(recompute, sinks.context().currentSystemTimeMs()));
        }
    }

    private void send(int receiver, MessageBatch batch) {
        sinks.send(KithTopology.TO_EXCHANGE, KithTopology.shardKey(receiver), batch.write());
        ledger.countSent(receiver);
    }
}
