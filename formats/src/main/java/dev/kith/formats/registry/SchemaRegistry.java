package dev.kith.formats.registry;

import dev.kith.engine.limits.InvalidEventException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Looks up and registers schemas. Safe for many threads.
 *
 * <p>A schema never changes, so each is fetched once. No method waits to try again: each throws {@link
 * RegistryUnavailableException} unless the registry itself has given a verdict.
 *
 * <p>{@link #schemaAt} takes the registry's first word for it that a schema is unknown. A caller that rejects events for
 * good finds out beforehand what each is {@link #lacking}, and has that {@link #settle settled}.
 */
public final class SchemaRegistry {
    /** Set while this thread tries a decoding out. */
    private static final ThreadLocal<Trial> TRIALS = new ThreadLocal<>();

    private final Registration registration;
    private final RegistryHttp http;
    private final Lookup lookup;
    private final Interpreter interpreter;
    private final LongSupplier nanoTime;
    private final MissingSchemas misses;
    private final Map<SchemaName, RegisteredSchema> schemas = new ConcurrentHashMap<>();

    private static final class Trial {
        final Duration held;

        @Nullable
        SchemaName lacking;

        Trial(Duration held) {
            this.held = held;
        }
    }

    /** Throws {@link IllegalArgumentException} if the settings cannot work. Connects to nothing yet. */
    public SchemaRegistry(RegistrySettings settings) {
        this(settings, System::nanoTime);
    }

    SchemaRegistry(RegistrySettings settings, LongSupplier nanoTime) {
        this.http = new RegistryHttp(settings);
        this.registration = Registration.of(http, settings);
        this.lookup = new Lookup(http);
        this.interpreter = new Interpreter(lookup);
        this.nanoTime = nanoTime;
        this.misses = new MissingSchemas(nanoTime);
    }

    /**
     * Adds the schema to a subject unless it is there, and returns its id.
     *
     * @throws RegistryRefusedException if it is not there, and is incompatible or Kith may not add it
     */
    public int register(String subject, Schema schema) {
        int id = registration.idOf(subject, schema);
        lookup.remember(Framing.path(id));
        return id;
    }

    /** The Avro schema with this id. Throws {@link InvalidEventException} if there is none. */
    public Schema avroSchema(int id) {
        if (schemaAt(new SchemaName(Framing.path(id), null)) instanceof RegisteredSchema.Avro avro) {
            return avro.schema();
        }
        throw new InvalidEventException("the registry's schema " + id + " is not a usable Avro schema");
    }

    /** Throws {@link InvalidEventException} if there is no such schema. */
    public RegisteredSchema schemaAt(SchemaName name) {
        RegisteredSchema schema = schemas.get(name);
        if (schema != null) {
            return schema;
        }
        Trial trial = TRIALS.get();
        if (trial != null && trial.lacking == null && !misses.isSettled(name, trial.held)) {
            trial.lacking = name;
        }
        if (trial != null && trial.lacking != null) {
            throw new InvalidEventException("the schema is not here yet");
        }
        String reason = misses.reason(name, trial == null ? Duration.ZERO : trial.held);
        if (reason != null) {
            throw new InvalidEventException(reason);
        }
        return fetch(name, true);
    }

    /**
     * Tries a decoding out, without asking the registry anything.
     *
     * @param held how long the record has been held back; a verdict from that time is as good as a new one
     * @return the schema that must be {@link #settle settled} first; null if decoding will succeed, or fail for good
     */
    public @Nullable SchemaName lacking(Runnable decoding, Duration held) {
        Trial trial = new Trial(held);
        TRIALS.set(trial);
        try {
            decoding.run();
            return trial.lacking;
        } catch (InvalidEventException failed) {
            return trial.lacking;
        } finally {
            TRIALS.remove();
        }
    }

    /** Asks for the schema if that is due. Returns false while it is missing and may yet turn up: call again later. */
    public boolean settle(SchemaName name) {
        if (schemas.containsKey(name) || misses.isSettled(name, Duration.ZERO)) {
            return true;
        }
        MissingSchemas.Look look = lookup.isFarFetched(name) ? MissingSchemas.Look.LAST : misses.due(name);
        if (look == MissingSchemas.Look.NOT_YET) {
            return false;
        }
        try {
            fetch(name, look == MissingSchemas.Look.LAST);
            return true;
        } catch (InvalidEventException missing) {
            return look == MissingSchemas.Look.LAST;
        }
    }

    private RegisteredSchema fetch(SchemaName name, boolean thorough) {
        long start = nanoTime.getAsLong();
        try {
            RegisteredSchema schema = interpreter.interpret(lookup.entry(name, thorough));
            schemas.put(name, schema);
            misses.remove(name);
            return schema;
        } catch (InvalidEventException missing) {
            misses.add(name, String.valueOf(missing.getMessage()), start, lookup.isFarFetched(name));
            http.moveOn();
            throw missing;
        }
    }
}
