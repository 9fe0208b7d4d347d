package dev.kith.engine.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.report.GraphStats;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.shard.Message;
import dev.kith.engine.shard.Outcome;
import dev.kith.engine.shard.Shard;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** A shard with the stores that a service keeps beside it. The stores outlast a crash; all else is lost. */
final class DurableShard implements AutoCloseable {
    private record Delivery(int from, List<Message> messages) {}

    private final GraphSettings settings;
    private final int index;
    private final Consumer<Outcome.Envelope> transport;

    private final Map<String, Profile> profiles = new LinkedHashMap<>();
    private final Map<String, List<Neighbor>> lists = new LinkedHashMap<>();
    private final Map<String, Long> outstanding = new LinkedHashMap<>();
    private final Map<String, Outcome.OpenSearch> searching = new LinkedHashMap<>();
    private final TreeMap<Long, Delivery> inbox = new TreeMap<>();
    private long sequence;
    private long epoch;
    private long published;
    private int recomputes;

    private final Queue<Runnable> unstored = new ArrayDeque<>();
    private Shard shard;

    DurableShard(GraphSettings settings, int index, Consumer<Outcome.Envelope> transport) {
        this.settings = settings;
        this.index = index;
        this.transport = transport;
        shard = Shard.open(settings, index, ++epoch);
    }

    void apply(Event event) {
        Profile profile = profiles.compute(event.id(), (id, current) -> event.applyTo(current));
        outstanding.remove(event.id());
        outstanding.put(event.id(), ++sequence);
        shard.change(event.id(), profile, sequence);
    }

    void receive(int from, List<Message> messages) {
        inbox.put(++sequence, new Delivery(from, messages));
        shard.receive(from, messages, sequence);
    }

    /** Takes a step, if there is one to take, and queues its outcome item by item. */
    boolean step() {
        if (!shard.hasWork()) {
            return false;
        }
        Outcome outcome = shard.step();
        queue(outcome.searching(), search -> searching.put(search.id(), search));
        for (Outcome.Envelope envelope : outcome.messages()) {
            queue(envelope.messages(), one -> transport.accept(new Outcome.Envelope(envelope.to(), List.of(one))));
        }
        queue(outcome.lists(), this::publish);
        queue(outcome.searched(), searching::remove);
        queue(outcome.applied(), applied -> outstanding.remove(applied.id(), applied.sequence()));
        if (outcome.receivedThrough() >= 0) {
            unstored.add(() -> inbox.headMap(outcome.receivedThrough(), true).clear());
        }
        if (outcome.recompute() != null) {
            unstored.add(() -> recomputes++);
        }
        return true;
    }

    private <T> void queue(List<T> items, Consumer<T> action) {
        items.forEach(item -> unstored.add(() -> action.accept(item)));
    }

    private void publish(Outcome.ListUpdate update) {
        List<Neighbor> before = lists.get(update.id());
        lists.compute(update.id(), (id, list) -> update.neighbors());
        published += Objects.equals(before, update.neighbors()) ? 0 : 1;
    }

    /** Carries out up to so many queued items, and says whether there were any. */
    boolean store(int items) {
        boolean any = !unstored.isEmpty();
        for (int i = 0; i < items && !unstored.isEmpty(); i++) {
            unstored.remove().run();
        }
        return any;
    }

    /** Loses what is not stored, and resumes as {@link Shard} prescribes. */
    void crash() {
        unstored.clear();
        GraphStats stats = shard.stats();
        long auditedAt = shard.auditStatus().auditedAt();
        shard.close();
        shard = Shard.open(settings, index, ++epoch);
        Predicate<String> atRest = id -> profiles.containsKey(id) && !outstanding.containsKey(id);
        profiles.keySet().stream().filter(atRest).forEach(id -> shard.restoreProfile(id, profiles.get(id)));
        lists.keySet().stream().filter(atRest).forEach(id -> shard.restoreList(id, lists.get(id)));
        searching.keySet().removeIf(atRest.negate());
        searching.values().forEach(shard::restoreSearch);
        if (epoch % 2 == 0) {
            shard.finishRestoring(); // a driver may, and need not
        }
        shard.restoreAudit(stats.effort(), stats.estimatedRecall(), auditedAt);
        outstanding.forEach((id, number) -> shard.change(id, profiles.get(id), number));
        inbox.forEach((number, delivery) -> shard.receive(delivery.from(), delivery.messages(), number));
    }

    void assertNothingIsLeftOver() {
        assertThat(outstanding).as("changes never crossed off").isEmpty();
        assertThat(searching).as("search marks never crossed off").isEmpty();
        assertThat(inbox).as("messages never crossed off").isEmpty();
        assertThat(shard.stats().pending()).as("pending").isZero();
        lists.forEach((id, list) -> {
            if (!list.equals(shard.neighbors(id))) {
                fail("%s has published %s, but the shard holds %s", id, list, shard.neighbors(id));
            }
        });
    }

    Shard shard() {
        return shard;
    }

    Map<String, List<Neighbor>> lists() {
        return lists;
    }

    long published() {
        return published;
    }

    int recomputes() {
        return recomputes;
    }

    @Override
    public void close() {
        shard.close();
    }
}
