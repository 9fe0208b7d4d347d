package dev.kith.app.settings;

import java.util.regex.Pattern;

/** Hides secrets before settings are shown. */
final class Secrets {
    static final String MASK = "[hidden]";

    private static final Pattern USER_INFO = Pattern.compile("(?s)^([a-zA-Z]+://)?.*@");
    private static final Pattern SECRET_KEY = Pattern.compile("(?i)pass|secret|token|key|pin|credential|jaas");
    private static final Pattern PLAIN_KEY =
            Pattern.compile("\\.(protocol|mechanism|guarantee|type|level|reset|location)$|(^|\\.)acks$");
    private static final Pattern PLAIN_VALUE = Pattern.compile("true|false|-?\\d+");

    private Secrets() {}

    static String maskUserInfo(String url) {
        return USER_INFO.matcher(url).replaceFirst("$1" + MASK + "@");
    }

    /** Plug-ins define Kafka properties of their own, so a value is hidden unless it is known to be harmless. */
    static String maskKafka(String key, String value) {
        boolean harmless = PLAIN_KEY.matcher(key).find()
                || (PLAIN_VALUE.matcher(value).matches()
                        && !SECRET_KEY.matcher(key).find());
        return harmless ? value : MASK;
    }
}
