package dev.kith.formats.events;

import dev.kith.engine.settings.Filters;
import dev.kith.formats.fields.Condition;
import dev.kith.formats.fields.IdTemplate;
import dev.kith.formats.parse.Datum;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where events keep what Kith needs. Every field may be a dotted path.
 *
 * @param combine for a vector or a place, the fields that are its components
 * @param collect for a set property, the field whose value each event adds to it, and after a colon that of its weight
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

    /**
     * The fields from which a property is made, if the event does not hold it under its own name.
     *
     * @param exists whether the input has a field of this name
     */
    public List<String> sourcesOf(String property, Predicate<String> exists) {
        String collected = collect.get(property);
        return collected != null
                ? Collected.of(collected, exists).fields()
                : combine.getOrDefault(property, List.of(property));
    }

    /** The same, where no input is at hand. */
    public List<String> sourcesOf(String property) {
        return sourcesOf(property, field -> false);
    }

    /** Where the row has the property's item and weight; null for a property that is not collected. */
    @Nullable
    Collected collected(String property, Datum.Struct row) {
        String spelled = collect.get(property);
        return spelled == null ? null : Collected.of(spelled, field -> row.find(field) != null);
    }

    /** The fields in which the row has its collected items. */
    List<String> itemFields(Datum.Struct row) {
        return collect.values().stream()
                .map(spelled ->
                        Collected.of(spelled, field -> row.find(field) != null).item())
                .toList();
    }
}
