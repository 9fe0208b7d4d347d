package dev.kith.app.cluster;

import dev.kith.app.failure.Causes;
import dev.kith.app.failure.ServiceException;
import dev.kith.app.kafka.Waiting;
import dev.kith.app.topology.KnownTopics;
import dev.kith.app.topology.Topics;
import dev.kith.app.topology.TopologySettings;
import dev.kith.formats.events.EventDecoder;
import dev.kith.formats.output.OutputEncoder;
import dev.kith.formats.output.OutputFormat;
import dev.kith.formats.output.OutputSettings;
import dev.kith.formats.registry.RegistryRefusedException;
import dev.kith.formats.registry.RegistryUnavailableException;
import dev.kith.formats.registry.SchemaRegistry;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.errors.InvalidMetadataException;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A cluster that is ready for the topology: its settings are agreed on, its topics are sound, its schemas are registered. */
public record Preparation(TopologySettings topology, Manifest manifest) {
    private static final Logger LOG = LoggerFactory.getLogger(Preparation.class);
    private static final Duration RETRY = Duration.ofSeconds(1);
    private static final int TOPIC_TRIES = 30;

    /** Room in a record for what Kith adds to an event: its id, its origin and the reason for its rejection. */
    private static final int WRAPPING_BYTES = 16 << 10;

    /** Refuses settings that no cluster could run. */
    public static void check(ServiceSettings settings) {
        StreamsSettings.of(settings);
        if (settings.graph().shards() > 1 && !settings.graph().schema().isDecided()) {
            throw ServiceException.wrongSettings(
                    "More than one shard needs every metric in node-properties, and every vector's dimensions.");
        }
        OutputSettings output = settings.output();
        List<String> names = Stream.concat(
                        settings.inputTopics().stream(),
                        Stream.of(settings.rejectedTopic(), output.topic(), output.edgesTopic()))
                .filter(Objects::nonNull)
                .toList();
        if (Set.copyOf(names).size() < names.size()) {
            throw ServiceException.wrongSettings("The input, output, rejected and edges topics must all differ.");
        }
        String property = output.relationshipProperty();
        if (Set.of("source", "target", "type").contains(property)) {
            throw ServiceException.wrongSettings(
                    "relationship-property cannot be " + property + ", as every edge has a field of that name.");
        }
        if (output.format() == OutputFormat.AVRO && !property.matches("[A-Za-z_][A-Za-z0-9_]*")) {
            throw ServiceException.wrongSettings(
                    "In Avro, relationship-property may have only letters, digits and _, and no digit first.");
        }
    }

    /** When an instance starts, which may begin or migrate the graph. */
    public static Preparation first(Application app) {
        return of(app, () -> {
            Manifest manifest = app.manifests().read().orElseGet(new Migration(app)::begin);
            return app.settings().migrate() && !app.agreesWith(manifest)
                    ? new Migration(app).migrate(manifest)
                    : manifest;
        });
    }

    /** When it opens again after a change. It then never migrates, which might undo somebody's later migration. */
    public static Preparation again(Application app) {
        return of(app, app.manifests()::current);
    }

    /** Tells the stored state from any other that the same folder may have held. */
    public String stateId() {
        return manifest.stored().getStateId();
    }

    private static Preparation of(Application app, Supplier<Manifest> agreement) {
        ServiceSettings settings = app.settings();
        SchemaRegistry registry = registry(settings);
        OutputEncoder encoder = encoder(settings.output(), registry);
        app.requireAgreement(agreement.get());
        TopicRepair.Result sound = soundTopics(app);
        Manifest manifest = sound.manifest();
        Topics topics = app.topics(manifest);
        StreamsConfig config = StreamsSettings.of(settings);
        Object request = config.getProducerConfigs("").get(ProducerConfig.MAX_REQUEST_SIZE_CONFIG);
        int requestBytes = Integer.parseInt(String.valueOf(request).strip());
        return new Preparation(
                new TopologySettings(
                        settings.graph(),
                        topics,
                        new KnownTopics(manifest.losses(), manifest.partitions()),
                        new EventDecoder(settings.inputs(), registry),
                        encoder,
                        manifest.revision(),
                        manifest.stored().getVersionFloor(),
                        settings.recomputeInterval(),
                        largestEvent(sound.inventory().get(topics.routed()), requestBytes),
                        largestEvent(sound.inventory().get(topics.rejected()), requestBytes)),
                manifest);
    }

    /** Tries again while a broker has yet to hear of a new topic, or another instance is replacing one. */
    private static TopicRepair.Result soundTopics(Application app) {
        for (int tries = 1; ; tries++) {
            try {
                TopicRepair.Result sound = new TopicRepair(app).run(SharedSettings.of(app.settings()));
                new GroupOffsets(app).restore(sound);
                return sound;
            } catch (ServiceException e) {
                if (tries == TOPIC_TRIES || !(e.getCause() instanceof InvalidMetadataException)) {
                    throw e;
                }
                Waiting.sleep(RETRY);
            }
        }
    }

    private static @Nullable SchemaRegistry registry(ServiceSettings settings) {
        try {
            return settings.registry() == null ? null : new SchemaRegistry(settings.registry());
        } catch (IllegalArgumentException e) {
            throw ServiceException.wrongSettings(Causes.describe(e));
        }
    }

    private static OutputEncoder encoder(OutputSettings output, @Nullable SchemaRegistry registry) {
        for (boolean first = true; ; first = false) {
            try {
                return OutputEncoder.open(output, registry);
            } catch (RegistryRefusedException e) {
                throw ServiceException.wrongSettings(Causes.describe(e));
            } catch (RegistryUnavailableException e) {
                if (first) {
                    LOG.warn("Waiting for the schema registry: {}", Causes.describe(e));
                }
                Waiting.sleep(RETRY);
            }
        }
    }

    /** Allows for compression, which makes incompressible bytes up to 1/255 longer. */
    private static int largestEvent(FoundTopic topic, int requestBytes) {
        int limit = Math.min(requestBytes, topic.maxRecordBytes());
        return limit - limit / 255 - WRAPPING_BYTES;
    }
}
