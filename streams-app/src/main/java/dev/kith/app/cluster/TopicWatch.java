package dev.kith.app.cluster;

import dev.kith.app.failure.Causes;
import dev.kith.app.failure.ServiceException;
import dev.kith.app.topology.RunningShards;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.InvalidOffsetException;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.errors.MissingSourceTopicException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Notices what changes under a running instance. It mends nothing itself: the instance closes, and opens again as after
 * a restart, so that there is one way to deal with each change.
 */
public final class TopicWatch {
    private static final Logger LOG = LoggerFactory.getLogger(TopicWatch.class);
    private static final Duration ROUND = Duration.ofSeconds(2);

    private final Application app;
    private final Manifest opened;
    private final Checkpoints checkpoints;
    private final CompletableFuture<String> alarm = new CompletableFuture<>();
    private Set<String> warnings = Set.of();
    private volatile List<Long> manifestOffsets = List.of();

    public TopicWatch(Application app, Preparation prepared, RunningShards local) {
        this.app = app.forQueries();
        this.opened = prepared.manifest();
        this.checkpoints = new Checkpoints(local);
    }

    /**
     * Returns what has changed, as a sentence.
     *
     * @throws ServiceException the failure, if no change explains it
     */
    public String awaitChange(CompletableFuture<ServiceException> failure) throws InterruptedException {
        Optional<String> suspected = Optional.empty();
        CountDownLatch ended = new CountDownLatch(1);
        CompletableFuture<?> unused = CompletableFuture.anyOf(failure, alarm).thenRun(ended::countDown);
        while (!alarm.isDone()) {
            boolean failed = failure.isDone();
            Optional<String> change = round();
            // One look may have met a broker whose view of the topics lags.
            if (change.isPresent() && (failed || suspected.isPresent())) {
                return change.get();
            }
            if (failed) {
                if (Causes.chainOf(failure.join()).anyMatch(MissingSourceTopicException.class::isInstance)) {
                    return "A topic that Kith reads was missing.";
                }
                throw failure.join();
            }
            suspected = change;
            boolean unusedEnd = ended.await(ROUND.toMillis() / (change.isPresent() ? 2 : 1), TimeUnit.MILLISECONDS);
        }
        return alarm.join();
    }

    /** Whether the topics are still those that this instance opened. Any thread may ask. */
    public boolean isIntact() {
        return change(app.inventory(opened)).isEmpty();
    }

    /**
     * Moves a stream thread's consumer to where it should go on, instead of letting it jump over a gap in silence.
     * Returns false if that is left to Kafka Streams' reset. Where it cannot tell yet, the next poll fails again.
     */
    public boolean reposition(Consumer<byte[], byte[]> consumer, InvalidOffsetException invalid) {
        if (alarm.isDone()) {
            return true;
        }
        try {
            Inventory inventory = app.inventory(opened);
            Ledgers ledgers = Ledgers.read(app, opened, inventory, IsolationLevel.READ_COMMITTED);
            List<Damage> damage = Damage.find(app, opened, inventory, ledgers);
            if (damage.isEmpty()) {
                return new GroupOffsets(app).reposition(consumer, invalid, inventory);
            }
            alarm.complete(damage.get(0).describe() + ".");
        } catch (ServiceException | KafkaException e) {
            if (e instanceof ServiceException && !Causes.isPassing(e)) {
                alarm.complete("The input cannot be read from where Kith left off.");
            }
            LOG.debug("The consumer's position is not known yet", e);
        }
        return true;
    }

    private Optional<String> round() {
        if (!Files.exists(app.settings().stateMarker())) {
            return Optional.of("The state-dir " + app.settings().stateDir() + " was deleted.");
        }
        try {
            Map<TopicPartition, Long> committed = app.admin().committedOffsets(app.id());
            Inventory inventory = app.inventory(opened);
            Optional<String> change = change(inventory);
            if (change.isEmpty()) {
                warn(inventory);
                List<TopicPartition> routed = inventory.partitions(TopicRole.ROUTED);
                checkpoints.offer(committed, inventory, app.admin().endOffsets(routed));
            }
            return change;
        } catch (ServiceException | KafkaException e) {
            LOG.debug("The topics could not be checked", e);
            if (!Causes.isPassing(e) && !Thread.currentThread().isInterrupted()) { // the watchdog reports outages
                warnOnce(Set.of("Changes to the topics will go unnoticed. " + Causes.describe(e)));
            }
            return Optional.empty();
        }
    }

    private Optional<String> change(Inventory inventory) {
        return Damage.seenIn(inventory, opened).stream()
                .map(damage -> damage.describe() + ".")
                .findFirst()
                .or(() -> inventory.objection().map(unused -> "A topic's settings have changed."))
                .or(() -> manifestChange(inventory));
    }

    /** Reads the manifest only when its topic's offsets have moved. */
    private Optional<String> manifestChange(Inventory inventory) {
        TopicPartition partition = app.manifests().partition();
        List<Long> offsets = List.of(inventory.start(partition), app.admin().recordCount(List.of(partition)));
        if (offsets.equals(manifestOffsets)
                || app.manifests()
                        .read()
                        .filter(current -> current.continues(opened))
                        .isPresent()) {
            manifestOffsets = offsets;
            return Optional.empty();
        }
        return Optional.of("The topic " + partition.topic() + " has changed.");
    }

    private void warn(Inventory inventory) {
        Set<String> present = inventory.found().values().stream()
                .flatMap(topic -> topic.warning().stream())
                .collect(Collectors.toSet());
        for (FoundTopic topic : inventory.found().values()) {
            int used = opened.partitions().getOrDefault(topic.plan().name(), 0);
            if (topic.plan().role() == TopicRole.OUTPUT && topic.starts().size() > used) {
                present.add("The topic " + topic.plan().name() + " has gained partitions. Kith keeps to the first "
                        + used + ", so that no key moves; make the topic anew to have all of them filled.");
            }
        }
        warnOnce(present);
    }

    private void warnOnce(Set<String> present) {
        present.stream().filter(warning -> !warnings.contains(warning)).forEach(LOG::warn);
        warnings = present;
    }
}
