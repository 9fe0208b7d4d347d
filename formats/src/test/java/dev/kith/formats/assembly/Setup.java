package dev.kith.formats.assembly;

import dev.kith.engine.settings.Filters;
import dev.kith.formats.events.EventSettings;
import dev.kith.formats.events.Inputs;
import dev.kith.formats.events.RowRules;
import dev.kith.formats.events.Samples;
import dev.kith.formats.events.UnchangedNull;
import dev.kith.formats.fields.Condition;
import dev.kith.formats.fields.IdTemplate;
import java.util.List;
import java.util.Map;

/** Builds the settings of a test's inputs, which all share them. */
final class Setup {
    private final String properties;
    private List<String> names = List.of("first");
    private String idField = "id";
    private IdTemplate template;
    private Map<String, String> collect = Map.of();
    private List<Condition> where = List.of();
    private List<String> attributes = List.of();
    private UnchangedNull unchanged = UnchangedNull.AUTO;
    private boolean merge;
    private Boolean replaceRows;

    Setup(String properties) {
        this.properties = properties;
    }

    Setup inputs(String... inputs) {
        names = List.of(inputs);
        return merge(true);
    }

    Setup merge(boolean on) {
        merge = on;
        return this;
    }

    Setup id(String field) {
        idField = field;
        return this;
    }

    Setup template(String text) {
        template = IdTemplate.parse(text);
        return this;
    }

    Setup collect(String property, String field) {
        collect = Map.of(property, field);
        return this;
    }

    Setup where(String conditions) {
        where = Condition.parse(conditions);
        return this;
    }

    Setup attributes(String... fields) {
        attributes = List.of(fields);
        return this;
    }

    Setup unchangedNull(UnchangedNull meaning) {
        unchanged = meaning;
        return this;
    }

    Setup replaceRows(boolean on) {
        replaceRows = on;
        return this;
    }

    Shards start() {
        RowRules rules = new RowRules(template, where, attributes, unchanged, merge, replaceRows, names.size() > 1);
        EventSettings settings = new EventSettings(idField, "labels", "links", Map.of(), collect, Filters.NONE, rules);
        return new Shards(3, new Inputs(names, settings, Map.of()), Samples.schema(properties));
    }

    static String debezium(String op, String before, String after) {
        return "{'before': %s, 'after': %s, 'source': {}, 'op': '%s'}".formatted(before, after, op);
    }
}
