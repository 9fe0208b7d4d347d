package dev.kith.app.settings;

import static dev.kith.app.settings.Setting.Fallback.unset;
import static dev.kith.app.settings.Setting.Fallback.value;
import static dev.kith.app.settings.Setting.Group.CAPACITY;
import static dev.kith.app.settings.Setting.Group.EVENTS;
import static dev.kith.app.settings.Setting.Group.FILTERS;
import static dev.kith.app.settings.Setting.Group.KAFKA;
import static dev.kith.app.settings.Setting.Group.LOGGING;
import static dev.kith.app.settings.Setting.Group.REGISTRY;
import static dev.kith.app.settings.Setting.Group.SEARCH;
import static dev.kith.app.settings.Setting.Group.SERVICE;
import static dev.kith.app.settings.Setting.Group.SIMILARITY;

import dev.kith.app.settings.Setting.Fallback;
import dev.kith.app.settings.Setting.Group;
import dev.kith.engine.limits.Limits;
import dev.kith.engine.profile.Property;
import dev.kith.engine.settings.Descent;
import dev.kith.engine.settings.PartitionOrder;
import dev.kith.engine.settings.Sampler;
import dev.kith.formats.events.UnchangedNull;
import dev.kith.formats.fields.Condition;
import dev.kith.formats.fields.IdTemplate;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Every setting, in the order of the help. A declaration here gives it its flag, variable, key and help. It is read in
 * {@link GraphConfiguration} for the engine, {@link InputConfiguration} for events, or {@code cli.Wiring} for the
 * service. One that changes what a stored graph means belongs in {@code cluster.SharedSettings} too.
 */
public final class Settings {
    private static final List<Setting<?>> ALL = new ArrayList<>();

    public static final Setting<List<Property>> NODE_PROPERTIES = declare(
            "node-properties",
            SIMILARITY,
            PropertySyntax.PROPERTIES,
            Fallback.REQUIRED,
            "The properties to compare. The metrics are SCALAR for numbers; HAVERSINE for places; JACCARD, OVERLAP,"
                    + " SET_COSINE and TFIDF for sets; TEXT; and COSINE, PEARSON, EUCLIDEAN, EUCLIDEAN_SQUARED and DOT for"
                    + " vectors. A dotted name reaches into nested fields.");
    public static final Setting<Map<String, Integer>> DIMENSIONS = declare(
            "dimensions",
            SIMILARITY,
            PropertySyntax.DIMENSIONS,
            unset("the first vector seen"),
            "The length of each vector property. A vector of another length is rejected.");
    static final Setting<Map<String, Double>> SCALE = declare(
            "scale",
            SIMILARITY,
            PropertySyntax.SCALE,
            unset("1"),
            "The distance that scores 0.5, under SCALAR, EUCLIDEAN and HAVERSINE (in km). It also"
                    + " applies to EUCLIDEAN_SQUARED and DOT.");
    static final Setting<Map<String, Double>> SHRINK = declare(
            "shrink",
            SIMILARITY,
            PropertySyntax.SHRINK,
            unset("0"),
            "Lowers the score of sets or texts that share few items: with this many, to half.");
    static final Setting<Integer> TOP_K =
            declare("top-k", SIMILARITY, Syntax.integer(1, Limits.TOP_K), value(10), "Neighbors per node.");
    static final Setting<Double> SIMILARITY_CUTOFF =
            declare("similarity-cutoff", SIMILARITY, Syntax.fraction(), value(0), "Lower scores are not listed.");

    static final Setting<Optional<Double>> TARGET_RECALL = declare(
            "target-recall",
            SEARCH,
            Syntax.positiveFraction().orOff(),
            value(0.98),
            "Search effort follows the measured recall, to stay at or above this.");
    static final Setting<Sampler> INITIAL_SAMPLER = declare(
            "initial-sampler",
            SEARCH,
            Syntax.choice(Sampler.class, "auto", "uniform", "randomWalk"),
            value("auto"),
            "Where a node's first candidates come from: indexes, random nodes, or a walk over its links.");
    static final Setting<Double> SAMPLE_RATE = declare(
            "sample-rate",
            SEARCH,
            Syntax.positiveFraction(),
            value(Descent.DEFAULT.sampleRate()),
            "The share of a list that one round joins through.");
    static final Setting<Double> DELTA_THRESHOLD = declare(
            "delta-threshold",
            SEARCH,
            Syntax.fraction(),
            value(Descent.DEFAULT.deltaThreshold()),
            "Rounds stop once no more than this share of the entries changes.");
    static final Setting<Integer> MAX_ITERATIONS = declare(
            "max-iterations",
            SEARCH,
            Syntax.integer(1, 1_000_000),
            value(Descent.DEFAULT.maxIterations()),
            "The most rounds of NN-Descent.");
    static final Setting<Integer> RANDOM_JOINS = declare(
            "random-joins",
            SEARCH,
            Syntax.integer(0, 1_000_000),
            value(Descent.DEFAULT.randomJoins()),
            "Random nodes that each node is also compared with.");
    static final Setting<Double> PERTURBATION_RATE = declare(
            "perturbation-rate",
            SEARCH,
            Syntax.fraction(),
            value(0),
            "The chance that an equal score replaces a list's worst entry.");
    public static final Setting<Long> RANDOM_SEED = declare(
            "random-seed",
            SEARCH,
            Syntax.anyLong(),
            unset("none"),
            "Makes build and replay give identical output at any concurrency.");

    static final Setting<List<String>> NODE_LABELS = declare(
            "node-labels",
            FILTERS,
            Syntax.names("LABEL"),
            unset("all"),
            "Only nodes with one of these labels are in the graph.");
    static final Setting<List<String>> SOURCE_LABELS = declare(
            "source-labels",
            FILTERS,
            Syntax.names("LABEL"),
            unset("all"),
            "Nodes with one of these labels get a list.");
    static final Setting<List<String>> SOURCE_NODES = declare(
            "source-nodes", FILTERS, Syntax.names("ID"), unset("all"), "Nodes with one of these ids get a list.");
    static final Setting<List<String>> TARGET_LABELS = declare(
            "target-labels",
            FILTERS,
            Syntax.names("LABEL"),
            unset("all"),
            "Nodes with one of these labels may appear in a list.");
    static final Setting<List<String>> TARGET_NODES = declare(
            "target-nodes",
            FILTERS,
            Syntax.names("ID"),
            unset("all"),
            "Nodes with one of these ids may appear in a list.");
    static final Setting<List<String>> RELATIONSHIP_TYPES = declare(
            "relationship-types", FILTERS, Syntax.names("TYPE"), unset("all"), "The types of links that count.");

    static final Setting<String> ID_FIELD =
            declare("id-field", EVENTS, Syntax.text("FIELD"), value("id"), "The field that holds a node's id.");
    static final Setting<IdTemplate> ID_TEMPLATE = declare(
            "id-template",
            EVENTS,
            Syntax.explained("TEMPLATE", false, IdTemplate::parse),
            unset("none"),
            "Makes the id of several fields, as in {shop}:{sku}.");
    static final Setting<String> LABELS_FIELD =
            declare("labels-field", EVENTS, Syntax.text("FIELD"), value("labels"), "The field that holds its labels.");
    static final Setting<String> LINKS_FIELD =
            declare("links-field", EVENTS, Syntax.text("FIELD"), value("links"), "The field that holds its links.");
    static final Setting<Map<String, List<String>>> COMBINE = declare(
            "combine",
            EVENTS,
            PropertySyntax.COMBINE,
            unset("none"),
            "Makes one vector or place of several fields, as in position=latitude,longitude.");
    static final Setting<Map<String, String>> COLLECT = declare(
            "collect",
            EVENTS,
            PropertySyntax.COLLECT,
            unset("none"),
            "Each event adds a field's value to the node's set, as in films=movieId, or"
                    + " with a weight, as in fans=userId:rating.");
    static final Setting<Boolean> REPLACE_ROWS = declare(
            "replace-rows",
            EVENTS,
            Syntax.of("true|false", "true or false", Syntax.onOrOff().parser()),
            unset("true for the rows of a table"),
            "Whether a collected row takes the place of the earlier one with the same key.");
    static final Setting<List<Condition>> WHERE = declare(
            "where",
            EVENTS,
            Syntax.explained("CONDITION,...", true, Condition::parse),
            unset("none"),
            "Conditions that a row must meet, as in rating>=4. One that fails is that row's delete.");
    static final Setting<List<String>> ATTRIBUTES = declare(
            "attributes",
            EVENTS,
            Syntax.names("FIELD"),
            unset("none"),
            "Fields that are stored and returned, but not compared. The first is the node's caption.");
    static final Setting<Boolean> MERGE = declare(
            "merge",
            EVENTS,
            Syntax.onOrOff(),
            unset("true with several inputs"),
            "An event changes only the fields that it has. Several inputs merge unless this is false.");
    static final Setting<UnchangedNull> UNCHANGED_NULL = declare(
            "unchanged-null",
            EVENTS,
            Syntax.choice(UnchangedNull.class, "auto", "keep", "clear"),
            value("auto"),
            "What a null in a Debezium update does to the stored value.");

    static final Setting<Integer> CONCURRENCY =
            declare("concurrency", CAPACITY, Syntax.integer(1, 1024), unset("all cores"), "Compute threads.");
    public static final Setting<Integer> SHARDS = declare(
            "shards",
            CAPACITY,
            Syntax.integer(1, Limits.SHARDS),
            value(1),
            "The parts that the graph is split into. More than one needs every metric and dimension stated.");
    public static final Setting<Long> MEMORY_BUDGET = declare(
            "memory-budget",
            CAPACITY,
            Syntax.size(),
            unset("none"),
            "The most memory that profiles may take; the rest stay on disk.");
    static final Setting<PartitionOrder> PARTITION_ORDER = declare(
            "partition-order",
            CAPACITY,
            Syntax.choice(PartitionOrder.class, "sequential", "high-low", "low-high", "chained"),
            value("chained"),
            "The order in which partitions are loaded under a memory budget.");
    public static final Setting<Path> STATE_DIR = declare(
            "state-dir",
            CAPACITY,
            Syntax.folder(),
            unset("kith-state"),
            "The folder for local state; by default inside the embedded broker's folder, if there is one.");

    public static final Setting<String> BOOTSTRAP_SERVERS = declare(
            "bootstrap-servers",
            KAFKA,
            Address.BROKERS,
            unset("none; localhost:9092 for send and tail"),
            "The Kafka brokers.");
    public static final Setting<List<String>> INPUT_TOPIC = declare(
            "input-topic", KAFKA, Syntax.kafkaNames("TOPIC"), value("profiles"), "The topics of profile events.");
    public static final Setting<String> OUTPUT_TOPIC = declare(
            "output-topic",
            KAFKA,
            Syntax.kafkaName("TOPIC"),
            value("neighbors"),
            "The compacted topic of neighbor lists.");

    public static final Setting<String> SCHEMA_REGISTRY_URL = declare(
            "schema-registry-url",
            REGISTRY,
            Syntax.urls(),
            unset("none"),
            "A Confluent-compatible schema registry; user:password@ before the host gives basic authentication.");

    public static final Setting<Path> EMBEDDED = declare(
            "embedded",
            SERVICE,
            Syntax.folder(),
            unset("none"),
            "Runs a single-node broker in this process, whose data lasts in this folder.");
    public static final Setting<Integer> EMBEDDED_PORT = declare(
            "embedded-port",
            SERVICE,
            Syntax.integer(0, 65_535),
            value(9092),
            "The embedded broker's port on loopback; 0 takes a free one.");
    public static final Setting<String> APPLICATION_ID = declare(
            "application-id",
            SERVICE,
            Syntax.kafkaName("NAME"),
            value("kith"),
            "Instances with the same id keep one graph. It starts the names of the internal topics.");
    public static final Setting<Optional<Duration>> RECOMPUTE_INTERVAL = declare(
            "recompute-interval", SERVICE, Syntax.duration().orOff(), value("1h"), "The time between full recomputes.");
    public static final Setting<String> OUTPUT_FORMAT = declare(
            "output-format", SERVICE, Syntax.choice("avro", "json"), value("avro"), "The encoding of lists and edges.");
    public static final Setting<String> REJECTED_TOPIC = declare(
            "rejected-topic",
            SERVICE,
            Syntax.kafkaName("TOPIC"),
            value("profiles-rejected"),
            "The topic of events that cannot be used.");
    public static final Setting<Optional<String>> EDGES_TOPIC = declare(
            "edges-topic",
            SERVICE,
            Syntax.kafkaName("TOPIC").orOff(),
            value("off"),
            "A compacted topic with one record per edge.");
    public static final Setting<String> RELATIONSHIP_TYPE = declare(
            "relationship-type",
            SERVICE,
            Syntax.text("TYPE"),
            value("SIMILAR_TO"),
            "The type that edge records carry.");
    public static final Setting<String> RELATIONSHIP_PROPERTY = declare(
            "relationship-property",
            SERVICE,
            Syntax.text("FIELD"),
            value("similarity"),
            "The field of an edge record that holds the score.");
    public static final Setting<String> INPUT_LOSS = declare(
            "input-loss",
            SERVICE,
            Syntax.choice("warn", "stop"),
            value("warn"),
            "What to do when input was deleted before it was read.");
    public static final Setting<Boolean> MIGRATE = declare(
            "migrate",
            SERVICE,
            Syntax.onOrOff(),
            value(false),
            "Adopts settings that differ from those of the stored graph, and rebuilds its lists.");
    public static final Setting<Address> ADVERTISED_HTTP = declare(
            "advertised-http", SERVICE, Address.SYNTAX, unset("as http"), "Where other instances reach this one.");
    public static final Setting<Boolean> NO_AUTH = declare(
            "no-auth", SERVICE, Syntax.onOrOff(), value(false), "Allows serving beyond loopback without a token.");

    public static final Setting<Address> HTTP = declare(
            "http",
            Group.HTTP,
            Address.SYNTAX,
            value("127.0.0.1:8080"),
            "The address of the service's HTTP API; port 0 takes a free one.");
    public static final Setting<String> API_TOKEN =
            declare("api-token", Group.HTTP, Syntax.token(), unset("none"), "The bearer token of the HTTP API.");

    public static final Setting<String> LOG_LEVEL = declare(
            "log-level",
            LOGGING,
            Syntax.choice("error", "warn", "info", "debug"),
            value("info"),
            "How much goes to standard error; debug adds stack traces and Kafka's own logs.");

    private Settings() {}

    public static List<Setting<?>> all() {
        return List.copyOf(ALL);
    }

    private static <T> Setting<T> declare(String name, Group group, Syntax<T> syntax, Fallback fallback, String help) {
        Setting<T> setting = new Setting<>(name, group, syntax, fallback, help);
        ALL.add(setting);
        return setting;
    }
}
