package dev.kith.formats.registry;

import dev.kith.formats.registry.Transport.Answer;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Access tokens by OAuth's client credentials grant (RFC 6749, section 4.4). One is fetched when it is needed. */
final class OAuthTokens {
    private static final String ISSUER = "bearer.auth.issuer.endpoint.url";
    private static final long USUAL_LIFE_SECONDS = 300;
    private static final long LONGEST_LIFE_SECONDS = Duration.ofDays(1).toSeconds();

    /** The share of its life for which a token is used. */
    private static final double USED_SHARE = 0.8;

    private final Transport transport;
    private final Endpoint issuer;
    private final Map<String, String> headers;
    private final String form;
    private volatile @Nullable Token token;

    private record Token(String text, long renewAtNanos) {}

    /** With {@code inherits}, what the registry's settings leave open is taken from those of the Kafka clients. */
    OAuthTokens(RegistrySettings settings, boolean inherits, Transport transport) {
        this.transport = transport;
        String url = settings.option(ISSUER);
        if (url == null && inherits) {
            url = settings.kafka().get("sasl.oauthbearer.token.endpoint.url");
        }
        String id = login(settings, inherits, "client.id", "clientId");
        String secret = login(settings, inherits, "client.secret", "clientSecret");
        String scope = login(settings, inherits, "scope", "scope");
        if (url == null || id == null || secret == null) {
            throw new IllegalArgumentException("OAuth for the schema registry needs " + ISSUER
                    + ", bearer.auth.client.id and bearer.auth.client.secret");
        }
        issuer = Endpoint.parse(ISSUER, url);
        headers = Map.of(
                "Authorization", Credentials.basic(id + ":" + secret),
                "Accept", "application/json",
                "Content-Type", "application/x-www-form-urlencoded");
        form = "grant_type=client_credentials"
                + (scope == null ? "" : "&scope=" + URLEncoder.encode(scope.strip(), StandardCharsets.UTF_8));
    }

    String current() {
        Token known = token;
        if (known == null || System.nanoTime() - known.renewAtNanos() >= 0) {
            known = fetch();
            token = known;
        }
        return known.text();
    }

    void discard() {
        token = null;
    }

    private Token fetch() {
        String server = "the OAuth server at " + issuer;
        Answer answer = transport.send(server, issuer.url(), headers, form);
        String text = answer.body().path("access_token").asText();
        if (answer.status() != 200 || !Credentials.fitsAHeader(text)) {
            throw new RegistryUnavailableException(
                    server + " gave no token for the schema registry (HTTP " + answer.status() + ")",
                    false,
                    answer.retryAfter());
        }
        long seconds = answer.body().path("expires_in").asLong(USUAL_LIFE_SECONDS);
        Duration life = Duration.ofSeconds(Math.max(0, Math.min(seconds, LONGEST_LIFE_SECONDS)));
        return new Token(text, System.nanoTime() + (long) (USED_SHARE * life.toNanos()));
    }

    private static @Nullable String login(RegistrySettings settings, boolean inherits, String name, String inJaas) {
        String own = settings.option("bearer.auth." + name);
        if (own != null || !inherits) {
            return own;
        }
        String key = name.equals("scope") ? "sasl.oauthbearer.scope" : "sasl.oauthbearer.client.credentials." + name;
        return settings.kafka().containsKey(key) ? settings.kafka().get(key) : settings.jaasOption(inJaas);
    }
}
