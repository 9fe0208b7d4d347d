package dev.kith.formats.parse;

import dev.kith.engine.limits.InvalidEventException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads text that stands for a record: a JSON object, or a sparse vector as Spark or pgvector prints it. */
public final class RecordText {
    private static final Pattern SPARK =
            Pattern.compile("(?:SparseVector)?\\( *+(\\d++), *+(\\[[^]]*+]), *+(\\[[^]]*+]) *+\\)");
    private static final Pattern PYSPARK = Pattern.compile("SparseVector\\((\\d++), *+\\{([^}]*+)}\\)");
    private static final Pattern PGVECTOR = Pattern.compile("\\{([^}]*+)} *+/ *+(\\d++)");
    private static final Pattern ENTRY = Pattern.compile("\\G\\s*+(\\d++)\\s*+:\\s*+([^,\\s]++)\\s*+(?:,|$)");

    private RecordText() {}

    /** The record that trimmed text spells, with the fields that its program gives it in JSON, or null. */
    public static Datum.@Nullable Struct parse(String text) {
        if (text.startsWith("{")) {
            Matcher sparse = PGVECTOR.matcher(text);
            if (sparse.matches()) {
                return new Datum.Struct(
                        Map.of("dimensions", number(sparse.group(2)), "vector", entries(sparse.group(1))));
            }
            return ListText.asJson(text) instanceof Datum.Struct json ? json : null;
        }
        if (!text.endsWith(")")) {
            return null;
        }
        Matcher lists = SPARK.matcher(text);
        if (lists.matches()) {
            return spark(
                    lists.group(1),
                    ListText.parse(lists.group(2), DecimalMark.POINT),
                    ListText.parse(lists.group(3), DecimalMark.POINT));
        }
        Matcher map = PYSPARK.matcher(text);
        if (!map.matches()) {
            return null;
        }
        Map<String, Datum> entries = entries(map.group(2)).fields();
        return spark(
                map.group(1),
                new Datum.Items(
                        entries.keySet().stream().map(RecordText::number).toList()),
                new Datum.Items(new ArrayList<>(entries.values())));
    }

    private static Datum.Struct spark(String size, Datum indices, Datum values) {
        return new Datum.Struct(Map.of("size", number(size), "indices", indices, "values", values));
    }

    private static Datum.Struct entries(String text) {
        Map<String, Datum> entries = new LinkedHashMap<>();
        Allowance allowance = new Allowance();
        int end = 0;
        for (Matcher entry = ENTRY.matcher(text); entry.find(); end = entry.end()) {
            allowance.spendObject(entry.end() - entry.start());
            if (entries.put(entry.group(1), number(entry.group(2))) != null) {
                throw new InvalidEventException(
                        "a sparse vector has the index " + Wording.shorten(entry.group(1)) + " twice");
            }
        }
        if (!text.substring(end).isBlank()) {
            throw new InvalidEventException(
                    "a sparse vector holds INDEX:VALUE pairs, not " + Wording.quote(text.substring(end)));
        }
        return new Datum.Struct(entries);
    }

    private static Datum number(String text) {
        Datum number = NumberText.parsePlain(text);
        return number == null ? new Datum.Text(text) : number;
    }
}
