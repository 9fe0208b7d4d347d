package dev.kith.formats.registry;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An address from the settings.
 *
 * @param url without credentials, so that messages can show it
 * @param userInfo the {@code user:password} that it had, decoded
 */
record Endpoint(String url, @Nullable String userInfo) {
    private static final Pattern AUTHORITY = Pattern.compile("(?:([^@]*)@)?(([\\w.-]+|\\[[^]]+])(?::\\d{1,5})?)");

    /** Throws an {@link IllegalArgumentException} that names the setting, and quotes nothing of the text. */
    static Endpoint parse(String setting, String text) {
        String refusal = setting + " must be an http:// or https:// address, with any special characters in a password"
                + " percent-encoded";
        URI uri;
        try {
            uri = new URI(text.strip());
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(refusal); // without the cause, which quotes the password
        }
        String scheme = Objects.toString(uri.getScheme()).toLowerCase(Locale.ROOT);
        Matcher authority = AUTHORITY.matcher(Objects.toString(uri.getRawAuthority(), ""));
        if (!scheme.matches("https?") || !authority.matches()) {
            throw new IllegalArgumentException(refusal);
        }
        if (uri.getHost() == null && scheme.equals("https")) {
            throw new IllegalArgumentException("the host name in " + setting + " is not one that Java's TLS can check a"
                    + " certificate against; use a name without _");
        }
        String user = authority.group(1);
        return new Endpoint(
                scheme + "://" + authority.group(2) + uri.getRawPath(),
                user == null ? null : URLDecoder.decode(user.replace("+", "%2B"), StandardCharsets.UTF_8));
    }

    /** Leaves the credentials out. */
    @Override
    public String toString() {
        return url;
    }
}
