package dev.kith.formats.fields;

import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.ListText;
import dev.kith.formats.parse.NumberText;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A test of one field, such as {@code rating>=4} or {@code genre=Drama|Crime}. On a list, any item may meet it. A missing
 * field meets only {@code !=}, but {@code =null} and {@code !=null} ask whether it is missing.
 */
public record Condition(String field, Operator operator, List<Operand> operands) {
    public enum Operator {
        DIFFERS("!="),
        AT_MOST("<="),
        AT_LEAST(">="),
        EQUALS("="),
        BELOW("<"),
        ABOVE(">");

        final String symbol;

        Operator(String symbol) {
            this.symbol = symbol;
        }

        boolean orders() {
            return this != EQUALS && this != DIFFERS;
        }

        private boolean accepts(int order) {
            return switch (this) {
                case EQUALS -> order == 0;
                case DIFFERS -> order != 0;
                case BELOW -> order < 0;
                case AT_MOST -> order <= 0;
                case ABOVE -> order > 0;
                case AT_LEAST -> order >= 0;
            };
        }
    }

    /**
     * Reads conditions that are separated by commas or semicolons.
     *
     * @throws IllegalArgumentException with a sentence for the user
     */
    public static List<Condition> parse(String text) {
        return new ConditionParser(text).all();
    }

    /**
     * Whether the field's value, or null for an absent field, meets this.
     *
     * @throws InvalidEventException if the two cannot be compared
     */
    public boolean holdsFor(@Nullable Datum value) {
        Datum given = value == null ? Datum.Blank.NULL : value;
        if (operator.orders()) {
            Operand bound = operands.get(0);
            return items(given).stream().anyMatch(item -> !isMissing(item) && operator.accepts(bound.orderOf(item)));
        }
        boolean found = operands.stream()
                .anyMatch(operand -> operand.isNull()
                        ? isMissing(given)
                        : (given instanceof Datum.Text && operand.matches(given))
                                || items(given).stream().anyMatch(operand::matches));
        return found == (operator == Operator.EQUALS);
    }

    /** In the form that {@link #parse} reads. The manifest stores it, so it never changes. */
    @Override
    public String toString() {
        return field
                + operator.symbol
                + operands.stream().map(Operand::toString).collect(Collectors.joining("|"));
    }

    private static boolean isMissing(Datum value) {
        return Values.isMissing(value)
                || (value instanceof Datum.Real real && Double.isNaN(real.value()))
                || (value instanceof Datum.Text text && text.value().equalsIgnoreCase("nan"));
    }

    private static List<Datum> items(Datum value) {
        if (value instanceof Datum.Text text) {
            String trimmed = NumberText.trim(text.value());
            if (trimmed.contains("|") || (ListText.isBracketed(trimmed) && !trimmed.startsWith("("))) {
                return ListText.parse(trimmed, text.mark()).items();
            }
        }
        return value instanceof Datum.Sequence list ? list.items() : List.of(value);
    }
}
