package dev.kith.app.cluster;

import dev.kith.app.failure.ServiceException;
import dev.kith.app.kafka.ClusterAdmin;
import dev.kith.app.kafka.Waiting;
import dev.kith.app.store.Ledger;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Brings the topics in line with the manifest, before an instance joins the group: it creates the missing ones, mends
 * what it can, and refuses the rest.
 *
 * <p>Mending needs an empty group. Running instances see the same damage, leave the group and come here too. Each step
 * can be repeated, and the manifest is written last, so any number of them may mend at once, or crash on the way.
 */
final class TopicRepair {
    private static final Logger LOG = LoggerFactory.getLogger(TopicRepair.class);

    /** A broker's view of the topics may lag, so damage counts only if a second look shows it too. */
    private static final Duration SECOND_LOOK = Duration.ofSeconds(1);

    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private final Application app;
    private final ClusterAdmin admin;

    /** Topics that are fit to run on, and what the shards have stored of them. */
    record Result(Manifest manifest, Inventory inventory, Ledgers ledgers) {}

    TopicRepair(Application app) {
        this.app = app;
        this.admin = app.admin();
    }

    /** Gives up if the manifest's settings change meanwhile. */
    Result run(SharedSettings settings) {
        long start = System.nanoTime();
        List<Damage> suspected = List.of();
        while (true) {
            Manifest manifest = app.manifests().current();
            if (!manifest.settings().equals(settings)) {
                app.requireAgreement(manifest);
            }
            Inventory inventory = app.inventory(manifest);
            IsolationLevel end = suspected.isEmpty() ? IsolationLevel.READ_COMMITTED : IsolationLevel.READ_UNCOMMITTED;
            Ledgers ledgers = Ledgers.read(app, manifest, inventory, end);
            List<Damage> damage = Damage.find(app, manifest, inventory, ledgers);
            if (damage.isEmpty()) {
                inventory = inventory.completed(admin);
                inventory.check();
                Optional<Manifest> accepting = accepting(manifest, inventory);
                Manifest agreed = accepting.map(app.manifests()::propose).orElse(manifest);
                if (agreed.continues(manifest) && accepting(agreed, inventory).isEmpty()) {
                    return new Result(agreed, inventory, ledgers);
                }
            } else if (damage.equals(suspected) && isMendable(damage, manifest) && !admin.hasMembers(app.id())) {
                mend(damage, manifest, inventory);
                damage = List.of();
            } else if (System.nanoTime() - start > PATIENCE.toNanos()) {
                throw ServiceException.failed(
                        damage.get(0).describe() + ", and other instances still run; stop them all, and run kith serve"
                                + " again to mend it.",
                        null);
            } else {
                Waiting.sleep(SECOND_LOOK);
            }
            suspected = damage;
        }
    }

    /** Whether only {@link Recovery} can deal with it. Release 0.1 did not store from where to read the input again. */
    static boolean needsRecovery(Damage damage, Manifest manifest) {
        return damage.role() == TopicRole.CHANGELOG
                || (damage.role() == TopicRole.ROUTED
                        && manifest.known(damage.topic().name()).isEmpty());
    }

    /** Returns true or throws. */
    private boolean isMendable(List<Damage> damage, Manifest manifest) {
        for (Damage found : damage) {
            if (needsRecovery(found, manifest)) {
                throw Recovery.needed(found.describe());
            }
            if (found.role() == TopicRole.INPUT) {
                app.settings().inputLoss().check(found.describe() + ", perhaps before all its events were read");
            }
        }
        return true;
    }

    /** The manifest that knows exactly the planned topics, unless this one does. */
    private Optional<Manifest> accepting(Manifest manifest, Inventory inventory) {
        List<FoundTopic> unknown = inventory.plan().stream()
                .filter(topic -> manifest.known(topic.name()).isEmpty())
                .map(topic -> inventory.get(topic.name()))
                .toList();
        List<String> unused = manifest.stored().getTopics().keySet().stream()
                .filter(name ->
                        manifest.known(name).isPresent() && !inventory.found().containsKey(name))
                .toList();
        if (unknown.isEmpty() && unused.isEmpty()) {
            return Optional.empty();
        }
        Map<TopicPartition, Long> committed = admin.committedOffsets(app.id());
        Manifest.Change change = manifest.amended();
        unused.forEach(change::forget);
        for (FoundTopic topic : unknown) {
            boolean input = topic.plan().role() == TopicRole.INPUT;
            change.remember(
                    topic,
                    topic.partitions().stream()
                            .map(at -> input ? committed.getOrDefault(at, inventory.start(at)) : inventory.start(at))
                            .toList());
        }
        return Optional.of(change.done());
    }

    private void mend(List<Damage> damage, Manifest manifest, Inventory before) {
        if (damage.get(0).role() == TopicRole.MANIFEST) {
            LOG.warn("The manifest was copied from other topics; taking the present ones for copies of those.");
            Manifest.Change change = manifest.amended();
            before.plan().forEach(topic -> change.forget(topic.name()));
            app.manifests().propose(change.done());
            return;
        }
        // The last instance may have committed just before it left.
        Ledgers ledgers = Ledgers.read(app, manifest, before, IsolationLevel.READ_UNCOMMITTED);
        Rereading replay = new Rereading(app, manifest, before, ledgers);
        if (damage.stream().anyMatch(found -> found.role() == TopicRole.ROUTED && found.kind() == Damage.Kind.REPLACED)
                && replay.hasReadOn()) {
            app.manifests().propose(replay.distrustingShards());
            return;
        }
        damage.stream().filter(found -> found.role().isQueue()).forEach(found -> discard(found.topic(), before));
        Inventory inventory = app.inventory(manifest).completed(admin);

        Set<TopicRole> roles = damage.stream().map(Damage::role).collect(Collectors.toSet());
        Manifest.Change change = roles.contains(TopicRole.OUTPUT) || roles.contains(TopicRole.EXCHANGE)
                ? manifest.revised(Math.max(manifest.stored().getVersionFloor(), ledgers.max(Ledger::version)))
                : manifest.amended();
        Map<TopicPartition, Long> offsets = roles.contains(TopicRole.ROUTED) ? replay.offsets() : new HashMap<>();
        for (Damage found : damage) {
            FoundTopic topic = inventory.get(found.topic().name());
            change.remember(topic, topic.starts());
            if (found.role() == TopicRole.OUTPUT && (topic.expires() || !topic.isCompacted())) {
                topic.plan().configure(admin);
            } else if (found.role() == TopicRole.INPUT || found.role().isQueue()) {
                change.countLosses(topic.plan().name(), 1);
                topic.partitions().forEach(at -> offsets.put(at, inventory.start(at)));
            }
            if (found.role() == TopicRole.INPUT) {
                change.countLostInput(
                        1 + topic.starts().stream().mapToLong(Long::longValue).sum());
            }
        }
        if (admin.setOffsets(app.id(), offsets)) {
            app.manifests().propose(change.done());
            damage.forEach(found -> LOG.warn("{}; {}.", found.describe(), remedy(found.role())));
        }
    }

    /** What a damaged queue still holds follows a gap, so the shards start on an empty one. */
    private void discard(PlannedTopic queue, Inventory inventory) {
        FoundTopic found = inventory.found().get(queue.name());
        if (found != null && (found.objection().isPresent() || admin.recordCount(found.partitions()) > 0)) {
            admin.remove(queue.name(), found.id());
        }
    }

    private static String remedy(TopicRole role) {
        return switch (role) {
            case INPUT -> "reading the new one from its start, and any unread events of the old one are lost";
            case OUTPUT -> "publishing every list again";
            case REJECTED -> "going on with an empty one";
            case ROUTED -> "reading the events that it held from the input again";
            case EXCHANGE -> "computing every list again";
            case MANIFEST, CHANGELOG -> throw new IllegalArgumentException(role.name());
        };
    }
}
