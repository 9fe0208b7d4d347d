package dev.kith.app.settings;

import dev.kith.app.settings.Syntax.Mistake;
import dev.kith.engine.kind.Metric;
import dev.kith.engine.limits.Limits;
import dev.kith.engine.profile.Kinds;
import dev.kith.engine.profile.Property;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The syntax of the settings that describe properties. */
final class PropertySyntax {
    /** The key of a number that was given without a property's name. */
    static final String UNNAMED = "";

    static final Syntax<List<Property>> PROPERTIES = Syntax.ofList(
            "NAME[:METRIC[:WEIGHT]],...", "a list such as embedding:COSINE,age:SCALAR:0.5", PropertySyntax::properties);

    static final Syntax<Map<String, Integer>> DIMENSIONS = Syntax.ofList(
            "NAME=N,...",
            "lengths from 1 to " + Limits.DIMENSIONS + ", such as embedding=100",
            PropertySyntax::dimensions);

    static final Syntax<Map<String, Double>> SCALE = Syntax.ofList(
            "NAME=X,...", "positive numbers, such as price=20,at=5", text -> amounts(text, scale -> scale > 0));
    static final Syntax<Map<String, Double>> SHRINK = Syntax.ofList(
            "NAME=X,...", "numbers from 0 up, such as fans=10", text -> amounts(text, shrink -> shrink >= 0));
    static final Syntax<Map<String, List<String>>> COMBINE =
            Syntax.ofList("NAME=FIELD,...", "of the form position=latitude,longitude", PropertySyntax::fieldLists);

    static final Syntax<Map<String, String>> COLLECT =
            Syntax.ofList("NAME=FIELD,...", "of the form films=movieId", PropertySyntax::singleFields);

    private PropertySyntax() {}

    private static List<Property> properties(String text) {
        Map<String, Property> properties = new LinkedHashMap<>();
        for (String term : Syntax.split(text)) {
            String[] parts = term.split("\\s*:\\s*", -1);
            Syntax.require(parts.length <= 3 && !parts[0].isEmpty());
            Metric metric = parts.length > 1 ? metric(parts[1]) : null;
            double weight = parts.length > 2 ? weight(parts[0], parts[2]) : 1;
            putOnce(properties, parts[0], new Property(parts[0], metric, weight, 0));
        }
        return List.copyOf(properties.values());
    }

    private static @Nullable Metric metric(String name) {
        if (name.isEmpty() || name.equalsIgnoreCase("DEFAULT")) {
            return null;
        }
        List<String> known = Kinds.metrics().stream().map(Metric::name).toList();
        return known.stream()
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .map(Kinds::metric)
                .orElseThrow(() -> new Mistake("'" + name + "' is not one of the metrics " + String.join(", ", known)));
    }

    private static double weight(String property, String text) {
        try {
            double weight = new BigDecimal(text).doubleValue();
            Syntax.require(weight > 0 && Double.isFinite(weight));
            return weight;
        } catch (IllegalArgumentException e) {
            throw new Mistake("the weight of " + property + " must be a positive number, not '" + text + "'");
        }
    }

    private static Map<String, Integer> dimensions(String text) {
        return numbers(text, Integer::valueOf, length -> length >= 1 && length <= Limits.DIMENSIONS);
    }

    private static Map<String, Double> amounts(String text, Predicate<Double> allowed) {
        return numbers(text, amount -> new BigDecimal(amount).doubleValue(), allowed.and(Double::isFinite));
    }

    private static <N> Map<String, N> numbers(String text, Function<String, N> parser, Predicate<N> allowed) {
        Map<String, N> numbers = new LinkedHashMap<>();
        for (String term : Syntax.split(text)) {
            int equals = term.lastIndexOf('=');
            N number = parser.apply(term.substring(equals + 1).strip());
            Syntax.require(allowed.test(number));
            putOnce(numbers, equals < 0 ? UNNAMED : term.substring(0, equals).strip(), number);
        }
        return numbers;
    }

    /** Each {@code name=} starts a list, so {@code a=x,y,b=z} and {@code a=x,y;b=z} are the same two lists. */
    private static Map<String, List<String>> fieldLists(String text) {
        Map<String, List<String>> lists = new LinkedHashMap<>();
        List<String> fields = new ArrayList<>();
        for (String term : Syntax.split(text.replace(';', ','))) {
            String[] parts = term.split("\\s*=\\s*", -1);
            Syntax.require(parts.length <= 2 && !Arrays.asList(parts).contains(""));
            if (parts.length == 2) {
                fields = new ArrayList<>();
                putOnce(lists, parts[0], fields);
            }
            Syntax.require(!lists.isEmpty());
            fields.add(parts[parts.length - 1]);
        }
        return lists;
    }

    private static Map<String, String> singleFields(String text) {
        Map<String, String> single = new HashMap<>();
        fieldLists(text).forEach((name, fields) -> {
            Syntax.require(fields.size() == 1);
            single.put(name, fields.get(0));
        });
        return single;
    }

    private static <V> void putOnce(Map<String, V> map, String name, V value) {
        if (map.put(name, value) != null) {
            throw new Mistake(name.equals(UNNAMED) ? "each number needs a name" : name + " is named twice");
        }
    }
}
