package dev.kith.engine.oracle;

import dev.kith.engine.kind.Kind;
import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.Rarities;
import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.kind.text.Text;
import dev.kith.engine.limits.Texts;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;

/** The {@link Formulas} of sets and text. */
public final class SetFormulas {
    private static final Pattern WHITE_SPACE = Pattern.compile("[\\p{IsWhite_Space}\\x1c-\\x1f]+");
    private static final Pattern DROPPED = Pattern.compile("[^\\p{L}\\p{N}\\p{Mc}]");

    /** Brute force asks for each value's items thousands of times. */
    private static final Map<Value, Map<Object, Double>> WEIGHTS = Collections.synchronizedMap(new WeakHashMap<>());

    private SetFormulas() {}

    static double ofCounts(Metric metric, double shrink, ItemSet x, ItemSet y) {
        int shared = 0;
        for (long item : x.integers()) {
            shared += Arrays.binarySearch(y.integers(), item) >= 0 ? 1 : 0;
        }
        for (String item : x.strings()) {
            shared += y.strings().contains(item) ? 1 : 0;
        }
        int divisor = metric == SetMetric.JACCARD ? x.size() + y.size() - shared : Math.min(x.size(), y.size());
        return shared == 0 ? 0 : (double) shared / divisor * (shared / (shared + shrink));
    }

    /** Of two sets or texts, with each item's weight times its rarity. */
    public static double cosine(Value a, Value b, ToDoubleFunction<Object> rarity, double shrink) {
        Map<Object, Double> x = weights(a);
        Map<Object, Double> y = weights(b);
        double product = product(x, y, rarity);
        if (product <= 0) {
            return 0;
        }
        long shared =
                shrink == 0 ? 1 : x.keySet().stream().filter(y::containsKey).count();
        double cosine = product / Math.sqrt(product(x, x, rarity) * product(y, y, rarity));
        return cosine < 1e-14 ? 0 : cosine * shared / (shared + shrink); // cancelled weights leave some rounding
    }

    private static double product(Map<Object, Double> x, Map<Object, Double> y, ToDoubleFunction<Object> rarity) {
        double sum = 0;
        for (Map.Entry<Object, Double> item : x.entrySet()) {
            Double other = y.get(item.getKey());
            if (other != null) {
                sum += item.getValue() * other * Math.pow(rarity.applyAsDouble(item.getKey()), 2);
            }
        }
        return sum;
    }

    /** Looks items up in a snapshot, by the keys that it is stored under. */
    static ToDoubleFunction<Object> raritiesIn(Rarities snapshot, Kind kind) {
        return item -> snapshot.of(keyOf(item, kind));
    }

    /** The rarities of a property whose nodes have these values. */
    static Rarities raritiesOf(List<Value> values) {
        Long2IntOpenHashMap holders = new Long2IntOpenHashMap();
        values.forEach(value -> weights(value).keySet().forEach(item -> holders.addTo(keyOf(item, value.kind()), 1)));
        return new Rarities(
                values.stream().filter(value -> !weights(value).isEmpty()).count(), holders);
    }

    private static long keyOf(Object item, Kind kind) {
        if (kind.equals(Text.KIND)) {
            return ((String) item).codePoints().asLongStream().reduce(0, (key, c) -> key << 21 | c);
        }
        return item instanceof String text ? Texts.hash(text) : (Long) item;
    }

    /** A set's items or a text's trigrams, with their weights. */
    public static Map<Object, Double> weights(Value value) {
        return WEIGHTS.computeIfAbsent(
                value, absent -> value instanceof ItemSet set ? weightsOfItems(set) : trigrams(((Text) value).plain()));
    }

    private static Map<Object, Double> weightsOfItems(ItemSet set) {
        Map<Object, Double> weights = new HashMap<>();
        Arrays.stream(set.integers()).forEach(item -> weights.put(item, (double) set.weightAt(set.indexOf(item))));
        set.strings().forEach(item -> weights.put(item, (double) set.weightAt(set.indexOf(item))));
        return weights;
    }

    private static Map<Object, Double> trigrams(String text) {
        Map<Object, Double> trigrams = new HashMap<>();
        for (String word : WHITE_SPACE.split(Normalizer.normalize(text, Normalizer.Form.NFKD), -1)) {
            String kept = DROPPED.matcher(word.toLowerCase(Locale.ROOT)).replaceAll("");
            int[] padded = (" " + kept + " ").codePoints().toArray();
            for (int i = 0; i + 3 <= padded.length; i++) {
                trigrams.put(new String(padded, i, 3), 1.0);
            }
        }
        return trigrams;
    }
}
