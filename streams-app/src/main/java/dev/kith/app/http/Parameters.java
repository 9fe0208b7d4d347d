package dev.kith.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kith.engine.profile.Event;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a request's id, options and body. Whatever is wrong with one is thrown as a problem that names it. */
record Parameters(Context ctx) {
    private static final Pattern SLASH = Pattern.compile("/");

    /** The place of the id among the segments of {@code /v1/nodes/{id}}. */
    private static final int ID_SEGMENT = 3;

    Parameters {
        // Javalin would skip an option that it cannot decode, and the answer would be to another question.
        decode(Objects.requireNonNullElse(ctx.queryString(), ""));
    }

    /**
     * The node's id. The path {@code -} takes it from the option {@code id}, for ids that clients and proxies do not
     * leave alone in a path, such as {@code ..}.
     */
    String id() {
        String segment = SLASH.split(ctx.path(), -1)[ID_SEGMENT];
        String option = segment.equals("-") ? text("id") : null;
        return Event.checkId(option != null ? option : decode(segment));
    }

    /** Unlike in a query, a plus sign in a path is itself. */
    private static String decode(String text) {
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException e) {
            throw Problem.badRequest("The address is not percent-encoded: write % as %25.");
        }
    }

    @Nullable
    String text(String name) {
        List<String> values = ctx.queryParams(name);
        if (values.size() > 1) {
            throw Problem.badRequest(name + " is given more than once.");
        }
        return values.isEmpty() ? null : values.get(0);
    }

    /** A whole number from 1 to {@code max}, which must be given. */
    int number(String name, int max) {
        String text = text(name);
        long number = text != null && text.matches("[0-9]{1,18}") ? Long.parseLong(text) : 0;
        if (number < 1 || number > max) {
            throw wrong(name, "a whole number from 1 to " + max, text);
        }
        return (int) number;
    }

    int number(String name, int max, int fallback) {
        return text(name) == null ? fallback : number(name, max);
    }

    boolean flag(String name) {
        return choice(name, List.of(false, true));
    }

    /** The choice whose name is given, in any case; the first if none is. */
    <T> T choice(String name, List<T> choices) {
        String text = text(name);
        List<String> names = choices.stream()
                .map(choice -> choice.toString().toLowerCase(Locale.ROOT))
                .toList();
        int index = text == null ? 0 : names.indexOf(text.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw wrong(name, String.join(" or ", names), text);
        }
        return choices.get(index);
    }

    /** The body, of which no more is read than it takes to see that it is too large. */
    byte[] body(int maxBytes) {
        try {
            if (ctx.req().getContentLengthLong() <= maxBytes) {
                byte[] body = ctx.req().getInputStream().readNBytes(maxBytes + 1);
                if (body.length <= maxBytes) {
                    return body;
                }
            }
        } catch (IOException e) {
            throw Problem.badRequest("The body did not arrive whole.");
        }
        throw new Problem(HttpStatus.CONTENT_TOO_LARGE, "A body has at most " + maxBytes + " bytes.");
    }

    private static Problem wrong(String name, String expected, @Nullable String given) {
        return Problem.badRequest(
                name + " must be " + expected + (given == null ? ", and is missing." : ", not \"" + given + "\"."));
    }
}
