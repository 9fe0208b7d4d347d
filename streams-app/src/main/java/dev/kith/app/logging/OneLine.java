package dev.kith.app.logging;

/** Makes text safe to print as part of a line. */
public final class OneLine {
    private OneLine() {}

    /** Spells out the characters that could end the line, move a terminal's cursor or reorder what is shown. */
    public static String of(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '\n' -> safe.append("\\n");
                case '\r' -> safe.append("\\r");
                case '\t' -> safe.append("\\t");
                default -> {
                    if (isUnsafe(c)) {
                        safe.append("\\u%04x".formatted((int) c));
                    } else {
                        safe.append(c);
                    }
                }
            }
        }
        return safe.toString();
    }

    private static boolean isUnsafe(char c) {
        boolean separatorOrOverride = c >= 0x2028 && c <= 0x202E;
        boolean isolate = c >= 0x2066 && c <= 0x2069;
        return Character.isISOControl(c) || separatorOrOverride || isolate;
    }
}
