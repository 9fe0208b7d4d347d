package dev.kith.app.service;

import dev.kith.engine.disk.SpillException;
import dev.kith.formats.registry.RegistryUnavailableException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.errors.InvalidPidMappingException;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TransactionAbortableException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsException;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The life of a Kafka Streams client: it rides out outages, and stops for good on any other failure. */
final class StreamsRunner implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StreamsRunner.class);
    private static final Duration CLOSE_PATIENCE = Duration.ofSeconds(20);

    private final KafkaStreams streams;
    private final ServiceSettings settings;
    private final CompletableFuture<ServiceException> failure = new CompletableFuture<>();
    private volatile boolean hasRun;
    private volatile boolean closing;

    StreamsRunner(Topology topology, StreamsConfig config, KafkaClientSupplier clients, ServiceSettings settings) {
        this.settings = settings;
        try {
            streams = new KafkaStreams(topology, config, clients);
        } catch (StreamsException e) {
            throw cannotUseState(e);
        }
    }

    KafkaStreams streams() {
        return streams;
    }

    void start(String stateId) {
        streams.setUncaughtExceptionHandler(this::onFailure);
        streams.setStateListener((state, before) -> {
            hasRun |= state == KafkaStreams.State.RUNNING;
            if ((state == KafkaStreams.State.ERROR || state == KafkaStreams.State.NOT_RUNNING) && !closing) {
                failure.complete(ServiceException.failed("Processing has stopped; the log says why.", null));
            }
        });
        try {
            dropOtherState(stateId);
            streams.start();
        } catch (IOException | StreamsException e) {
            throw cannotUseState(e);
        }
    }

    CompletableFuture<ServiceException> failure() {
        return failure.copy();
    }

    boolean isLive() {
        return !failure.isDone();
    }

    /** Whether the client has finished its first rebalance, and has not stopped since. */
    boolean isRunning() {
        return hasRun && isLive() && streams.state().isRunningOrRebalancing();
    }

    /** Leaves the group, so that other instances take over at once. */
    @Override
    public void close() {
        closing = true;
        streams.close(CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP)
                .withTimeout(CLOSE_PATIENCE));
    }

    /** Local files from before a migration, or from another cluster, would be taken for the start of the changelog. */
    private void dropOtherState(String stateId) throws IOException {
        Path marker = settings.stateDir().resolve(settings.applicationId() + ".state-id");
        if (!Files.exists(marker) || !Files.readString(marker).equals(stateId)) {
            streams.cleanUp();
            Files.writeString(marker, stateId);
        }
    }

    private StreamThreadExceptionResponse onFailure(Throwable cause) {
        String reason = Failures.describe(Failures.rootOf(cause));
        if (Failures.chainOf(cause).anyMatch(link -> isOutage(link) || isDamage(link))) {
            LOG.warn("Going back to the last commit: {}", reason);
            return StreamThreadExceptionResponse.REPLACE_THREAD;
        }
        failure.complete(ServiceException.failed("Processing has stopped: " + reason, cause));
        return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
    }

    /** Partition files are derived: a shard that opens again writes them anew from its store. */
    private static boolean isDamage(Throwable cause) {
        return cause instanceof SpillException spill && spill.isDamage();
    }

    private static boolean isOutage(Throwable cause) {
        return cause instanceof RetriableException
                || cause instanceof RegistryUnavailableException
                || cause instanceof ProducerFencedException
                || cause instanceof InvalidProducerEpochException
                || cause instanceof InvalidPidMappingException
                || cause instanceof InvalidTxnStateException
                || cause instanceof TransactionAbortableException;
    }

    private ServiceException cannotUseState(Exception e) {
        String reason = Failures.describe(Failures.rootOf(e));
        return ServiceException.failed(
                reason.contains("multiple instances")
                        ? "Another instance is using the state-dir " + settings.stateDir() + "; each needs its own."
                        : "Could not start with the state-dir " + settings.stateDir() + ": " + reason,
                e);
    }
}
