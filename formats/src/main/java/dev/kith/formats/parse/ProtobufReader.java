package dev.kith.formats.parse;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.UnsafeByteOperations;
import com.google.protobuf.WireFormat;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.limits.Limits;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Reads a Protobuf message by its descriptor. Every fault in it is an {@link InvalidEventException}.
 *
 * <p>The library's own {@code DynamicMessage} boxes every number of every field, in as much heap as the bytes ask for.
 * This one steps over what is not selected, and keeps within an {@link Allowance}.
 */
public final class ProtobufReader {
    private final Allowance allowance = new Allowance();

    private ProtobufReader() {}

    public static Datum read(byte[] bytes, int offset, Descriptor type, Selection selection) {
        try {
            ByteString message = UnsafeByteOperations.unsafeWrap(bytes, offset, bytes.length - offset);
            return new ProtobufReader().message(message, type, selection, 0);
        } catch (IOException e) {
            throw new InvalidEventException(
                    "not valid Protobuf: " + Wording.shorten(String.valueOf(e.getMessage()), 120), e);
        }
    }

    private Datum message(ByteString bytes, Descriptor type, Selection selection, int depth) throws IOException {
        return ProtobufValues.plain(type, fields(bytes, type, selection, depth));
    }

    private Datum.Struct fields(ByteString bytes, Descriptor type, Selection selection, int depth) throws IOException {
        if (depth == Limits.NESTING) {
            throw Allowance.tooDeep();
        }
        Fields fields = new Fields(type, ProtobufValues.isPlain(type) ? Selection.ALL : selection, depth + 1);
        CodedInputStream in = bytes.newCodedInput();
        in.enableAliasing(true);
        for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
            FieldDescriptor field = type.findFieldByNumber(WireFormat.getTagFieldNumber(tag));
            if (field == null || !fields.read(field, WireFormat.getTagWireType(tag), in)) {
                in.skipField(tag);
            }
        }
        return fields.build();
    }

    /** The fields of one message. Any may come several times: lists grow, messages merge, and else the last counts. */
    private final class Fields {
        private final Descriptor type;
        private final Selection selection;
        private final int depth;
        private final Map<FieldDescriptor, Datum> scalars = new HashMap<>();
        private final Map<FieldDescriptor, ByteString> messages = new HashMap<>();
        private final Map<FieldDescriptor, ListBuilder> lists = new HashMap<>();
        private final Map<FieldDescriptor, Map<String, Datum>> maps = new HashMap<>();

        Fields(Descriptor type, Selection selection, int depth) {
            this.type = type;
            this.selection = selection;
            this.depth = depth;
            allowance.spendObject(0);
        }

        /** Returns false, having read nothing, for a field that is not selected. */
        boolean read(FieldDescriptor field, int wireType, CodedInputStream in) throws IOException {
            clearOthersOfItsOneof(field);
            Selection within = selection.within(field.getName());
            if (within == null) {
                return false;
            }
            ProtobufValues.checkReadable(field);
            if (field.isPackable() && wireType == WireFormat.WIRETYPE_LENGTH_DELIMITED) {
                readPacked(field, in);
            } else if (wireType != field.getLiteType().getWireType()) {
                throw new InvalidEventException("not valid Protobuf: the field " + field.getName()
                        + " is not of the type that the schema says");
            } else if (field.isMapField()) {
                readEntry(field, in.readBytes(), within);
            } else if (field.isRepeated()) {
                list(field)
                        .add(
                                isMessage(field)
                                        ? message(in.readBytes(), field.getMessageType(), within, depth)
                                        : scalar(field, in));
            } else if (isMessage(field)) {
                allowance.spendObject(0);
                messages.merge(field, in.readBytes(), ByteString::concat);
            } else {
                scalars.put(field, scalar(field, in));
            }
            return true;
        }

        Datum.Struct build() throws IOException {
            Map<String, Datum> fields = new LinkedHashMap<>();
            for (FieldDescriptor field : type.getFields()) {
                allowance.spendObject(0);
                Selection within = selection.within(field.getName());
                fields.put(field.getName(), within == null ? Datum.Blank.SKIPPED : valueOf(field, within));
            }
            return new Datum.Struct(fields);
        }

        private Datum valueOf(FieldDescriptor field, Selection within) throws IOException {
            ByteString message = messages.get(field);
            if (message != null) {
                return message(message, field.getMessageType(), within, depth);
            }
            ListBuilder list = lists.get(field);
            if (list != null) {
                return list.build();
            }
            Map<String, Datum> map = maps.get(field);
            if (map != null) {
                return new Datum.Struct(map);
            }
            return Objects.requireNonNullElseGet(scalars.get(field), () -> ProtobufValues.unset(field));
        }

        private void readPacked(FieldDescriptor field, CodedInputStream in) throws IOException {
            ListBuilder list = list(field);
            int outer = in.pushLimit(in.readRawVarint32());
            while (in.getBytesUntilLimit() > 0) {
                switch (field.getType()) {
                    case FLOAT -> list.addReal(in.readFloat());
                    case DOUBLE -> list.addReal(in.readDouble());
                    default -> list.add(scalar(field, in));
                }
            }
            in.popLimit(outer);
        }

        private void readEntry(FieldDescriptor field, ByteString bytes, Selection within) throws IOException {
            Datum.Struct entry = fields(bytes, field.getMessageType(), Selection.ALL, depth);
            Datum key = entry.fields().getOrDefault("key", Datum.Blank.NULL);
            String name = key instanceof Datum.Text text ? text.value() : key == Datum.Blank.NULL ? "" : key.describe();
            maps.computeIfAbsent(field, unused -> new LinkedHashMap<>())
                    .put(
                            name,
                            within.within(name) == null
                                    ? Datum.Blank.SKIPPED
                                    : entry.fields().getOrDefault("value", Datum.Blank.NULL));
        }

        private Datum scalar(FieldDescriptor field, CodedInputStream in) throws IOException {
            int start = in.getTotalBytesRead();
            Datum value = ProtobufValues.scalar(field, in);
            if (field.getLiteType().getWireType() == WireFormat.WIRETYPE_LENGTH_DELIMITED) {
                allowance.spendObject((long) in.getTotalBytesRead() - start);
            }
            return value;
        }

        private ListBuilder list(FieldDescriptor field) {
            return lists.computeIfAbsent(field, unused -> new ListBuilder(allowance));
        }

        private void clearOthersOfItsOneof(FieldDescriptor field) {
            if (field.getContainingOneof() != null) {
                scalars.keySet().removeIf(other -> isRival(field, other));
                messages.keySet().removeIf(other -> isRival(field, other));
            }
        }
    }

    private static boolean isRival(FieldDescriptor field, FieldDescriptor other) {
        return !other.equals(field) && field.getContainingOneof().equals(other.getContainingOneof());
    }

    private static boolean isMessage(FieldDescriptor field) {
        return field.getType() == FieldDescriptor.Type.MESSAGE;
    }
}
