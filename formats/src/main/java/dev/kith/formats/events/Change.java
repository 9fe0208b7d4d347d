package dev.kith.formats.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.fields.ConnectTypes;
import dev.kith.formats.fields.Values;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.NumberText;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * A record's value out of its envelopes: one flat row, and what to do with it.
 *
 * @param before the row that a database update replaced, if the envelope has it
 */
record Change(Operation operation, Datum.Struct row, Datum.@Nullable Struct before, Origin origin) {
    static final String OPERATION = "_op";
    static final String ADD = "_add";
    static final String REMOVE = "_remove";

    /** What Debezium's transformation that flattens envelopes puts in a deleted row. */
    static final String DELETED = "__deleted";

    /** Where that transformation can keep the envelope's {@code op}, as a field or a header. */
    static final String FLAT_OP = "__op";

    private static final String DEBEZIUM_HEADER = "__debezium.context.connectorName";
    private static final String OLD_KEY_HEADER = "__debezium.oldkey";

    enum Operation {
        REPLACE,
        PATCH,
        DELETE,
        /** A database row is gone. That deletes the node, unless the node collects many rows. */
        DELETE_ROW,
        /** The same, with only the record's key to go by. */
        TOMBSTONE
    }

    /** What made the row. */
    enum Origin {
        /** Not Debezium, as far as the record shows. */
        OTHER,
        /** A database change that has all of its columns. */
        INSERT,
        UPDATE,
        /** An update of the primary key, which Debezium sends as a delete and then this. */
        KEY_CHANGE,
        /** An insert or an update. */
        FLATTENED
    }

    /** A record that has the id field itself is never taken for an envelope. Null is a tombstone. */
    static Change of(@Nullable Datum value, @Nullable Headers headers, EventSettings settings) {
        Datum payload = value == null ? Datum.Blank.NULL : withoutSchema(value, settings);
        if (payload == Datum.Blank.NULL && value != Datum.Blank.NULL) {
            return deletion(Operation.TOMBSTONE, null);
        }
        if (!(payload instanceof Datum.Struct record)) {
            throw new InvalidEventException("an event is a record of fields, not " + payload.describe());
        }
        boolean envelope = (record.get("after") != null || record.get("before") != null || record.get("source") != null)
                && lacksId(record, settings);
        if (envelope && record.get("op") instanceof Datum.Text op) {
            return ofDebezium(op, record, headers);
        }
        return ofFlat(record, headers);
    }

    /** Takes off the wrapper that Kafka Connect's JSON converter puts around keys and values. */
    static Datum withoutSchema(Datum value, EventSettings settings) {
        if (value instanceof Datum.Struct record && record.get("schema") != null) {
            Datum payload = record.get("payload");
            if (payload != null && lacksId(record, settings)) {
                return ConnectTypes.withDecimals(payload, record.get("schema"));
            }
        }
        return value;
    }

    boolean deletes() {
        return operation != Operation.REPLACE && operation != Operation.PATCH;
    }

    private static boolean lacksId(Datum.Struct record, EventSettings settings) {
        return settings.idFields().stream().anyMatch(field -> record.findExactly(field) == null);
    }

    private static Change deletion(Operation operation, Datum.@Nullable Struct row) {
        return new Change(operation, row == null ? new Datum.Struct(Map.of()) : row, null, Origin.OTHER);
    }

    private static Change ofDebezium(Datum.Text op, Datum.Struct envelope, @Nullable Headers headers) {
        Datum.Struct before = row(envelope.get("before"));
        return switch (op.value()) {
            case "r", "c", "u" -> {
                Datum.Struct after = row(envelope.get("after"));
                if (after == null) {
                    throw new InvalidEventException("the Debezium event has no row in its after field"
                            + (envelope.get("updateDescription") == null
                                    ? ""
                                    : "; set the connector's capture.mode to change_streams_update_full"));
                }
                boolean document = envelope.get("after") instanceof Datum.Text;
                yield new Change(
                        Operation.REPLACE, after, before, document ? Origin.INSERT : origin(op.value(), headers));
            }
            case "d" -> deletion(Operation.DELETE_ROW, before);
            case "t" -> throw new InvalidEventException("a Debezium truncate names no node, so nothing was deleted");
            default -> throw new InvalidEventException("the Debezium operation " + op.describe() + " changes no row");
        };
    }

    private static Datum.@Nullable Struct row(@Nullable Datum field) {
        if (field instanceof Datum.Text document) {
            return MongoDocument.parse(document.value());
        }
        return field instanceof Datum.Struct row ? row : null;
    }

    private static Change ofFlat(Datum.Struct row, @Nullable Headers headers) {
        Datum deleted = row.get(DELETED);
        String op = row.get(FLAT_OP) instanceof Datum.Text text ? text.value() : header(headers, FLAT_OP);
        if ("d".equals(op)
                || new Datum.Flag(true).equals(deleted)
                || (deleted instanceof Datum.Text text && text.value().equalsIgnoreCase("true"))) {
            return deletion(Operation.DELETE_ROW, row);
        }
        boolean debezium = op != null
                || deleted != null
                || (headers != null && headers.lastHeader(DEBEZIUM_HEADER) != null)
                || header(headers, OLD_KEY_HEADER) != null;
        return new Change(operationOf(row), row, null, debezium ? origin(op, headers) : Origin.OTHER);
    }

    private static Origin origin(@Nullable String op, @Nullable Headers headers) {
        if (header(headers, OLD_KEY_HEADER) != null) {
            return Origin.KEY_CHANGE;
        }
        if (op == null) {
            return Origin.FLATTENED;
        }
        return op.equals("u") ? Origin.UPDATE : Origin.INSERT;
    }

    /** Without the quotes that a JSON header converter adds. */
    private static @Nullable String header(@Nullable Headers headers, String name) {
        Header header = headers == null ? null : headers.lastHeader(name);
        return header == null || header.value() == null ? null : new String(header.value(), UTF_8).replace("\"", "");
    }

    private static Operation operationOf(Datum.Struct row) {
        Datum op = row.find(OPERATION);
        if (op == null || Values.isMissing(op)) {
            return Operation.REPLACE;
        }
        return switch (op instanceof Datum.Text text
                ? NumberText.trim(text.value()).toLowerCase(Locale.ROOT)
                : "") {
            case "replace", "upsert" -> Operation.REPLACE;
            case "patch" -> Operation.PATCH;
            case "delete" -> Operation.DELETE;
            default -> throw new InvalidEventException("_op is replace, patch or delete, not " + op.describe());
        };
    }
}
