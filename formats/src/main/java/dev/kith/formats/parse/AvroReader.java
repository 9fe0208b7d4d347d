package dev.kith.formats.parse;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.limits.Limits;
import java.io.EOFException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.LogicalType;
import org.apache.avro.LogicalTypes;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;

/**
 * Reads Avro's binary encoding by its writer's schema. Every fault in it is an {@link InvalidEventException}.
 *
 * <p>Avro's own datum readers box every number, and allocate whatever a length in the data asks for. This one checks
 * each length against the bytes that are left.
 */
public final class AvroReader {
    private static final int LONGEST_DECIMAL = 128;
    private static final int STEPS_PER_CHECK = 4096;
    private static final int MOST_STEPS_PER_BYTE = 64;

    private final BinaryDecoder in;
    private final int length;
    private Allowance allowance = new Allowance();
    private long steps;

    public AvroReader(byte[] bytes, int offset) {
        this.length = bytes.length - offset;
        this.in = DecoderFactory.get().binaryDecoder(bytes, offset, length, null);
    }

    /** Parses a writer's schema, after those that it builds on. Names and defaults play no part in reading. */
    public static Schema parseSchema(String text, List<String> referenced) {
        try {
            Schema.Parser parser = new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false);
            referenced.forEach(parser::parse);
            return parser.parse(text);
        } catch (RuntimeException e) { // the parser throws many kinds
            String cause = e instanceof AvroRuntimeException && e.getCause() == null
                    ? Wording.shorten(String.valueOf(e.getMessage()), 200)
                    : "it cannot be parsed";
            throw new InvalidEventException("the schema is not valid Avro: " + cause, e);
        }
    }

    /** A decimal as Avro and Kafka Connect encode it: the unscaled value in two's complement. */
    public static Datum decimal(byte[] unscaled, long scale) {
        if (unscaled.length == 0 || unscaled.length > LONGEST_DECIMAL || scale < -1000 || scale > 1000) {
            throw new InvalidEventException(
                    "a decimal of " + unscaled.length + " bytes and scale " + scale + " is out of range");
        }
        return NumberText.of(new BigDecimal(new BigInteger(unscaled), (int) scale));
    }

    /** Reads the next value. After a failure, nothing more can be read. */
    public Datum read(Schema schema, Selection selection) {
        allowance = new Allowance();
        try {
            return value(schema, selection, 0);
        } catch (EOFException e) {
            throw new InvalidEventException("not valid Avro: it ends too early", e);
        } catch (CharacterCodingException e) {
            throw new InvalidEventException("not valid Avro: a string is not UTF-8", e);
        } catch (IOException | AvroRuntimeException e) {
            throw new InvalidEventException("not valid Avro: " + e.getMessage(), e);
        }
    }

    /** Checks that every byte was read, as bytes of another schema seldom come out even. */
    public void expectEnd() {
        if (remaining() > 0) {
            throw new InvalidEventException("not valid Avro: " + remaining() + " bytes follow the record");
        }
    }

    /** Reads a value, or steps over it if the selection is null. */
    private Datum value(Schema schema, @Nullable Selection selection, int depth) throws IOException {
        countStep();
        Datum value = switch (schema.getType()) {
            case NULL -> Datum.Blank.NULL;
            case BOOLEAN -> new Datum.Flag(in.readBoolean());
            case INT, LONG -> new Datum.Whole(in.readLong());
            case FLOAT -> new Datum.Real(in.readFloat());
            case DOUBLE -> new Datum.Real(in.readDouble());
            case ENUM -> new Datum.Text(choose(schema.getEnumSymbols()));
            case STRING -> selection == null ? skip(in.readLong()) : new Datum.Text(string());
            case BYTES -> selection == null ? skip(in.readLong()) : binary(schema, in.readLong());
            case FIXED -> selection == null ? skip(schema.getFixedSize()) : binary(schema, schema.getFixedSize());
            case UNION -> value(choose(schema.getTypes()), selection, depth);
            case RECORD -> record(schema, selection, deeper(depth));
            case ARRAY -> array(schema.getElementType(), selection, deeper(depth));
            case MAP -> map(schema.getValueType(), selection, deeper(depth));
        };
        return selection == null ? Datum.Blank.SKIPPED : value;
    }

    private Datum record(Schema schema, @Nullable Selection selection, int depth) throws IOException {
        Map<String, Datum> fields = new LinkedHashMap<>();
        for (Schema.Field field : schema.getFields()) {
            if (selection == null) {
                value(field.schema(), null, depth);
                continue;
            }
            String name = selectedName(field, selection);
            allowance.spendObject(0);
            fields.put(name, value(field.schema(), selection.within(name), depth));
        }
        return new Datum.Struct(fields);
    }

    /** A renamed field still answers to its aliases. */
    private static String selectedName(Schema.Field field, Selection selection) {
        if (selection.within(field.name()) == null) {
            for (String alias : field.aliases()) {
                if (selection.within(alias) != null) {
                    return alias;
                }
            }
        }
        return field.name();
    }

    private Datum array(Schema item, @Nullable Selection selection, int depth) throws IOException {
        ListBuilder list = new ListBuilder(allowance);
        for (long count = blockCount(); count > 0; count = blockCount()) {
            for (long i = 0; i < count; i++) {
                if (selection == null) {
                    value(item, null, depth);
                } else if (item.getType() == Schema.Type.FLOAT) {
                    list.addReal(in.readFloat());
                } else if (item.getType() == Schema.Type.DOUBLE) {
                    list.addReal(in.readDouble());
                } else {
                    list.add(value(item, selection, depth));
                }
            }
        }
        return selection == null ? Datum.Blank.SKIPPED : list.build();
    }

    private Datum map(Schema item, @Nullable Selection selection, int depth) throws IOException {
        Map<String, Datum> fields = new LinkedHashMap<>();
        for (long count = blockCount(); count > 0; count = blockCount()) {
            for (long i = 0; i < count; i++) {
                if (selection == null) {
                    skip(in.readLong());
                    value(item, null, depth);
                } else {
                    String name = string();
                    fields.put(name, value(item, selection.within(name), depth));
                }
            }
        }
        return new Datum.Struct(fields);
    }

    /** A negative count is followed by the block's size in bytes. */
    private long blockCount() throws IOException {
        long count = in.readLong();
        if (count < 0) {
            in.readLong();
        }
        return checked(count < 0 ? -count : count);
    }

    private Datum binary(Schema schema, long size) throws IOException {
        byte[] bytes = bytes(size);
        LogicalType type = schema.getLogicalType();
        if (type instanceof LogicalTypes.Decimal decimal) {
            return decimal(bytes, decimal.getScale());
        }
        if (type instanceof LogicalTypes.BigDecimal) {
            AvroReader parts = new AvroReader(bytes, 0);
            return decimal(parts.bytes(parts.in.readLong()), parts.in.readInt());
        }
        if (type != null && type.getName().equals("uuid") && bytes.length == 16) {
            ByteBuffer halves = ByteBuffer.wrap(bytes);
            return new Datum.Text(new UUID(halves.getLong(), halves.getLong()).toString());
        }
        return new Datum.Bytes(Base64.getEncoder().encodeToString(bytes));
    }

    private String string() throws IOException {
        return StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(bytes(in.readLong())))
                .toString();
    }

    private byte[] bytes(long size) throws IOException {
        allowance.spendObject(checked(size));
        byte[] bytes = new byte[(int) size];
        in.readFixed(bytes);
        return bytes;
    }

    private Datum skip(long size) throws IOException {
        in.skipFixed(checked(size));
        return Datum.Blank.SKIPPED;
    }

    private <T> T choose(List<T> choices) throws IOException {
        int index = in.readInt();
        if (index < 0 || index >= choices.size()) {
            throw new InvalidEventException(
                    "not valid Avro: it picks branch " + index + " where the schema has " + choices.size());
        }
        return choices.get(index);
    }

    private int checked(long size) {
        if (size < 0 || size > remaining()) {
            throw new InvalidEventException(
                    "not valid Avro: it has a length of " + size + " where " + remaining() + " bytes are left");
        }
        return (int) size;
    }

    /** Nulls and empty records take no bytes, so a schema alone could keep the reader busy for years. */
    private void countStep() {
        if (++steps % STEPS_PER_CHECK == 0 && steps > MOST_STEPS_PER_BYTE * (length - remaining() + 256L)) {
            throw new InvalidEventException("not valid Avro: it unfolds into too many empty values");
        }
    }

    private static int deeper(int depth) {
        if (depth == Limits.NESTING) {
            throw Allowance.tooDeep();
        }
        return depth + 1;
    }

    private int remaining() {
        try {
            return in.inputStream().available();
        } catch (IOException e) {
            throw new AssertionError("an array cannot fail to be read", e);
        }
    }
}
