package dev.kith.formats.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kith.formats.fields.Condition;
import dev.kith.formats.fields.IdTemplate;
import dev.kith.formats.parse.Datum;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Conditions or an id template, and after a line end a cell to test. What the manifest stores of either must parse back. */
final class ConditionTarget implements Target {
    private static final List<Datum> VALUES = List.of(
            Datum.Blank.NULL,
            new Datum.Whole(4),
            new Datum.Real(3.5),
            new Datum.Flag(true),
            new Datum.Huge("99999999999999999999"),
            new Datum.Numbers(new double[] {1, 2}, false));

    @Override
    public List<byte[]> seeds() {
        return Target.utf8(
                "rating>=4\n4.5",
                "genre=Drama|'a, b'; year!=null\nDrama|Crime",
                "a.b<2024-01-01,c=\"x\"\"y\"\n[1, 2]",
                "{shop}:{sku}");
    }

    @Override
    public void parse(byte[] input) {
        String[] lines = new String(input, UTF_8).split("\n", 2);
        parsed(lines[0], IdTemplate::parse, IdTemplate::toString);
        List<Condition> conditions = parsed(
                lines[0],
                Condition::parse,
                all -> all.stream().map(Condition::toString).collect(Collectors.joining(",")));
        for (Condition condition : conditions == null ? List.<Condition>of() : conditions) {
            VALUES.forEach(value -> Target.accepts(() -> condition.holdsFor(value)));
            Target.accepts(() -> condition.holdsFor(new Datum.Text(lines[lines.length - 1])));
        }
    }

    /** The result, or null for a refusal. */
    private static <T> T parsed(String text, Function<String, T> parser, Function<T, String> printer) {
        T result;
        try {
            result = parser.apply(text);
        } catch (IllegalArgumentException refusal) {
            if (refusal.getClass() != IllegalArgumentException.class) {
                throw refusal;
            }
            Target.requireClear(refusal);
            return null;
        }
        String stored = printer.apply(result);
        if (!parser.apply(stored).equals(result)) {
            throw new AssertionError(stored + " parses to something else");
        }
        return result;
    }
}
