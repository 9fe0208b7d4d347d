package dev.kith.app.topology;

import dev.kith.app.store.Ledger;
import dev.kith.app.store.MessageBatch;
import dev.kith.engine.report.RecomputeStats;
import dev.kith.engine.shard.Outcome;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;

/** Carries out the engine's outcomes item by item, in the order that lets a commit or a crash come between any two. */
final class OutcomeWriter {
    private final int revision;
    private final Ledger ledger;
    private final OpenWork work;
    private final ListPublisher lists;
    private final Sinks sinks;
    private final Queue<Runnable> items = new ArrayDeque<>();

    OutcomeWriter(int revision, Ledger ledger, OpenWork work, ListPublisher lists, Sinks sinks) {
        this.revision = revision;
        this.ledger = ledger;
        this.work = work;
        this.lists = lists;
        this.sinks = sinks;
    }

    /** Whether no outcome is half written. */
    boolean isIdle() {
        return items.isEmpty();
    }

    void drain(EngineWorker worker, Slice slice) {
        while (slice.lasts()) {
            if (items.isEmpty()) {
                Outcome outcome = worker.takeOutcome();
                if (outcome == null) {
                    return;
                }
                plan(outcome);
            }
            items.remove().run();
        }
    }

    private void plan(Outcome outcome) {
        int shard = sinks.context().taskId().partition();
        forEach(outcome.searching(), work.searches()::add);
        for (Outcome.Envelope envelope : outcome.messages()) {
            List<MessageBatch> batches = new MessageBatch(shard, revision, envelope.messages()).split();
            forEach(batches, batch -> send(envelope.to(), batch));
        }
        forEach(outcome.lists(), lists::publish);
        forEach(outcome.searched(), work.searches()::finish);
        forEach(outcome.applied(), work.changes()::finish);
        long receivedThrough = outcome.receivedThrough();
        items.add(() -> work.inbox().finishThrough(receivedThrough));
        RecomputeStats recompute = outcome.recompute();
        if (recompute != null) {
            items.add(() -> ledger.countRecompute(recompute, sinks.context().currentSystemTimeMs()));
        }
    }

    private <T> void forEach(List<T> parts, Consumer<T> action) {
        for (T part : parts) {
            items.add(() -> action.accept(part));
        }
    }

    private void send(int receiver, MessageBatch batch) {
        sinks.send(KithTopology.TO_EXCHANGE, KithTopology.shardKey(receiver), batch.write());
        ledger.countSent(receiver);
    }
}
