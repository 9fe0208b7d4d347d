package dev.kith.formats.fields;

import dev.kith.engine.profile.Event;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.Wording;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Makes one id of several fields, as <code>{shop}:{sku}</code> does.
 *
 * @param texts what stands before each field, and after the last
 */
public record IdTemplate(List<String> texts, List<String> fields) {
    private static final Pattern FIELD = Pattern.compile("\\{([^{}]*)}");

    /** Throws IllegalArgumentException with a sentence for the user. */
    public static IdTemplate parse(String template) {
        List<String> texts = List.of(FIELD.split(template, -1));
        List<String> fields = FIELD.matcher(template)
                .results()
                .map(field -> field.group(1).strip())
                .toList();
        if (fields.isEmpty()
                || fields.contains("")
                || texts.stream().anyMatch(text -> text.contains("{") || text.contains("}"))) {
            throw new IllegalArgumentException(
                    Wording.quote(template) + " must name each field in braces, as {shop}:{sku} does");
        }
        return new IdTemplate(texts, fields);
    }

    /** The fields that the row lacks, or has no value in. */
    public List<String> lackedBy(Datum.Struct row) {
        return fields.stream()
                .filter(name -> {
                    Datum field = row.find(name);
                    return field == null
                            || field instanceof Datum.Blank
                            || (field instanceof Datum.Text text && text.value().isEmpty());
                })
                .toList();
    }

    /** The row's id, or null if it lacks a field. */
    @Nullable
    public String idOf(Datum.Struct row) {
        return lackedBy(row).isEmpty()
                ? Event.checkId(filled(name -> Names.id(Objects.requireNonNull(row.find(name)))))
                : null;
    }

    @Override
    public String toString() {
        return filled(name -> "{" + name + "}");
    }

    private String filled(UnaryOperator<String> part) {
        StringBuilder id = new StringBuilder(texts.get(0));
        for (int i = 0; i < fields.size(); i++) {
            id.append(part.apply(fields.get(i))).append(texts.get(i + 1));
        }
        return id.toString();
    }
}
