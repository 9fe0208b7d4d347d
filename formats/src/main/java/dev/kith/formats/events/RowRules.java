package dev.kith.formats.events;

import dev.kith.formats.fields.Condition;
import dev.kith.formats.fields.IdTemplate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which rows of an input count, and how each changes its node.
 *
 * @param where a row that fails one of these is that row's delete
 * @param merge whether a row changes only the fields that it has
 * @param replaceRows whether a collected row replaces the earlier one with its key; null to let the record tell
 * @param severalInputs whether another input may give what this one lacks
 */
public record RowRules(
        @Nullable IdTemplate idTemplate,
        List<Condition> where,
        List<String> attributes,
        UnchangedNull unchangedNull,
        boolean merge,
        @Nullable Boolean replaceRows,
        boolean severalInputs) {
    public static final RowRules DEFAULT =
            new RowRules(null, List.of(), List.of(), UnchangedNull.AUTO, false, null, false);

    /** Whether it is no mistake for an input to lack a property altogether. */
    public boolean allowsParts() {
        return merge || severalInputs;
    }
}
