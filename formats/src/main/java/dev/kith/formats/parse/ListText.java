package dev.kith.formats.parse;

import dev.kith.engine.limits.InvalidEventException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a list from one piece of text: {@code [1, 2]}, <code>{1,2}</code>, {@code a|b}, {@code [0.1 0.2]}. */
public final class ListText {
    private static final Pattern COMMA_IN_NUMBER = Pattern.compile("\\d,\\d");

    private static final Pattern NOT_FINITE = Pattern.compile("nan|NaN|-?[iI]nf");

    /** Stands for any run of white space as the separator. */
    private static final char SPACES = ' ';

    private record Token(String text, boolean quoted) {}

    private ListText() {}

    /**
     * The items of trimmed text, with numbers as numbers. Text that is no list is its only item.
     *
     * @throws InvalidEventException if it was printed from a list, but that is nested or cut short
     */
    public static Datum.Sequence parse(String printed, DecimalMark mark) {
        String text = Wrappers.strip(printed);
        if (asJson(text) instanceof Datum.Sequence list) {
            return list;
        }
        boolean bracketed = hasBrackets(text);
        List<Token> tokens = tokens(text, bracketed, mark);
        if (!bracketed) {
            Scraps.checkUnbracketed(text);
        }
        List<@Nullable Datum> numbers = new ArrayList<>(tokens.size());
        for (Token token : tokens) {
            Datum number = token.quoted() ? null : NumberText.parseUnlessCode(token.text(), mark);
            if (bracketed && number == null && !token.quoted()) {
                Scraps.checkItem(token.text());
            }
            numbers.add(number);
        }
        boolean allNumbers = !numbers.contains(null) || tokens.stream().allMatch(ListText::isNumber);
        // Among words, as in "web|2.5", a fraction is one more word. Among forms like 1e5 and +1, it is not.
        boolean words = !bracketed && !allNumbers;
        ListBuilder list = new ListBuilder(new Allowance());
        for (int i = 0; i < tokens.size(); i++) {
            Datum number = numbers.get(i);
            if (number == null && bracketed && allNumbers && isNotFinite(tokens.get(i))) {
                number = NumberText.parse(tokens.get(i).text(), mark);
            }
            if (words && number instanceof Datum.Real whole && whole.isWhole()) {
                number = new Datum.Whole((long) whole.value());
            }
            boolean word = number instanceof Datum.Huge || (words && number instanceof Datum.Real);
            list.add(number == null || word ? new Datum.Text(tokens.get(i).text(), mark) : number);
        }
        return list.build();
    }

    /** The items of trimmed text exactly as written, or the map that it spells in JSON. */
    public static Datum parseNames(String printed) {
        String text = Wrappers.strip(printed);
        Datum json = asJson(text);
        if (json != null) {
            return json;
        }
        return new Datum.Items(tokens(text, hasBrackets(text), DecimalMark.POINT).stream()
                .filter(token -> !token.text().isEmpty())
                .<Datum>map(token -> new Datum.Text(token.text()))
                .toList());
    }

    /** Whether the trimmed text is marked as a list, by brackets or by a name such as {@code c(...)}. */
    public static boolean isBracketed(String printed) {
        return hasBrackets(Wrappers.strip(printed));
    }

    private static boolean hasBrackets(String text) {
        if (text.length() < 2 || !Brackets.opens(text) || text.charAt(text.length() - 1) != Brackets.closing(text)) {
            return false;
        }
        return text.indexOf(Brackets.closing(text)) == text.length() - 1
                || Brackets.isQuote(text.charAt(1))
                || Brackets.enclose(text);
    }

    /** JSON has escapes of its own, so it gets the first try at anything with quoted items. */
    static @Nullable Datum asJson(String text) {
        if (text.indexOf('"') < 0 || !(text.startsWith("[") || text.startsWith("{"))) {
            return null;
        }
        try {
            return JsonReader.read(text.getBytes(StandardCharsets.UTF_8), Selection.ALL);
        } catch (InvalidEventException notJson) {
            return null;
        }
    }

    private static List<Token> tokens(String text, boolean bracketed, DecimalMark mark) {
        String body = bracketed ? NumberText.trim(text.substring(1, text.length() - 1)) : text;
        int afterQuoted = body.isEmpty() ? 0 : Brackets.closingQuote(body, 0) + 1;
        if (afterQuoted > 0 && body.startsWith(",", afterQuoted)) {
            return split(body, ',');
        }
        if (afterQuoted > 0 && bracketed && body.startsWith(body.substring(0, 1), spacesEnd(body, afterQuoted))) {
            return split(body, SPACES);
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
        return !token.quoted() && (NumberText.parsePlain(token.text().replace(',', '.')) != null || isNotFinite(token));
    }

    private static boolean isNotFinite(Token token) {
        return NOT_FINITE.matcher(token.text()).matches();
    }

    private static List<Token> split(String body, char separator) {
        List<Token> tokens = new ArrayList<>();
        for (int start = spacesEnd(body, 0); start < body.length(); ) {
            if (tokens.size() == ListBuilder.MOST_ITEMS) {
                throw ListBuilder.tooLong();
            }
            start += body.startsWith("u'", start) && Brackets.closingQuote(body, start + 1) > 0 ? 1 : 0; // Python 2
            int close = Brackets.closingQuote(body, start);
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
}
