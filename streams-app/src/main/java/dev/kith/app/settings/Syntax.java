package dev.kith.app.settings;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How one kind of value is written.
 *
 * @param label stands for the value in the help
 * @param expected completes "must be ..."
 * @param parser throws IllegalArgumentException for a value that is not as expected
 * @param mask hides the secret part of a value
 * @param isList whether a repeated flag adds to the value, instead of replacing it
 */
public record Syntax<T>(
        String label, String expected, Function<String, T> parser, UnaryOperator<String> mask, boolean isList) {
    private static final Pattern DURATION = Pattern.compile("(\\d+) ?(ms|s|m|h|d)");
    private static final Pattern SIZE = Pattern.compile("(\\d+(?:\\.\\d+)?) ?(?:([kmgt])(?:i?b)?|b)?");
    private static final Pattern KAFKA_NAME = Pattern.compile("(?!\\.\\.?$)[a-zA-Z0-9._-]{1,249}");
    private static final Duration LONGEST = Duration.ofDays(36_500);

    /** Says what is wrong more precisely than "must be ..." can. */
    static final class Mistake extends RuntimeException {
        Mistake(String message) {
            super(message);
        }
    }

    static <T> Syntax<T> of(String label, String expected, Function<String, T> parser) {
        return new Syntax<>(label, expected, parser, UnaryOperator.identity(), false);
    }

    static <T> Syntax<T> ofList(String label, String expected, Function<String, T> parser) {
        return new Syntax<>(label, expected, parser, UnaryOperator.identity(), true);
    }

    /** For a parser that says itself what is wrong. */
    static <T> Syntax<T> explained(String label, boolean isList, Function<String, T> parser) {
        Function<String, T> explaining = text -> {
            try {
                return parser.apply(text);
            } catch (IllegalArgumentException e) {
                throw new Mistake(Objects.toString(e.getMessage()));
            }
        };
        return new Syntax<>(
                label, isList ? "a comma-separated list" : "some text", explaining, UnaryOperator.identity(), isList);
    }

    /** Whether the flag alone, with no value, turns the setting on. */
    public boolean isSwitch() {
        return label.isEmpty();
    }

    Syntax<T> masked(UnaryOperator<String> mask) {
        return new Syntax<>(label, expected, parser, mask, isList);
    }

    Syntax<Optional<T>> orOff() {
        return of(
                label + "|off",
                expected + ", or off",
                text -> text.equalsIgnoreCase("off") ? Optional.empty() : Optional.of(parser.apply(text)));
    }

    static Syntax<Boolean> onOrOff() {
        return of("", "true or false", text -> {
            require(text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false"));
            return Boolean.valueOf(text);
        });
    }

    static Syntax<Integer> integer(int min, int max) {
        return of("N", "a whole number from " + min + " to " + max, text -> {
            int value = Integer.parseInt(text);
            require(value >= min && value <= max);
            return value;
        });
    }

    static Syntax<Long> anyLong() {
        return of("N", "a 64-bit whole number", Long::valueOf);
    }

    static Syntax<Double> fraction() {
        return decimal("a number from 0 to 1", value -> value >= 0 && value <= 1);
    }

    static Syntax<Double> positiveFraction() {
        return decimal("a number above 0 and at most 1", value -> value > 0 && value <= 1);
    }

    private static Syntax<Double> decimal(String expected, DoublePredicate allowed) {
        return of("X", expected, text -> {
            double value = new BigDecimal(text).doubleValue();
            require(allowed.test(value));
            return value;
        });
    }

    static Syntax<String> text(String label) {
        return of(label, "some text", Syntax::nonEmpty);
    }

    static Syntax<String> token() {
        Syntax<String> token = of("TOKEN", "printable ASCII without spaces", text -> {
            require(text.matches("[!-~]+"));
            return text;
        });
        return token.masked(text -> Secrets.MASK);
    }

    static Syntax<List<String>> names(String label) {
        return ofList(label + ",...", "a comma-separated list", Syntax::split);
    }

    static Syntax<String> kafkaName(String label) {
        return of(label, "at most 249 letters, digits, dots, dashes and underscores", text -> {
            require(KAFKA_NAME.matcher(text).matches());
            return text;
        });
    }

    static Syntax<List<String>> kafkaNames(String label) {
        Syntax<String> name = kafkaName(label);
        return ofList(
                label + ",...",
                "names of " + name.expected,
                text -> split(text).stream().map(name.parser).distinct().toList());
    }

    static Syntax<Path> folder() {
        return of("DIR", "a folder", text -> Path.of(nonEmpty(text)));
    }

    static Syntax<String> urls() {
        Syntax<String> urls = of("URL", "an http or https address", text -> {
            require(text.matches("(?i)https?://\\S+.*"));
            return text;
        });
        return urls.masked(Secrets::maskUserInfo);
    }

    /** One of the words, in any case, and with or without dashes and underscores. */
    static Syntax<String> choice(String... words) {
        return of(
                String.join("|", words),
                "one of " + String.join(", ", words),
                text -> Arrays.stream(words)
                        .filter(word -> Spelling.letters(word).equals(Spelling.letters(text)))
                        .findFirst()
                        .orElseThrow(IllegalArgumentException::new));
    }

    /** The constant that one of the words spells. */
    static <E extends Enum<E>> Syntax<E> choice(Class<E> type, String... words) {
        Syntax<String> choice = choice(words);
        return of(
                choice.label,
                choice.expected,
                choice.parser.andThen(word -> Arrays.stream(type.getEnumConstants())
                        .filter(constant -> Spelling.letters(constant.name()).equals(Spelling.letters(word)))
                        .findFirst()
                        .orElseThrow()));
    }

    static Syntax<Duration> duration() {
        return of("TIME", "a time such as 30s, 15m or 1h", text -> {
            Matcher parts = match(DURATION, text);
            long amount = Long.parseLong(parts.group(1));
            Duration duration = switch (parts.group(2)) {
                case "ms" -> Duration.ofMillis(amount);
                case "s" -> Duration.ofSeconds(amount);
                case "m" -> Duration.ofMinutes(amount);
                case "h" -> Duration.ofHours(amount);
                default -> Duration.ofDays(amount);
            };
            require(amount > 0 && duration.compareTo(LONGEST) <= 0);
            return duration;
        });
    }

    static Syntax<Long> size() {
        return of("SIZE", "a size such as 64m or 2g", text -> {
            Matcher parts = match(SIZE, text);
            int power = parts.group(2) == null ? 0 : 1 + "kmgt".indexOf(parts.group(2));
            long bytes = new BigDecimal(parts.group(1))
                    .multiply(BigDecimal.valueOf(1L << (10 * power)))
                    .toBigInteger()
                    .longValueExact();
            require(bytes > 0);
            return bytes;
        });
    }

    static List<String> split(String text) {
        return Arrays.stream(text.split(",", -1))
                .map(item -> nonEmpty(item.strip()))
                .toList();
    }

    static void require(boolean expected) {
        if (!expected) {
            throw new IllegalArgumentException();
        }
    }

    private static String nonEmpty(String text) {
        require(!text.isEmpty());
        return text;
    }

    private static Matcher match(Pattern pattern, String text) {
        Matcher matcher = pattern.matcher(text.toLowerCase(Locale.ROOT));
        require(matcher.matches());
        return matcher;
    }
}
