package dev.kith.formats.registry;

import com.fasterxml.jackson.databind.JsonNode;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.registry.Transport.Answer;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Asks a registry for its entries, and tells its verdict that there is none ({@link InvalidEventException}) from a
 * failure that says nothing of the entry ({@link RegistryUnavailableException}).
 */
final class Lookup {
    private static final Pattern ID = Pattern.compile(Framing.IDS + "(\\d{1,18})");
    private static final long FAR_BEYOND = 1_000_000;

    private final RegistryHttp http;
    private final Apicurio apicurio;

    /** For each subject, a request that the registry has granted. */
    private final Map<String, String> granted = new ConcurrentHashMap<>();

    private final AtomicLong highestId = new AtomicLong();
    private volatile @Nullable String knownPath;

    Lookup(RegistryHttp http) {
        this.http = http;
        this.apicurio = new Apicurio(http, this::isRegistry);
    }

    /** Notes a path at which the registry has a schema. */
    void remember(String path) {
        knownPath = path;
        highestId.accumulateAndGet(idIn(path), Math::max);
    }

    /**
     * Whether the id lies so far beyond all known ones that it is no new schema's. Binary keys, such as UUIDs, that
     * happen to start with a zero byte give such ids.
     */
    boolean isFarFetched(SchemaName name) {
        return idIn(name.path()) > highestId.get() + FAR_BEYOND;
    }

    private static long idIn(String path) {
        Matcher id = ID.matcher(path);
        return id.lookingAt() ? Long.parseLong(id.group(1)) : 0;
    }

    /**
     * The entry that a record names.
     *
     * @param thorough whether to ask without the subject even after a plain "not found": a producer may name its
     *     subjects otherwise, and not every registry looks beyond the one that is given
     */
    JsonNode entry(SchemaName name, boolean thorough) {
        if (Apicurio.serves(name.path())) {
            return apicurio.entry(name.path());
        }
        String subject = name.subject();
        boolean narrowed = subject != null && name.path().startsWith(Framing.IDS);
        String request = name.path() + (subject != null && narrowed ? "?subject=" + RegistryHttp.encode(subject) : "");
        Answer answer = http.get(request);
        boolean isClientError = answer.status() == 400 || answer.status() == 403 || answer.status() == 404;
        if (narrowed && isClientError && (thorough || !saysNotFound(answer))) {
            request = name.path();
            answer = http.get(request);
        }
        if (answer.status() == 403) {
            throw forbidden(name, answer);
        }
        JsonNode entry = entryIn(answer, name.path());
        granted.put(Objects.toString(subject, ""), request);
        remember(request);
        return entry;
    }

    /** An entry that another one refers to. It exists, so a refusal to show it is no verdict. */
    JsonNode referenced(String path) {
        if (Apicurio.serves(path)) {
            return apicurio.entry(path);
        }
        Answer answer = http.get(path);
        if (answer.status() == 403) {
            throw http.failure(answer, "does not let Kith read the referenced schema at " + path);
        }
        return entryIn(answer, path);
    }

    private JsonNode entryIn(Answer answer, String path) {
        if (answer.status() == 200 && answer.body().path("schema").isTextual()) {
            return answer.body();
        }
        if (saysNotFound(answer) || (answer.status() == 404 && isRegistry())) {
            throw new InvalidEventException("the schema registry has no schema at " + path);
        }
        throw http.unexpected(answer);
    }

    /** A proxy before a dead registry also says 404, but without a code like 40403. */
    static boolean saysNotFound(Answer answer) {
        return answer.status() == 404 && answer.body().path("error_code").asInt() / 100 == 404;
    }

    private boolean isRegistry() {
        String known = knownPath;
        Answer answer = http.get(known != null ? known : "/schemas/types");
        return answer.status() == 200 && answer.body().isContainerNode();
    }

    /**
     * Redpanda answers 403 for an id that does not exist, just as it does for wrong credentials or a missing right. The
     * record is at fault only if Kith may, at this moment, read what its topic usually names.
     */
    private RuntimeException forbidden(SchemaName name, Answer refusal) {
        String subject = name.subject();
        String known = knownPath;
        String earlier = known != null && isFarFetched(name) ? known : granted.get(Objects.toString(subject, ""));
        if ((earlier != null && isGranted(earlier))
                || (subject != null && isGranted(RegistryHttp.subjectPath(subject) + "/versions/latest"))) {
            return new InvalidEventException(
                    "the schema registry has no schema at " + name.path() + " that Kith may read");
        }
        return subject == null
                ? http.unexpected(refusal)
                : http.failure(refusal, "refused Kith's credentials, or they lack the right to read " + subject);
    }

    /** Rights are checked first, so "not found" also shows that Kith has them. */
    private boolean isGranted(String request) {
        Answer answer = http.get(request);
        return switch (answer.status()) {
            case 200, 404 -> true;
            case 403 -> false;
            default -> throw http.unexpected(answer);
        };
    }
}
