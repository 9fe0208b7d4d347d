package dev.kith.formats.registry;

import com.google.protobuf.AnyProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.Descriptors.DescriptorValidationException;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DurationProto;
import com.google.protobuf.EmptyProto;
import com.google.protobuf.FieldMaskProto;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.StructProto;
import com.google.protobuf.TimestampProto;
import com.google.protobuf.WrappersProto;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.parse.Wording;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Links a Protobuf schema with the files that it imports. */
final class ProtobufSchemas {
    static final int MOST_CHARACTERS = 1 << 20;

    private static final Pattern BASE64 = Pattern.compile("[A-Za-z0-9+/]++={0,2}");

    /** Registries know these files, so no schema has a reference to them. */
    private static final List<FileDescriptor> WELL_KNOWN = List.of(
            AnyProto.getDescriptor(),
            DurationProto.getDescriptor(),
            EmptyProto.getDescriptor(),
            FieldMaskProto.getDescriptor(),
            StructProto.getDescriptor(),
            TimestampProto.getDescriptor(),
            WrappersProto.getDescriptor(),
            link(
                    "confluent/type/decimal.proto",
                    "syntax = \"proto3\"; package confluent.type;"
                            + " message Decimal { bytes value = 1; uint32 precision = 2; int32 scale = 3; }",
                    Map.of()));

    private ProtobufSchemas() {}

    /**
     * Throws {@link InvalidEventException} for a schema that cannot be used.
     *
     * @param referenced texts by the names under which they are imported, each after those that it imports
     */
    static ProtobufMessages parse(String text, Map<String, String> referenced) {
        Map<String, FileDescriptor> files = new HashMap<>();
        WELL_KNOWN.forEach(file -> files.put(file.getName(), file));
        referenced.forEach((name, source) -> {
            if (!files.containsKey(name)) {
                files.put(name, link(name, source, files));
            }
        });
        return new ProtobufMessages(link("", text, files));
    }

    /** An import that nobody supplies mostly holds options. Its types, if any are used, become empty placeholders. */
    private static FileDescriptor link(String name, String source, Map<String, FileDescriptor> files) {
        if (source.length() > MOST_CHARACTERS) {
            throw new InvalidEventException("a Protobuf schema has at most " + MOST_CHARACTERS + " characters");
        }
        try {
            // Some clients register a compiled descriptor, and Apicurio hands it back as it came.
            FileDescriptorProto file = BASE64.matcher(source.strip()).matches()
                    ? FileDescriptorProto.parseFrom(Base64.getDecoder().decode(source.strip()))
                    : ProtoText.compile(source);
            return FileDescriptor.buildFrom(
                    file.toBuilder().setName(name).build(),
                    file.getDependencyList().stream()
                            .filter(files::containsKey)
                            .map(files::get)
                            .toArray(FileDescriptor[]::new),
                    true);
        } catch (InvalidProtocolBufferException | DescriptorValidationException | RuntimeException e) {
            throw new InvalidEventException(
                    "the Protobuf schema cannot be used: " + Wording.shorten(String.valueOf(e.getMessage()), 200), e);
        } catch (StackOverflowError e) { // the parser of the text has no limit of its own
            throw new InvalidEventException("the Protobuf schema cannot be used: it is nested too deeply");
        }
    }
}
