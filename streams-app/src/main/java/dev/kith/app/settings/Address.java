package dev.kith.app.settings;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A host and a port. An IPv6 host is held without its brackets. */
public record Address(String host, int port) {
    private static final String LOOPBACK = "127.0.0.1";
    private static final Pattern FORM =
            Pattern.compile("(?:http://)?(?:(?:\\[([\\p{XDigit}:.]+)]|([\\w.-]*)):)?(\\d{1,5})/?");

    static final Syntax<Address> SYNTAX = Syntax.of("HOST:PORT", "an address such as 127.0.0.1:8080", Address::parse)
            .masked(Secrets::maskUserInfo);

    static final Syntax<String> BROKERS =
            Syntax.ofList("HOST:PORT,...", "a list of addresses such as localhost:9092", text -> {
                List<String> brokers = Syntax.split(text);
                brokers.forEach(broker -> Syntax.require(broker.matches("\\S+:\\d{1,5}")));
                return String.join(",", brokers);
            });

    /** A port alone means loopback. */
    private static Address parse(String text) {
        Matcher parts = FORM.matcher(text);
        Syntax.require(parts.matches());
        String host = parts.group(1) != null ? parts.group(1) : parts.group(2);
        int port = Integer.parseInt(parts.group(3));
        Syntax.require(port <= 65_535);
        return new Address(host == null || host.isEmpty() ? LOOPBACK : host, port);
    }

    public boolean isWildcard() {
        return host.equals("0.0.0.0") || host.equals("::");
    }

    /** Where a client on this machine reaches a server that is bound to this address. */
    public Address reachable() {
        return isWildcard() ? new Address(LOOPBACK, port) : this;
    }

    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
