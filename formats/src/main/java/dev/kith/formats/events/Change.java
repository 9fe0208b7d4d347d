package dev.kith.formats.events;

import dev.kith.engine.profile.InvalidEventException;
import dev.kith.formats.data.Datum;
import dev.kith.formats.data.NumberText;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A record's value out of its envelopes: one flat row, and what to do with it.
 *
 * @param before the row that a database update replaced, if the envelope has it
 */
record Change(Operation operation, Datum.Struct row, Datum.@Nullable Struct before) {
    static final String OPERATION = "_op";
    static final String ADD = "_add";
    static final String REMOVE = "_remove";

    /** What Debezium's transformation that flattens envelopes puts in a deleted row. */
    static final String DELETED = "__deleted";

    enum Operation {
        REPLACE,
        PATCH,
        DELETE,
        /** A database row is gone. That deletes the node, unless the node collects many rows. */
        DELETE_ROW,
        /** The same, with only the record's key to go by. */
        TOMBSTONE
    }

    static Change tombstone() {
        return new Change(Operation.TOMBSTONE, new Datum.Struct(Map.of()), null);
    }

    /** A record that has the id field itself is never taken for an envelope. */
    static Change of(Datum value, String idField) {
        Datum payload = withoutSchema(value, idField);
        if (payload == Datum.Blank.NULL && value != Datum.Blank.NULL) {
            return tombstone();
        }
        if (!(payload instanceof Datum.Struct record)) {
            throw new InvalidEventException("an event is a record of fields, not " + payload.describe());
        }
        boolean envelope = (record.get("after") != null || record.get("before") != null || record.get("source") != null)
                && record.findExactly(idField) == null;
        if (envelope && record.get("op") instanceof Datum.Text op) {
            return ofDebezium(op, record);
        }
        return new Change(operationOf(record), record, null);
    }

    /** Takes off the wrapper that Kafka Connect's JSON converter puts around keys and values. */
    static Datum withoutSchema(Datum value, String idField) {
        if (value instanceof Datum.Struct record && record.get("schema") != null) {
            Datum payload = record.get("payload");
            if (payload != null && record.findExactly(idField) == null) {
                return ConnectTypes.withDecimals(payload, record.get("schema"));
            }
        }
        return value;
    }

    private static Change ofDebezium(Datum.Text op, Datum.Struct envelope) {
        Datum.Struct before = envelope.get("before") instanceof Datum.Struct row ? row : null;
        return switch (op.value()) {
            case "r", "c", "u" -> {
                if (envelope.get("after") instanceof Datum.Struct after) {
                    yield new Change(Operation.REPLACE, after, before);
                }
                throw new InvalidEventException("the Debezium event has no row in its after field");
            }
            case "d" -> before == null ? tombstone() : new Change(Operation.DELETE_ROW, before, null);
            case "t" -> throw new InvalidEventException("a Debezium truncate names no node, so nothing was deleted");
            default -> throw new InvalidEventException("the Debezium operation " + op.describe() + " changes no row");
        };
    }

    private static Operation operationOf(Datum.Struct row) {
        Datum deleted = row.get(DELETED);
        if (new Datum.Flag(true).equals(deleted)
                || (deleted instanceof Datum.Text text && text.value().equals("true"))) {
            return Operation.DELETE_ROW;
        }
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
