package dev.kith.app.service;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_COMPACT;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MAX_MESSAGE_BYTES_CONFIG;

import dev.kith.app.topology.Topics;
import dev.kith.app.topology.TopologySettings;
import dev.kith.avro.internal.StoredManifest;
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
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A cluster that is ready for the topology: its settings are agreed on, its topics exist, its schemas are registered.
 *
 * @param stateId names the state that local files must belong to
 */
record Preparation(TopologySettings topology, String stateId) {
    private static final Logger LOG = LoggerFactory.getLogger(Preparation.class);
    private static final Duration REGISTRY_RETRY = Duration.ofSeconds(1);

    /** Room in a record for what Kith adds to an event: its id, its origin and the reason for its rejection. */
    private static final int WRAPPING_BYTES = 16 << 10;

    /** Refuses settings that no cluster could run. */
    static void check(ServiceSettings settings) {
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

    static Preparation of(ServiceSettings settings, StreamsConfig config, ClusterAdmin admin) {
        SchemaRegistry registry = registry(settings);
        OutputEncoder encoder = encoder(settings.output(), registry);
        Manifests manifests = new Manifests(settings, admin);
        StoredManifest manifest = manifests.agree();
        Topics topics = manifests.topics(manifest.getGeneration());
        createTopics(settings, topics, admin);
        Object request = config.getProducerConfigs("").get(ProducerConfig.MAX_REQUEST_SIZE_CONFIG);
        int requestBytes = Integer.parseInt(String.valueOf(request).strip());
        return new Preparation(
                new TopologySettings(
                        settings.graph(),
                        topics,
                        new EventDecoder(settings.inputs(), registry),
                        encoder,
                        manifest.getRevision(),
                        manifest.getVersionFloor(),
                        settings.recomputeInterval(),
                        largestEvent(admin, topics.routed(), requestBytes),
                        largestEvent(admin, topics.rejected(), requestBytes)),
                manifest.getStateId());
    }

    private static @Nullable SchemaRegistry registry(ServiceSettings settings) {
        try {
            return settings.registry() == null ? null : new SchemaRegistry(settings.registry());
        } catch (IllegalArgumentException e) {
            throw ServiceException.wrongSettings(Failures.describe(e));
        }
    }

    private static OutputEncoder encoder(OutputSettings output, @Nullable SchemaRegistry registry) {
        for (boolean first = true; ; first = false) {
            try {
                return OutputEncoder.open(output, registry);
            } catch (RegistryRefusedException e) {
                throw ServiceException.wrongSettings(Failures.describe(e));
            } catch (RegistryUnavailableException e) {
                if (first) {
                    LOG.warn("Waiting for the schema registry: {}", Failures.describe(e));
                }
                Waiting.sleep(REGISTRY_RETRY);
            }
        }
    }

    private static void createTopics(ServiceSettings settings, Topics topics, ClusterAdmin admin) {
        Set<String> existing = admin.topics();
        if (existing.contains(topics.routed()) && !existing.contains(topics.changelog())) {
            throw ServiceException.failed(
                    "The topic " + topics.changelog() + ", which holds the profiles, was deleted; start afresh with"
                            + " another application-id.",
                    null);
        }
        TopicLayout layout = new TopicLayout(settings.cluster());
        admin.createMissing(layout.internal(topics, settings.graph().shards()));
        admin.createMissing(layout.external(topics));
        if (admin.setting(topics.rejected(), CLEANUP_POLICY_CONFIG).contains(CLEANUP_POLICY_COMPACT)) {
            throw ServiceException.wrongSettings("The rejected-topic " + topics.rejected()
                    + " must not be compacted: it would refuse the events that have no key.");
        }
        for (String output : topics.outputs()) {
            if (!admin.setting(output, CLEANUP_POLICY_CONFIG).equals(CLEANUP_POLICY_COMPACT)) {
                LOG.warn("Set cleanup.policy=compact on the topic {}, or it will lose what does not change.", output);
            }
        }
    }

    /** Allows for compression, which makes incompressible bytes up to 1/255 longer. */
    private static int largestEvent(ClusterAdmin admin, String topic, int requestBytes) {
        int limit = Math.min(requestBytes, Integer.parseInt(admin.setting(topic, MAX_MESSAGE_BYTES_CONFIG)));
        return limit - limit / 255 - WRAPPING_BYTES;
    }
}
