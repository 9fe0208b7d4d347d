package dev.kith.formats.parse;

/** What separates a number's fraction in some text, as far as the text around it shows. */
public enum DecimalMark {
    POINT,
    COMMA,
    /** Nothing shows. {@code 1.234} has a fraction, as programs write it, and {@code 1,234} is ambiguous. */
    UNKNOWN,
    /** Other columns have decimal commas. {@code 1,234} has a fraction, and {@code 1.234} is ambiguous. */
    LIKELY_COMMA;

    public boolean isComma() {
        return this == COMMA || this == LIKELY_COMMA;
    }
}
