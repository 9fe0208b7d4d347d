package dev.kith.formats.parse;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kith.engine.limits.InvalidEventException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The steps of a dotted name that lead into a list, or into a string that holds JSON. */
final class DottedPath {
    private static final Pattern INDEX = Pattern.compile("(\\d{1,9})(?:\\.|\\z)");

    private DottedPath() {}

    static boolean startsWithIndex(String path) {
        return INDEX.matcher(path).lookingAt();
    }

    /** What lies at the path below a value. A list that is too short has null there. */
    static @Nullable Datum within(Datum parent, String path, boolean folded) {
        if (parent instanceof Datum.Struct struct) {
            return struct.find(path, folded);
        }
        Matcher index = INDEX.matcher(path);
        if (!(parent instanceof Datum.Sequence list) || !index.lookingAt()) {
            return parent == Datum.Blank.NULL ? parent : null;
        }
        int at = Integer.parseInt(index.group(1));
        Datum item = at < list.items().size() ? list.items().get(at) : Datum.Blank.NULL;
        if (index.end(1) == path.length()) {
            return item;
        }
        Datum next = item instanceof Datum.Text text ? json(index.group(1), text) : item;
        return within(next, path.substring(index.end()), folded);
    }

    /** The record or list that the text holds, null for no text, and else the text. */
    static Datum json(String name, Datum.Text text) {
        String trimmed = NumberText.trim(text.value());
        if (trimmed.isEmpty() || trimmed.equals("null")) {
            return Datum.Blank.NULL;
        }
        try {
            return trimmed.startsWith("{") || trimmed.startsWith("[")
                    ? JsonReader.read(trimmed.getBytes(UTF_8), Selection.ALL)
                    : text;
        } catch (InvalidEventException e) {
            throw new InvalidEventException(Wording.shorten(name) + ": " + e.getMessage(), e);
        }
    }
}
