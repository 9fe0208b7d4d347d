package dev.kith.app.streams;

import dev.kith.app.cluster.ServiceSettings;
import dev.kith.app.failure.Causes;
import dev.kith.app.failure.ServiceException;
import dev.kith.app.kafka.Waiting;
import dev.kith.engine.disk.SpillException;
import dev.kith.formats.registry.RegistryUnavailableException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidPidMappingException;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TransactionAbortableException;
import org.apache.kafka.common.errors.UnknownServerException;
import org.apache.kafka.common.protocol.Errors;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.ProcessorStateException;
import org.apache.kafka.streams.errors.StreamsException;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The life of a Kafka Streams client: it rides out outages, and stops for good on any other failure. */
public final class StreamsRunner implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StreamsRunner.class);
    private static final Duration CLOSE_PATIENCE = Duration.ofSeconds(20);
    private static final Duration BRIEF_PATIENCE = Duration.ofSeconds(3);

    private final KafkaStreams streams;
    private final StreamsClients clients;
    private final ServiceSettings settings;
    private final CompletableFuture<ServiceException> failure = new CompletableFuture<>();
    private volatile boolean hasRun;
    private volatile boolean closing;

    public StreamsRunner(Topology topology, StreamsConfig config, StreamsClients clients, ServiceSettings settings) {
        this.clients = clients;
        this.settings = settings;
        try {
            streams = new KafkaStreams(topology, config, clients);
        } catch (StreamsException e) {
            throw cannotUseState(e);
        }
    }

    public KafkaStreams streams() {
        return streams;
    }

    public void start(String stateId) {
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

    public CompletableFuture<ServiceException> failure() {
        return failure.copy();
    }

    public boolean isLive() {
        return !failure.isDone();
    }

    /** Whether the client has finished its first rebalance, and has not stopped since. */
    public boolean isRunning() {
        return hasRun && isLive() && streams.state().isRunningOrRebalancing();
    }

    /** Leaves the group, so that other instances take over at once. */
    @Override
    public void close() {
        close(CLOSE_PATIENCE);
    }

    /** Closes even if a topic that it writes to is gone, and returns only once it has let go of the state folder. */
    public void abandon() {
        close(BRIEF_PATIENCE);
        boolean stopped = Waiting.until(CLOSE_PATIENCE.multipliedBy(6), () -> {
            clients.abortProducers();
            return streams.state().hasCompletedShutdown();
        });
        if (!stopped) {
            throw ServiceException.failed("A topic has changed, and processing did not stop; start again.", null);
        }
    }

    private void close(Duration patience) {
        closing = true;
        streams.close(CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP)
                .withTimeout(patience));
    }

    /** Local files from before a migration, or from another cluster, would be taken for the start of the changelog. */
    private void dropOtherState(String stateId) throws IOException {
        Path marker = settings.stateMarker();
        if (!Files.exists(marker) || !Files.readString(marker).equals(stateId)) {
            streams.cleanUp();
            Files.writeString(marker, stateId);
        }
    }

    private StreamThreadExceptionResponse onFailure(Throwable cause) {
        if (closing) {
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        }
        String reason = Causes.describe(Causes.rootOf(cause));
        if (Causes.chainOf(cause).anyMatch(link -> isOutage(link) || isDamage(link))) {
            LOG.warn("Going back to the last commit: {}", reason);
            return StreamThreadExceptionResponse.REPLACE_THREAD;
        }
        failure.complete(ServiceException.failed("Processing has stopped: " + reason + remedy(cause), cause));
        return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
    }

    private String remedy(Throwable cause) {
        if (Causes.chainOf(cause).anyMatch(AuthorizationException.class::isInstance)) {
            return " Run kith topics to see the ACLs that Kith needs.";
        }
        return Causes.chainOf(cause).anyMatch(ProcessorStateException.class::isInstance)
                ? " If the state-dir " + settings.stateDir() + " is damaged, delete it: Kith restores it from Kafka."
                : "";
    }

    /** Partition files are derived: a shard that opens again writes them anew from its store. */
    private static boolean isDamage(Throwable cause) {
        return cause instanceof SpillException spill && spill.isDamage();
    }

    static boolean isOutage(Throwable cause) {
        return cause instanceof RetriableException
                || cause instanceof RegistryUnavailableException
                || cause instanceof ProducerFencedException
                || cause instanceof InvalidProducerEpochException
                || cause instanceof InvalidPidMappingException
                || cause instanceof InvalidTxnStateException
                || cause instanceof TransactionAbortableException
                || isBrokersOwnError(cause);
    }

    /**
     * A broker that wakes from a pause can trip over a transaction that it is both ending and timing out. The producer
     * passes that answer on as text alone.
     */
    private static boolean isBrokersOwnError(Throwable cause) {
        return cause instanceof UnknownServerException
                || (cause instanceof KafkaException
                        && String.valueOf(cause.getMessage()).contains(Errors.UNKNOWN_SERVER_ERROR.message()));
    }

    private ServiceException cannotUseState(Exception e) {
        String reason = Causes.describe(Causes.rootOf(e));
        return ServiceException.failed(
                reason.contains("multiple instances")
                        ? "Another instance is using the state-dir " + settings.stateDir() + "; each needs its own."
                        : "Could not start with the state-dir " + settings.stateDir() + ": " + reason + remedy(e),
                e);
    }
}
