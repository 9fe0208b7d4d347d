package dev.kith.formats.parse;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import dev.kith.engine.limits.InvalidEventException;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What Protobuf's scalars, unset fields and well-known types stand for. */
final class ProtobufValues {
    private static final String GOOGLE = "google.protobuf";
    private static final String DECIMAL = "confluent.type.Decimal";
    private static final int NANO_DIGITS = 9;

    private ProtobufValues() {}

    /** Refuses a field whose type is unknown, as reading it would give an empty record. */
    static void checkReadable(FieldDescriptor field) {
        boolean unknown = switch (field.getType()) {
            case GROUP -> true;
            case MESSAGE -> field.getMessageType().isPlaceholder();
            default -> false;
        };
        if (unknown) {
            throw new InvalidEventException("the field " + field.getName() + " has the Protobuf type "
                    + field.getMessageType().getFullName()
                    + ", which is a group or in none of the schema's references");
        }
    }

    static Datum scalar(FieldDescriptor field, CodedInputStream in) throws IOException {
        return switch (field.getType()) {
            case DOUBLE -> new Datum.Real(in.readDouble());
            case FLOAT -> new Datum.Real(in.readFloat());
            case INT32 -> new Datum.Whole(in.readInt32());
            case INT64 -> new Datum.Whole(in.readInt64());
            case SINT32 -> new Datum.Whole(in.readSInt32());
            case SINT64 -> new Datum.Whole(in.readSInt64());
            case SFIXED32 -> new Datum.Whole(in.readSFixed32());
            case SFIXED64 -> new Datum.Whole(in.readSFixed64());
            case UINT32 -> new Datum.Whole(Integer.toUnsignedLong(in.readUInt32()));
            case FIXED32 -> new Datum.Whole(Integer.toUnsignedLong(in.readFixed32()));
            case UINT64 -> NumberText.unsigned(in.readUInt64());
            case FIXED64 -> NumberText.unsigned(in.readFixed64());
            case BOOL -> new Datum.Flag(in.readBool());
            case STRING -> new Datum.Text(in.readStringRequireUtf8());
            case BYTES -> new Datum.Bytes(Base64.getEncoder().encodeToString(in.readByteArray()));
            case ENUM -> choice(field, in.readEnum());
            case MESSAGE, GROUP -> throw new IllegalArgumentException(field.getName() + " is no scalar");
        };
    }

    /**
     * A field that the bytes leave out. Proto3 leaves out a plain number that is 0, so that is what it means; an empty
     * text or list is as good as none.
     */
    static Datum unset(FieldDescriptor field) {
        boolean inEntry = field.getContainingType().getOptions().getMapEntry();
        if (field.isRepeated()
                || field.getJavaType() == FieldDescriptor.JavaType.MESSAGE
                || (field.hasPresence() && !field.hasDefaultValue() && !inEntry)) {
            return Datum.Blank.NULL;
        }
        Object value = field.getDefaultValue();
        return switch (field.getJavaType()) {
            case INT, LONG -> new Datum.Whole(((Number) value).longValue());
            case FLOAT, DOUBLE -> new Datum.Real(((Number) value).doubleValue());
            case BOOLEAN -> new Datum.Flag((Boolean) value);
            case ENUM -> choice(field, ((EnumValueDescriptor) value).getNumber());
            case STRING -> value.equals("") ? Datum.Blank.NULL : new Datum.Text((String) value);
            case BYTE_STRING, MESSAGE -> Datum.Blank.NULL;
        };
    }

    /** Whether the message may stand for a {@link #plain} value, for which all its fields are needed. */
    static boolean isPlain(Descriptor type) {
        return type.getFile().getPackage().equals(GOOGLE) || type.getFullName().equals(DECIMAL);
    }

    /** The value that a well-known message stands for. Any other stays a record. */
    static Datum plain(Descriptor type, Datum.Struct message) {
        if (!isPlain(type)) {
            return message;
        }
        return switch (type.getName()) {
            case "DoubleValue",
                    "FloatValue",
                    "Int64Value",
                    "UInt64Value",
                    "Int32Value",
                    "UInt32Value",
                    "BoolValue",
                    "BytesValue" -> field(message, "value", Datum.Blank.NULL);
            case "StringValue" -> field(message, "value", new Datum.Text(""));
            case "Struct" -> field(message, "fields", new Datum.Struct(Map.of()));
            case "ListValue" -> field(message, "values", new Datum.Items(List.of()));
            case "Value" ->
                message.fields().values().stream()
                        .filter(kind -> kind != Datum.Blank.NULL)
                        .findFirst()
                        .orElse(Datum.Blank.NULL);
            case "Timestamp", "Duration" ->
                NumberText.of(BigDecimal.valueOf(whole(message, "seconds"))
                        .add(BigDecimal.valueOf(whole(message, "nanos"), NANO_DIGITS)));
            case "Decimal" ->
                message.get("value") instanceof Datum.Bytes unscaled
                        ? AvroReader.decimal(Base64.getDecoder().decode(unscaled.base64()), whole(message, "scale"))
                        : new Datum.Whole(0);
            default -> message;
        };
    }

    private static Datum field(Datum.Struct message, String name, Datum empty) {
        Datum value = Objects.requireNonNullElse(message.get(name), Datum.Blank.NULL);
        return value == Datum.Blank.NULL ? empty : value;
    }

    private static long whole(Datum.Struct message, String name) {
        return message.get(name) instanceof Datum.Whole number ? number.value() : 0;
    }

    /** A choice by its name, or by its number if the schema has none for it. */
    private static Datum choice(FieldDescriptor field, int number) {
        if (field.getEnumType().getFullName().equals(GOOGLE + ".NullValue")) {
            return Datum.Blank.NULL;
        }
        EnumValueDescriptor known = field.getEnumType().findValueByNumber(number);
        return known == null ? new Datum.Whole(number) : new Datum.Text(known.getName());
    }
}
