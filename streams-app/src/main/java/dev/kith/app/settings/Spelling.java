package dev.kith.app.settings;

import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the name that a user probably meant. */
public final class Spelling {
    private Spelling() {}

    /** The nearest name, if it is only a slip or two away. Case and punctuation do not count. */
    private static Optional<String> nearest(String typed, Stream<String> names) {
        String letters = letters(typed);
        int slips = letters.length() < 9 ? 1 : 2;
        return names.filter(name -> distance(letters, letters(name)) <= slips)
                .min(Comparator.comparingInt(name -> distance(letters, letters(name))));
    }

    /** The end of a message about an unknown name; empty when no name is near. */
    public static String hint(String typed, Stream<String> names) {
        return nearest(typed, names).map(name -> "; did you mean " + name + "?").orElse("");
    }

    static String letters(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[-_.]", "");
    }

    /** Edit distance, where swapping two adjacent letters is one edit. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replace, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
