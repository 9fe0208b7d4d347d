package dev.kith.formats.registry;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The headers that tell a registry who asks, from the settings that Confluent's client has for them. */
final class Credentials {
    private static final String BASIC_SOURCE = "basic.auth.credentials.source";
    private static final String BEARER_SOURCE = "bearer.auth.credentials.source";
    private static final String INHERITED_OAUTH = "SASL_OAUTHBEARER_INHERIT";
    private static final String AUTHORIZATION = "Authorization";

    private final Map<String, String> fixed = new HashMap<>();
    private final @Nullable OAuthTokens tokens;

    /** Throws {@link IllegalArgumentException} if the settings cannot work. */
    Credentials(RegistrySettings settings, Transport transport) {
        String basic = choice(settings, BASIC_SOURCE, List.of("URL", "USER_INFO", "SASL_INHERIT"));
        String bearer = choice(settings, BEARER_SOURCE, List.of("STATIC_TOKEN", "OAUTHBEARER", INHERITED_OAUTH));
        boolean inherits = bearer.equals(INHERITED_OAUTH);
        tokens = inherits || bearer.equals("OAUTHBEARER") ? new OAuthTokens(settings, inherits, transport) : null;

        String user = basic.equals("SASL_INHERIT") ? saslUser(settings) : settings.option("basic.auth.user.info");
        String token = headerText(settings, "bearer.auth.token");
        if (user != null) {
            fixed.put(AUTHORIZATION, basic(user));
        } else if (token != null) {
            fixed.put(AUTHORIZATION, "Bearer " + token);
        }
        String pool = headerText(settings, "bearer.auth.identity.pool.id");
        add(
                "Confluent-Identity-Pool-Id",
                pool == null && inherits ? settings.jaasOption("extension_identityPoolId") : pool);
        add("target-sr-cluster", headerText(settings, "bearer.auth.logical.cluster"));
    }

    static String basic(String userInfo) {
        return "Basic " + Base64.getEncoder().encodeToString(userInfo.getBytes(StandardCharsets.UTF_8));
    }

    static boolean fitsAHeader(String text) {
        return text.matches("\\p{Graph}+");
    }

    /** Throws {@link RegistryUnavailableException} if a token is needed and cannot be had. */
    Map<String, String> headers(Endpoint server) {
        Map<String, String> headers = new HashMap<>(fixed);
        if (tokens != null) {
            headers.put(AUTHORIZATION, "Bearer " + tokens.current());
        } else if (server.userInfo() != null) {
            headers.put(AUTHORIZATION, basic(server.userInfo()));
        }
        return headers;
    }

    /** Notes that the registry did not accept them, as when a token was revoked. */
    void refused() {
        if (tokens != null) {
            tokens.discard();
        }
    }

    private void add(String header, @Nullable String value) {
        if (value != null) {
            fixed.put(header, value);
        }
    }

    private static String saslUser(RegistrySettings settings) {
        String name = settings.jaasOption("username");
        String password = settings.jaasOption("password");
        if (name == null || password == null) {
            throw new IllegalArgumentException("SASL_INHERIT needs a username and a password in sasl.jaas.config");
        }
        return name + ":" + password;
    }

    private static @Nullable String headerText(RegistrySettings settings, String name) {
        String text = settings.option(name);
        if (text != null && !fitsAHeader(text)) {
            throw new IllegalArgumentException(name + " may hold only visible ASCII characters");
        }
        return text;
    }

    /** The first choice is the default. */
    private static String choice(RegistrySettings settings, String name, List<String> choices) {
        String given = settings.option(name);
        String choice = given == null ? choices.get(0) : given.strip().toUpperCase(Locale.ROOT);
        if (!choices.contains(choice)) {
            throw new IllegalArgumentException(name + " must be one of " + String.join(", ", choices));
        }
        return choice;
    }
}
