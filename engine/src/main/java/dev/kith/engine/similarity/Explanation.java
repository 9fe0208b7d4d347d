package dev.kith.engine.similarity;

import dev.kith.engine.kind.Term;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.report.Neighbor;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Why two nodes are as similar as they are. */
public final class Explanation {
    private static final int MOST_ITEMS = 5;

    private Explanation() {}

    /** Each property's score before weighting, in the schema's order. */
    public static Map<String, Double> of(ProfileSchema schema, Profile a, Profile b) {
        Map<String, Double> scores = new LinkedHashMap<>();
        schema.properties().forEach(property -> scores.put(property.name(), 0.0));
        for (Term term : termsOf(schema, a, b)) {
            scores.put(term.name(), Neighbor.widen((float) term.column().score(0, 1)));
        }
        return scores;
    }

    /** For each set or text with shared items: the few items or trigrams that add most to its score, in that order. */
    public static Map<String, List<Object>> sharedItems(ProfileSchema schema, Profile a, Profile b) {
        Map<String, List<Object>> shared = new LinkedHashMap<>();
        for (Term term : termsOf(schema, a, b)) {
            List<Object> items = term.column().sharedItems(0, 1, MOST_ITEMS);
            if (!items.isEmpty()) {
                shared.put(term.name(), items);
            }
        }
        return shared;
    }

    /** The profiles are in slots 0 and 1. */
    private static List<Term> termsOf(ProfileSchema schema, Profile a, Profile b) {
        ProfileSchema decided = schema.admit(a).admit(b);
        ProfileTable table = new ProfileTable(decided);
        table.put(0, decided.canonical(a));
        table.put(1, decided.canonical(b));
        return table.terms();
    }
}
