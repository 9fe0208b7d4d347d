package dev.kith.formats.events;

import dev.kith.engine.settings.Filters;
import dev.kith.formats.fields.Condition;
import dev.kith.formats.fields.IdTemplate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Where events keep what Kith needs. Every field may be a dotted path.
 *
 * @param combine for a vector or a place, the fields that are its components
 * @param collect for a set property, the field whose value each event adds to it
 * @param filters a node that these exclude may lack every property
 */
public record EventSettings(
        String idField,
        String labelsField,
        String linksField,
        Map<String, List<String>> combine,
        Map<String, String> collect,
        Filters filters,
        RowRules rules) {
    public static final EventSettings DEFAULT =
            new EventSettings("id", "labels", "links", Map.of(), Map.of(), Filters.NONE, RowRules.DEFAULT);

    /** The fields that make the id. */
    public List<String> idFields() {
        IdTemplate template = rules.idTemplate();
        return template == null ? List.of(idField) : template.fields();
    }

    /** The fields that are read besides the id, the labels, the links and the properties. */
    public List<String> otherFields() {
        return Stream.concat(rules.attributes().stream(), rules.where().stream().map(Condition::field))
                .toList();
    }

    /** The fields from which a property is made, if the event does not hold it under its own name. */
    public List<String> sourcesOf(String property) {
        String collected = collect.get(property);
        return collected != null ? List.of(collected) : combine.getOrDefault(property, List.of(property));
    }
}
