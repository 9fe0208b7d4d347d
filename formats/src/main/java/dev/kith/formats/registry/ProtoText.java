package dev.kith.formats.registry;

import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.EnumDescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.squareup.wire.Syntax;
import com.squareup.wire.schema.Field;
import com.squareup.wire.schema.Location;
import com.squareup.wire.schema.internal.parser.EnumElement;
import com.squareup.wire.schema.internal.parser.FieldElement;
import com.squareup.wire.schema.internal.parser.MessageElement;
import com.squareup.wire.schema.internal.parser.OneOfElement;
import com.squareup.wire.schema.internal.parser.ProtoFileElement;
import com.squareup.wire.schema.internal.parser.ProtoParser;
import com.squareup.wire.schema.internal.parser.TypeElement;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns the text of a {@code .proto} file, as Wire parses it, into the descriptor that Google's library links. It keeps
 * only what reading needs: no options, services or extensions.
 */
final class ProtoText {
    private static final Set<String> SCALARS = Set.of(
            "double",
            "float",
            "int32",
            "int64",
            "uint32",
            "uint64",
            "sint32",
            "sint64",
            "fixed32",
            "fixed64",
            "sfixed32",
            "sfixed64",
            "bool",
            "string",
            "bytes");
    private static final Pattern MAP = Pattern.compile("map<\\s*(\\S+?)\\s*,\\s*(\\S+?)\\s*>");

    private final boolean proto3;

    private ProtoText(boolean proto3) {
        this.proto3 = proto3;
    }

    /** Throws unchecked exceptions of several kinds for text that it cannot use. */
    static FileDescriptorProto compile(String text) {
        ProtoFileElement source = ProtoParser.Companion.parse(Location.get("schema"), text);
        boolean proto3 = source.getSyntax() == Syntax.PROTO_3;
        FileDescriptorProto.Builder file = FileDescriptorProto.newBuilder()
                .setSyntax(proto3 ? "proto3" : "proto2")
                .addAllDependency(source.getImports())
                .addAllDependency(source.getWeakImports());
        for (String reexported : source.getPublicImports()) {
            file.addPublicDependency(file.getDependencyCount()).addDependency(reexported);
        }
        if (source.getPackageName() != null) {
            file.setPackage(source.getPackageName());
        }
        new ProtoText(proto3).addTypes(source.getTypes(), file::addMessageType, file::addEnumType);
        return file.build();
    }

    private void addTypes(
            List<TypeElement> types, Consumer<DescriptorProto> messages, Consumer<EnumDescriptorProto> enums) {
        for (TypeElement type : types) {
            if (type instanceof MessageElement message) {
                messages.accept(message(message));
            } else if (type instanceof EnumElement choices) {
                EnumDescriptorProto.Builder built =
                        EnumDescriptorProto.newBuilder().setName(choices.getName());
                choices.getConstants()
                        .forEach(constant -> built.addValueBuilder()
                                .setName(constant.getName())
                                .setNumber(constant.getTag()));
                enums.accept(built.build());
            }
        }
    }

    /** The entries of maps come after the declared messages, as the indexes in records count only those. */
    private DescriptorProto message(MessageElement source) {
        if (!source.getGroups().isEmpty()
                || source.getOneOfs().stream()
                        .anyMatch(oneOf -> !oneOf.getGroups().isEmpty())) {
            throw new IllegalArgumentException(source.getName() + " has a group, which Kith does not read");
        }
        DescriptorProto.Builder message = DescriptorProto.newBuilder().setName(source.getName());
        if (source.getOptions().stream()
                .anyMatch(option -> option.getName().equals("map_entry")
                        && option.getValue().equals("true"))) {
            message.getOptionsBuilder().setMapEntry(true);
        }
        addTypes(source.getNestedTypes(), message::addNestedType, message::addEnumType);
        for (OneOfElement oneOf : source.getOneOfs()) {
            int index = message.getOneofDeclCount();
            message.addOneofDeclBuilder().setName(oneOf.getName());
            oneOf.getFields().forEach(field -> addField(message, field).setOneofIndex(index));
        }
        for (FieldElement field : source.getFields()) {
            FieldDescriptorProto.Builder built = addField(message, field);
            if (proto3 && field.getLabel() == Field.Label.OPTIONAL) {
                // As protoc has it: a oneof of its own, after the declared ones.
                built.setProto3Optional(true).setOneofIndex(message.getOneofDeclCount());
                message.addOneofDeclBuilder().setName("_" + field.getName());
            }
        }
        return message.build();
    }

    private static FieldDescriptorProto.Builder addField(DescriptorProto.Builder message, FieldElement source) {
        Matcher map = MAP.matcher(source.getType());
        boolean isMap = map.matches();
        String type = isMap ? "Map_" + source.getName() : source.getType();
        if (isMap) {
            DescriptorProto.Builder entry = message.addNestedTypeBuilder().setName(type);
            entry.getOptionsBuilder().setMapEntry(true);
            addField(entry, "key", 1, map.group(1));
            addField(entry, "value", 2, map.group(2));
        }
        FieldDescriptorProto.Builder field = addField(message, source.getName(), source.getTag(), type);
        if (isMap || source.getLabel() == Field.Label.REPEATED) {
            field.setLabel(FieldDescriptorProto.Label.LABEL_REPEATED);
        }
        if (source.getDefaultValue() != null && !type.equals("bytes")) {
            field.setDefaultValue(source.getDefaultValue());
        }
        return field;
    }

    private static FieldDescriptorProto.Builder addField(
            DescriptorProto.Builder message, String name, int number, String type) {
        FieldDescriptorProto.Builder field = message.addFieldBuilder()
                .setName(name)
                .setNumber(number)
                .setLabel(FieldDescriptorProto.Label.LABEL_OPTIONAL);
        return SCALARS.contains(type)
                ? field.setType(FieldDescriptorProto.Type.valueOf("TYPE_" + type.toUpperCase(Locale.ROOT)))
                : field.setTypeName(type);
    }
}
