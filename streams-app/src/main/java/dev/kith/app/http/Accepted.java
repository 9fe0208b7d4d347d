package dev.kith.app.http;

import java.util.List;
import java.util.Locale;
import org.eclipse.jetty.http.QuotedQualityCSV;
import org.jspecify.annotations.Nullable;

/** What an {@code Accept} header asks for. */
final class Accepted {
    private Accepted() {}

    /** Whether JSON Lines is wanted more than CSV. A type with {@code q=0} is not wanted at all. */
    static boolean prefersLines(@Nullable String header) {
        QuotedQualityCSV types = new QuotedQualityCSV();
        try {
            types.addValue(header == null ? "" : header.toLowerCase(Locale.ROOT));
        } catch (IllegalArgumentException malformed) {
            return false;
        }
        List<String> bestFirst = types.getValues();
        return bestFirst.stream()
                .filter(type -> isLines(type) || type.startsWith("text/csv"))
                .limit(1)
                .anyMatch(Accepted::isLines);
    }

    private static boolean isLines(String type) {
        return type.contains("ndjson") || type.contains("jsonl");
    }
}
