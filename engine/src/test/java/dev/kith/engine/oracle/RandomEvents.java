package dev.kith.engine.oracle;

import dev.kith.engine.kind.Kind;
import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.kind.text.Text;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Kinds;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.settings.Filters;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.NodeSelector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A seeded stream of replacements, patches and deletes, with ties, missing values and changing labels. */
public final class RandomEvents {
    private static final List<Metric> METRICS = Kinds.metrics();
    private static final List<String> LABELS = List.of("Member", "Source", "Target");
    private static final List<String> WORDS =
            List.of("the", "The", "a", "then", "café", "CAFE", "other", "--", "ΟΔΟΣ", "οδός", "東京", "किताब", "𐐀𐐁");

    private final Random random;
    private final ProfileSchema schema;
    private final int nodes;

    public RandomEvents(Random random, ProfileSchema schema, int nodes) {
        this.random = random;
        this.schema = schema;
        this.nodes = nodes;
    }

    /** One property for each metric, with uneven weights. */
    public static ProfileSchema schemaOf(List<Metric> metrics) {
        List<Property> properties = new ArrayList<>();
        for (Metric metric : metrics) {
            int place = properties.size();
            int dimensions = metric.kind().equals(FloatVector.KIND) ? 7 + 6 * place : 0;
            properties.add(new Property("p" + place, metric, 1 + 0.75 * place, dimensions));
        }
        return new ProfileSchema(properties);
    }

    /** Draws the metrics, list length, cutoff and filters. */
    public static GraphSettings.Builder anySettings(Random random) {
        List<Metric> metrics = Stream.generate(() -> METRICS.get(random.nextInt(METRICS.size())))
                .limit(1 + random.nextInt(3))
                .toList();
        return Events.settings(schemaOf(metrics))
                .seed(random.nextLong())
                .topK(1 + random.nextInt(6))
                .similarityCutoff(random.nextInt(3) == 0 ? 0.6 * random.nextDouble() : 0)
                .filters(new Filters(
                        selector(random, "Member"), selector(random, "Source"), selector(random, "Target"), Set.of()));
    }

    private static NodeSelector selector(Random random, String label) {
        Set<String> ids = random.ints(25, 0, 40).mapToObj(Events::id).collect(Collectors.toSet());
        return switch (random.nextInt(8)) {
            case 0, 1 -> NodeSelector.labeled(label);
            case 2 -> new NodeSelector(Set.of(), ids);
            case 3 -> new NodeSelector(Set.of(label), ids);
            default -> NodeSelector.ALL;
        };
    }

    /** A profile for every node. */
    public List<Event> everyNode() {
        return IntStream.range(0, nodes)
                .mapToObj(node -> replacement(Events.id(node)))
                .toList();
    }

    public List<Event> next(int count) {
        return Stream.generate(this::next).limit(count).toList();
    }

    public Event next() {
        String id = Events.id(random.nextInt(nodes));
        return switch (random.nextInt(10)) {
            case 0, 1 -> new Event.Delete(id);
            case 2 -> new Event.Patch(id, Map.of(), labels(), null);
            case 3, 4 -> patch(id);
            default -> replacement(id);
        };
    }

    private Event replacement(String id) {
        Map<String, Value> values = new HashMap<>();
        for (Property property : schema.properties()) {
            if (random.nextInt(15) > 0) {
                values.put(property.name(), value(property));
            }
        }
        Map<String, List<String>> links = Map.of(Profile.UNTYPED, List.of(Events.id(random.nextInt(nodes))));
        return new Event.Replace(id, new Profile(values, labels(), links));
    }

    private Event patch(String id) {
        Property property =
                schema.properties().get(random.nextInt(schema.properties().size()));
        Event.Edit edit = kind(property).equals(ItemSet.KIND)
                ? new Event.Amend(items(property), items())
                : new Event.Assign(random.nextInt(8) == 0 ? null : value(property));
        return new Event.Patch(id, Map.of(property.name(), edit), null, null);
    }

    private Set<String> labels() {
        return LABELS.stream().filter(label -> random.nextInt(4) > 0).collect(Collectors.toSet());
    }

    private Value value(Property property) {
        return switch (kind(property).name()) {
            case "NUMBER" -> random.nextBoolean() ? Scalar.of(random.nextInt(40)) : Scalar.of(40 * random.nextDouble());
            case "PLACE" -> RandomPlaces.anywhere(random);
            case "SET" -> items(property);
            case "TEXT" -> text();
            case "VECTOR" -> vector(property.dimensions());
            default -> throw new AssertionError("there are no random values for " + property);
        };
    }

    /** A few words, which recur; some texts have no letter at all. */
    private Text text() {
        return new Text(Stream.generate(() -> WORDS.get(random.nextInt(WORDS.size())))
                .limit(random.nextInt(5))
                .map(word -> random.nextInt(4) == 0 ? word + random.nextInt(20 + nodes / 4) : word)
                .collect(Collectors.joining(" ")));
    }

    private FloatVector vector(int dimensions) {
        return switch (random.nextInt(30)) {
            case 0 -> FloatVector.of(new float[dimensions]);
            case 1, 2 -> Events.gaussian(new Random(random.nextInt(3)), dimensions); // one of three that recur
            default -> Events.gaussian(random, dimensions);
        };
    }

    /** Under a metric that weighs them, most sets have weights, and some of those are 0 or negative. */
    private ItemSet items(Property property) {
        ItemSet items = items();
        boolean weighted = SetMetric.weighsItems(property.metric()) && random.nextInt(3) > 0;
        float[] weights = new float[weighted ? items.size() : 0];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = random.nextInt(-2, 10) / 2f;
        }
        return items.weighted(weights);
    }

    private ItemSet items() {
        long[] integers = new long[random.nextInt(6)];
        for (int i = 0; i < integers.length; i++) {
            integers[i] = (long) ((20 + nodes / 4.0) * Math.pow(random.nextDouble(), 2));
        }
        return ItemSet.of(integers, random.nextInt(3) == 0 ? List.of("" + random.nextInt(20)) : List.of());
    }

    private static Kind kind(Property property) {
        return Objects.requireNonNull(property.metric()).kind();
    }
}
