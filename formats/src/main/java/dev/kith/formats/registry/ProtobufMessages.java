package dev.kith.formats.registry;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.limits.Limits;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.ProtobufReader;
import dev.kith.formats.parse.Selection;
import dev.kith.formats.parse.Wording;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The messages of one Protobuf schema. A record tells which of them it is. */
public final class ProtobufMessages {
    /** Field 1, with a length: all that there is in the message by which Apicurio names another. */
    private static final int NAME_TAG = 0x0A;

    private final FileDescriptor file;

    ProtobufMessages(FileDescriptor file) {
        this.file = file;
    }

    /** Every fault is an {@link InvalidEventException}. */
    public Datum read(byte[] bytes, Frame frame, Selection selection) {
        int offset = frame.offset();
        Descriptor type;
        if (frame.message() instanceof Frame.Message.Indexed header) {
            type = indexed(CodedInputStream.newInstance(header.indexes()));
        } else if (frame.message() instanceof Frame.Message.Named header && header.name() != null) {
            type = named(header.name());
        } else {
            CodedInputStream prefix = stream(bytes, offset);
            type = nameAt(prefix);
            if (type == null) {
                prefix = stream(bytes, offset);
                type = frame.message() instanceof Frame.Message.Named ? at(file.getMessageTypes(), 0) : indexed(prefix);
            }
            offset += prefix.getTotalBytesRead();
        }
        return ProtobufReader.read(bytes, offset, type, selection);
    }

    /** Confluent's way: how many indexes there are, and each from the top down. None means the first message. */
    private Descriptor indexed(CodedInputStream in) {
        try {
            int count = in.readSInt32();
            if (count < 0 || count > Limits.NESTING) {
                throw new InvalidEventException("not valid Protobuf: it has " + count + " message indexes");
            }
            Descriptor type = at(file.getMessageTypes(), count == 0 ? 0 : in.readSInt32());
            for (int level = 1; level < count; level++) {
                type = at(type.getNestedTypes(), in.readSInt32());
            }
            return type;
        } catch (IOException e) {
            throw new InvalidEventException("not valid Protobuf: its message indexes end too early", e);
        }
    }

    /** Apicurio's way; null if the bytes are not just that, with the name of one of these messages. */
    private @Nullable Descriptor nameAt(CodedInputStream in) {
        try {
            int outer = in.pushLimit(in.readRawVarint32());
            Descriptor type = in.readTag() == NAME_TAG ? file.findMessageTypeByName(in.readString()) : null;
            boolean isAll = in.getBytesUntilLimit() == 0;
            in.popLimit(outer);
            return isAll ? type : null;
        } catch (IOException other) {
            return null;
        }
    }

    private Descriptor named(String name) {
        Descriptor type = file.findMessageTypeByName(name);
        if (type == null) {
            throw new InvalidEventException("the record's Protobuf schema has no message " + Wording.quote(name));
        }
        return type;
    }

    private static Descriptor at(List<Descriptor> types, int index) {
        if (index < 0 || index >= types.size()) {
            throw new InvalidEventException(
                    "not valid Protobuf: it picks message " + index + " where the schema has " + types.size());
        }
        return types.get(index);
    }

    private static CodedInputStream stream(byte[] bytes, int offset) {
        return CodedInputStream.newInstance(bytes, offset, bytes.length - offset);
    }
}
