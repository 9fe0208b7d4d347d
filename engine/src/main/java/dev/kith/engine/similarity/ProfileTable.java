package dev.kith.engine.similarity;

import dev.kith.engine.kind.Column;
import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.Term;
import dev.kith.engine.kind.Value;
import dev.kith.engine.profile.Kinds;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The {@linkplain Metric#canonical canonical} values of all slots, and the weighted mean of their properties' scores. */
public final class ProfileTable {

    /** In the order of {@link Kinds#ALL}. */
    private Term[] terms = {};

    private boolean single;
    private int bound;

    public ProfileTable(ProfileSchema schema) {
        adopt(schema);
    }

    /** Adds a column for each property that has been decided since the last call, and takes the rarities over. */
    public void adopt(ProfileSchema schema) {
        double largest =
                schema.properties().stream().mapToDouble(Property::weight).max().orElseThrow();
        double total = schema.properties().stream()
                .mapToDouble(property -> property.weight() / largest)
                .sum();
        List<Term> adopted = new ArrayList<>();
        for (Property property : schema.properties()) {
            Metric metric = property.metric();
            if (metric != null && property.isDecided()) {
                Term term = Arrays.stream(terms)
                        .filter(old -> old.name().equals(property.name()) && !adopted.contains(old))
                        .findFirst()
                        .orElseGet(() -> newTerm(property, metric, property.weight() / largest / total));
                term.column().reweigh(property.tuning().rarities());
                adopted.add(term);
            }
        }
        adopted.sort(
                Comparator.comparing(term -> Kinds.ALL.indexOf(term.metric().kind())));
        terms = adopted.toArray(Term[]::new);
        single = schema.properties().size() == 1;
    }

    private Term newTerm(Property property, Metric metric, double share) {
        Column column = metric.newColumn(property.tuning());
        column.grow(bound);
        return new Term(property.name(), metric, share, column);
    }

    /** The decided properties. */
    public List<Term> terms() {
        return List.of(terms);
    }

    /** Whether the similarity is one property's score. */
    public boolean isSingle() {
        return single;
    }

    /** Sets all of a slot's values; an empty map clears it. */
    public void put(int slot, Map<String, Value> values) {
        if (slot >= bound) {
            bound = slot + slot / 4 + 16;
            for (Term term : terms) {
                term.column().grow(bound);
            }
        }
        for (Term term : terms) {
            term.column().set(slot, values.get(term.name()));
        }
    }

    public Map<String, Value> get(int slot) {
        Map<String, Value> values = new HashMap<>(4);
        for (Term term : terms) {
            Value value = term.column().get(slot);
            if (value != null) {
                values.put(term.name(), value);
            }
        }
        return values;
    }

    /** To be read only. */
    Term[] cheapestFirst() {
        return terms;
    }
}
