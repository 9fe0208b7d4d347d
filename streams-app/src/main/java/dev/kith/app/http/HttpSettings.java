package dev.kith.app.http;

import java.net.InetAddress;
import java.net.UnknownHostException;
import org.jspecify.annotations.Nullable;

/**
 * Where the HTTP server listens, and whom it answers.
 *
 * @param port 0 for any free one
 * @param token the bearer token that requests must carry, or null for none
 * @param noAuth whether the operator chose to serve everyone without a token
 */
public record HttpSettings(String host, int port, @Nullable String token, boolean noAuth) {
    /** Throws IllegalArgumentException with one sentence if the settings are unusable, or break the bind rule. */
    public HttpSettings {
        if (token != null && !token.matches("[!-~]+")) {
            throw new IllegalArgumentException("api-token must be printable ASCII without spaces, and not empty.");
        }
        if (!resolve(host).isLoopbackAddress() && token == null && !noAuth) {
            throw new IllegalArgumentException("Listening on " + host
                    + " opens the API to other machines: set api-token, or pass --no-auth to serve without one.");
        }
    }

    static InetAddress resolve(String host) {
        try {
            return InetAddress.getAllByName(host)[0];
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException("The host " + host + " in the http setting is unknown.", e);
        }
    }

    /** The host as it stands in a URL. */
    String urlHost() {
        return host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
    }

    /** Leaves the token out, so that it reaches no log. */
    @Override
    public String toString() {
        return urlHost() + ":" + port;
    }
}
