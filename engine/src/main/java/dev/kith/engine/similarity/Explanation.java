package dev.kith.engine.similarity;

import dev.kith.engine.kind.Term;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.report.Neighbor;
import java.util.LinkedHashMap;
import java.util.Map;

/** Why two nodes are as similar as they are. */
public final class Explanation {
    private Explanation() {}

    /** Each property's score before weighting, in the schema's order. */
    public static Map<String, Double> of(ProfileSchema schema, Profile a, Profile b) {
        ProfileSchema decided = schema.admit(a).admit(b);
        ProfileTable table = new ProfileTable(decided);
        table.put(0, decided.canonical(a));
        table.put(1, decided.canonical(b));
        Map<String, Double> scores = new LinkedHashMap<>();
        decided.properties().forEach(property -> scores.put(property.name(), 0.0));
        for (Term term : table.terms()) {
            scores.put(term.name(), Neighbor.widen((float) term.column().score(0, 1)));
        }
        return scores;
    }
}
