package dev.kith.formats.fields;

import dev.kith.formats.parse.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** Reads the text of conditions in one pass. A value with a separator or an operator in it needs quotes. */
final class ConditionParser {
    private static final String OPERATORS = "=<>!";
    private static final String SEPARATORS = ",;";

    private final String text;
    private int at;

    ConditionParser(String text) {
        this.text = text;
    }

    List<Condition> all() {
        List<Condition> conditions = new ArrayList<>();
        do {
            conditions.add(condition());
        } while (take(SEPARATORS));
        return List.copyOf(conditions);
    }

    private Condition condition() {
        String field = until(OPERATORS + SEPARATORS).strip();
        Condition.Operator operator = Arrays.stream(Condition.Operator.values())
                .filter(candidate -> !field.isEmpty() && text.startsWith(candidate.symbol, at))
                .findFirst()
                .orElseThrow(() -> refusal("each is FIELD OP VALUE, as in rating>=4, and a=x|y takes either value"));
        at += text.startsWith("==", at) ? 2 : operator.symbol.length();
        List<Operand> operands = new ArrayList<>();
        do {
            operands.add(operand());
        } while (take("|"));
        if (at < text.length() && SEPARATORS.indexOf(text.charAt(at)) < 0) {
            throw refusal("a comma goes between two, and quotes go around a whole value that holds =, < or >");
        }
        if (operator.orders() && (operands.size() > 1 || operands.get(0).isNull())) {
            throw refusal(operator.symbol + " takes one value, which is not null");
        }
        return new Condition(field, operator, List.copyOf(operands));
    }

    private Operand operand() {
        skipSpaces();
        if (!take("\"'")) {
            String word = until("=<>|" + SEPARATORS).strip();
            if (word.isEmpty()) {
                throw refusal("the operators are =, !=, <, <=, > and >=, and a value follows each");
            }
            return new Operand(word, false);
        }
        String quote = text.substring(at - 1, at);
        StringJoiner quoted = new StringJoiner(quote);
        do {
            quoted.add(until(quote));
            if (!take(quote)) {
                throw refusal("a quote is never closed");
            }
        } while (take(quote));
        skipSpaces();
        return new Operand(quoted.toString(), true);
    }

    private void skipSpaces() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
    }

    private String until(String stops) {
        int start = at;
        while (at < text.length() && stops.indexOf(text.charAt(at)) < 0) {
            at++;
        }
        return text.substring(start, at);
    }

    private boolean take(String any) {
        boolean found = at < text.length() && any.indexOf(text.charAt(at)) >= 0;
        at += found ? 1 : 0;
        return found;
    }

    private IllegalArgumentException refusal(String rule) {
        return new IllegalArgumentException(Wording.quote(text) + " cannot be read as conditions: " + rule);
    }
}
