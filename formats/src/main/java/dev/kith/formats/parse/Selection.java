package dev.kith.formats.parse;

import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fields of a record that are worth parsing. Readers step over the others. */
public final class Selection {
    public static final Selection ALL = new Selection();

    private final Map<String, Selection> children = new HashMap<>();

    private Selection() {}

    /** Selects all that lies at or below the dotted paths. A dot may also be part of one field's name. */
    public static Selection of(Collection<String> paths) {
        Selection selection = new Selection();
        paths.forEach(path -> selection.add(fold(path)));
        return selection;
    }

    /** The form in which {@code " Release Year"}, {@code "release_year"} and {@code "releaseYear"} are one name. */
    public static String fold(String name) {
        if (isPlain(name)) {
            return name;
        }
        String lower = NumberText.trim(name).toLowerCase(Locale.ROOT);
        StringBuilder folded = new StringBuilder(lower.length());
        for (int i = 0; i < lower.length(); i++) {
            char c = lower.charAt(i);
            boolean betweenWords = i > 0
                    && i < lower.length() - 1
                    && lower.charAt(i + 1) != '.'
                    && (c == ' ' || c == '_' || c == '-')
                    && Character.isLetterOrDigit(lower.charAt(i - 1))
                    && !(Character.isDigit(lower.charAt(i - 1)) && Character.isDigit(lower.charAt(i + 1)));
            if (!betweenWords) {
                folded.append(c);
            }
        }
        return folded.toString();
    }

    /** What is selected within a field, or null if the field is not needed. */
    public @Nullable Selection within(String field) {
        if (isAll()) {
            return this;
        }
        Selection child = children.get(field);
        return child != null ? child : children.get(fold(field));
    }

    static boolean isPlain(String name) {
        for (int i = name.startsWith("_") ? 1 : 0; i < name.length(); i++) {
            if (name.charAt(i) < 'a' || name.charAt(i) > 'z') {
                return false;
            }
        }
        return true;
    }

    private void add(String path) {
        if (isAll()) {
            return;
        }
        children.put(path, ALL);
        for (int dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
            String rest = path.substring(dot + 1);
            if (DottedPath.startsWithIndex(rest)) {
                children.put(path.substring(0, dot), ALL); // readers do not count a list's items
            } else {
                children.computeIfAbsent(path.substring(0, dot), name -> new Selection())
                        .add(rest);
            }
        }
    }

    private boolean isAll() {
        return equals(ALL);
    }
}
