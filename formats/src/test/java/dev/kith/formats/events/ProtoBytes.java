package dev.kith.formats.events;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Writes a Protobuf message field by field, in the order of the calls. */
final class ProtoBytes {
    private ByteString bytes = ByteString.EMPTY;

    ProtoBytes whole(int field, long value) {
        return add(field, UnknownFieldSet.Field.newBuilder().addVarint(value));
    }

    ProtoBytes text(int field, String value) {
        return message(field, ByteString.copyFromUtf8(value));
    }

    ProtoBytes message(int field, ByteString value) {
        return add(field, UnknownFieldSet.Field.newBuilder().addLengthDelimited(value));
    }

    ProtoBytes floats(int field, float... values) {
        ByteBuffer packed = ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        packed.asFloatBuffer().put(values);
        return message(field, ByteString.copyFrom(packed));
    }

    ProtoBytes unpacked(int field, float value) {
        return add(field, UnknownFieldSet.Field.newBuilder().addFixed32(Float.floatToIntBits(value)));
    }

    ByteString bytes() {
        return bytes;
    }

    private ProtoBytes add(int number, UnknownFieldSet.Field.Builder field) {
        bytes = bytes.concat(field.build().toByteString(number));
        return this;
    }
}
