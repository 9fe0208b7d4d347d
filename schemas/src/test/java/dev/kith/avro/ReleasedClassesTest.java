package dev.kith.avro;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A program that was compiled against a release's jar keeps linking, and keeps reading what Kith writes. */
class ReleasedClassesTest {
    /** Each paragraph is a class's name, and then what {@link #offeredBy} gave for it in a release. */
    static Stream<List<String>> classes() throws IOException {
        return Arrays.stream(Files.readString(Path.of("src/test/resources/release/classes.txt"))
                        .split("\\R\\R", -1))
                .map(paragraph -> paragraph.lines().map(String::strip).toList());
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("classes")
    void aClassKeepsItsMembersAndItsSchema(List<String> released) throws ReflectiveOperationException {
        assertThat(offeredBy(Class.forName(released.get(0)))).containsAll(released);
    }

    /** Without a registry, a reader knows a record's schema by its fingerprint alone. */
    private static Stream<String> offeredBy(Class<?> type) throws ReflectiveOperationException {
        Stream.Builder<String> offered = Stream.builder();
        offered.add(type.toGenericString())
                .add("extends " + type.getSuperclass().getName());
        Arrays.stream(type.getConstructors()).map(Constructor::toGenericString).forEach(offered);
        Arrays.stream(type.getMethods()).map(Method::toGenericString).forEach(offered);
        for (Field field : type.getFields()) {
            offered.add(field.toGenericString());
            if (field.get(null) instanceof Schema schema) {
                offered.add("fingerprint " + Long.toHexString(SchemaNormalization.parsingFingerprint64(schema)));
            }
        }
        return Stream.concat(
                Stream.of(type.getName()),
                offered.build()
                        .map(line -> line.replace(type.getName() + ".", "").replaceAll("\\b([a-z]+\\.)+", "")));
    }
}
