package dev.kith.formats.registry;

import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lets the JDK's HTTP client reach hosts such as {@code schema_registry}, whose names {@link URI} takes for none. */
public final class HostNames {
    private static final Pattern AUTHORITY = Pattern.compile("([\\w.-]+)(:\\d{1,5})?");

    private HostNames() {}

    /** The URL, with its host's present address in place of a name that the client would refuse. */
    public static URI reachable(String url) throws UnknownHostException {
        URI uri = URI.create(url);
        Matcher authority = AUTHORITY.matcher(String.valueOf(uri.getRawAuthority()));
        if (uri.getHost() != null || uri.getRawAuthority() == null || !authority.matches()) {
            return uri;
        }
        String address = InetAddress.getByName(authority.group(1)).getHostAddress();
        int start = url.indexOf("//") + 2;
        return URI.create(url.substring(0, start)
                + (address.contains(":") ? "[" + address + "]" : address)
                + url.substring(start + authority.end(1)));
    }
}
