package dev.kith.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.Header;
import io.javalin.http.HttpStatus;
import java.security.MessageDigest;
import java.util.regex.Pattern;

/** Decides whether a request may use a route that is not public. */
final class Access {
    private static final String SCHEME = "Bearer ";

    /** Names that no outside DNS server controls: localhost and IP addresses. */
    private static final Pattern LOCAL_NAME = Pattern.compile("(?i)(.+\\.)?localhost|[0-9.]+|\\[.*]");

    private final HttpSettings settings;

    Access(HttpSettings settings) {
        this.settings = settings;
    }

    /** Throws the problem that refuses the request, if there is one. */
    void check(Context ctx) {
        String token = settings.token();
        if (token != null) {
            checkToken(ctx, token);
            return;
        }
        if (ctx.method().equals(HandlerType.POST) && "cross-site".equals(ctx.header("Sec-Fetch-Site"))) {
            throw new Problem(HttpStatus.FORBIDDEN, "Another site's page may not send this request.");
        }
        if (!settings.noAuth()) {
            checkHostName(ctx.req().getServerName());
        }
    }

    private static void checkToken(Context ctx, String token) {
        String header = ctx.header(Header.AUTHORIZATION);
        if (header == null || !header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
            throw new Problem(HttpStatus.UNAUTHORIZED, "Send the api-token in the header Authorization: Bearer TOKEN.");
        }
        byte[] given = header.substring(SCHEME.length()).strip().getBytes(UTF_8);
        if (!MessageDigest.isEqual(given, token.getBytes(UTF_8))) {
            throw new Problem(HttpStatus.UNAUTHORIZED, "The bearer token is not this service's api-token.");
        }
    }

    /** Loopback alone guards the data here, and a web page can get past that by pointing its own name at it. */
    private void checkHostName(String name) {
        if (!LOCAL_NAME.matcher(name).matches() && !name.equalsIgnoreCase(settings.host())) {
            throw new Problem(
                    HttpStatus.FORBIDDEN,
                    "Without api-token or --no-auth, Kith answers only under the name localhost or an IP address.");
        }
    }
}
