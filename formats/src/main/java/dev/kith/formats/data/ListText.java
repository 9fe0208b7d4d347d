package dev.kith.formats.data;

import dev.kith.engine.profile.InvalidEventException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a list from one piece of text: {@code [1, 2]}, <code>{1,2}</code>, {@code a|b}, {@code [0.1 0.2]}. */
public final class ListText {
    private static final String OPENING = "[{(";
    private static final String CLOSING = "]})";
    private static final Pattern COMMA_IN_NUMBER = Pattern.compile("\\d,\\d");

    /** Stands for any run of white space as the separator. */
    private static final char SPACES = ' ';

    private record Token(String text, boolean quoted) {}

    private ListText() {}

    /** The items of trimmed text, with numbers as numbers. Text that is no list is its only item. */
    public static Datum.Sequence parse(String text, DecimalMark mark) {
        if (asJson(text) instanceof Datum.Sequence list) {
            return list;
        }
        List<Token> tokens = tokens(text, mark);
        List<@Nullable Datum> numbers = new ArrayList<>(tokens.size());
        for (Token token : tokens) {
            numbers.add(token.quoted() ? null : NumberText.parseUnlessCode(token.text(), mark));
        }
        // Among words, as in "web|2.5", a fraction is one more word. Among forms like 1e5 and +1, it is not.
        boolean words = !isBracketed(text) && tokens.stream().anyMatch(token -> !isNumber(token));
        ListBuilder list = new ListBuilder(new Allowance());
        for (int i = 0; i < tokens.size(); i++) {
            Datum number = numbers.get(i);
            if (words && number instanceof Datum.Real whole && whole.isWhole()) {
                number = new Datum.Whole((long) whole.value());
            }
            boolean word = number instanceof Datum.Huge || (words && number instanceof Datum.Real);
            list.add(number == null || word ? new Datum.Text(tokens.get(i).text(), mark) : number);
        }
        return list.build();
    }

    /** The items of trimmed text exactly as written, or the map that it spells in JSON. */
    public static Datum parseNames(String text) {
        Datum json = asJson(text);
        if (json != null) {
            return json;
        }
        return new Datum.Items(tokens(text, DecimalMark.POINT).stream()
                .filter(token -> !token.text().isEmpty())
                .<Datum>map(token -> new Datum.Text(token.text()))
                .toList());
    }

    /** Whether one pair of brackets encloses all of the trimmed text. */
    public static boolean isBracketed(String text) {
        int kind = text.length() < 2 ? -1 : OPENING.indexOf(text.charAt(0));
        if (kind < 0 || text.charAt(text.length() - 1) != CLOSING.charAt(kind)) {
            return false;
        }
        return text.indexOf(CLOSING.charAt(kind)) == text.length() - 1 || isQuote(text.charAt(1));
    }

    /** JSON has escapes of its own, so it gets the first try at anything with quoted items. */
    private static @Nullable Datum asJson(String text) {
        if (text.indexOf('"') < 0 || !(text.startsWith("[") || text.startsWith("{"))) {
            return null;
        }
        try {
            return JsonReader.read(text.getBytes(StandardCharsets.UTF_8), Selection.ALL);
        } catch (InvalidEventException notJson) {
            return null;
        }
    }

    private static List<Token> tokens(String text, DecimalMark mark) {
        boolean bracketed = isBracketed(text);
        String body = bracketed ? NumberText.trim(text.substring(1, text.length() - 1)) : text;
        int afterQuoted = body.isEmpty() ? 0 : closingQuote(body, 0) + 1;
        if (afterQuoted > 0 && body.startsWith(",", afterQuoted)) {
            return split(body, ',');
        }
        for (char separator : new char[] {'|', ';'}) {
            List<Token> tokens = body.indexOf(separator) < 0 ? List.of() : split(body, separator);
            if (tokens.size() > 1 || (tokens.size() == 1 && body.charAt(body.length() - 1) == separator)) {
                return tokens;
            }
        }
        if (body.indexOf(',') < 0
                || (mark.isComma() && COMMA_IN_NUMBER.matcher(body).find())) {
            List<Token> spaced = split(body.replace(", ", " "), SPACES);
            if (areValues(spaced, bracketed)) {
                return spaced;
            }
        }
        return split(body, ',');
    }

    /** Spaces separate numbers and quoted items, as NumPy prints them, but not the words of a name. */
    private static boolean areValues(List<Token> tokens, boolean bracketed) {
        if (tokens.size() < 2) {
            return false;
        }
        return tokens.stream()
                .limit(bracketed ? 2 : tokens.size())
                .allMatch(token -> token.quoted() || isNumber(token));
    }

    private static boolean isNumber(Token token) {
        return !token.quoted() && NumberText.parsePlain(token.text().replace(',', '.')) != null;
    }

    private static List<Token> split(String body, char separator) {
        List<Token> tokens = new ArrayList<>();
        for (int start = spacesEnd(body, 0); start < body.length(); ) {
            if (tokens.size() == ListBuilder.MOST_ITEMS) {
                throw ListBuilder.tooLong();
            }
            int close = closingQuote(body, start);
            int end = separatorAt(body, Math.max(start, close), separator);
            if (close > start && spacesEnd(body, close + 1) >= end) {
                tokens.add(new Token(body.substring(start + 1, close).replaceAll("\\\\(.)", "$1"), true));
            } else {
                end = separatorAt(body, start, separator);
                tokens.add(new Token(NumberText.trim(body.substring(start, end)), false));
            }
            start = spacesEnd(body, end + 1);
        }
        return tokens;
    }

    /** Where the quote that opens here closes, or -1. */
    private static int closingQuote(String body, int start) {
        char quote = body.charAt(start);
        for (int i = start + 1; isQuote(quote) && i < body.length(); i += body.charAt(i) == '\\' ? 2 : 1) {
            if (body.charAt(i) == quote) {
                return i;
            }
        }
        return -1;
    }

    private static int separatorAt(String body, int from, char separator) {
        int at = from;
        while (at < body.length()
                && (separator == SPACES ? !NumberText.isSpace(body.charAt(at)) : body.charAt(at) != separator)) {
            at++;
        }
        return at;
    }

    private static int spacesEnd(String body, int from) {
        int end = from;
        while (end < body.length() && NumberText.isSpace(body.charAt(end))) {
            end++;
        }
        return end;
    }

    private static boolean isQuote(char c) {
        return c == '"' || c == '\'';
    }
}
