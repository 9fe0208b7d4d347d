package dev.kith.formats.files;

import static dev.kith.formats.events.Samples.json;
import static dev.kith.formats.events.Samples.replace;
import static dev.kith.formats.events.Samples.schema;
import static dev.kith.formats.events.Samples.strings;
import static dev.kith.formats.files.SampleFiles.assertReadAndSent;
import static dev.kith.formats.files.SampleFiles.column;
import static dev.kith.formats.files.SampleFiles.floats;
import static dev.kith.formats.files.SampleFiles.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.profile.Event;
import dev.kith.formats.events.EventSettings;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Vectors and sets as programs print them. A tilde stands for a line end. */
class PrintedValuesTest {
    private static final FloatVector VECTOR = FloatVector.of(0.5f, 0, -2, 0);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[[ 0.5  0. ~  -2.   0. ]]",
                "[[[0.5, 0.0, -2.0, 0.0]]]",
                "array([ 0.5,  0. ,~       -2. ,  0. ],~      dtype=float32)",
                "array([[ 5.e-01,  0.e+00, -2.e+00,  0.e+00]], shape=(1, 4))",
                "[array([ 0.5,  0. , -2. ,  0. ], dtype=float16)]",
                "matrix([[ 0.5,  0. , -2. ,  0. ]])",
                "[np.float32(0.5), np.float32(0.0), np.float64(-2.0), np.float32(0.0)]",
                "tensor([ 0.5000,  0.0000, -2.0000,  0.0000])",
                "tensor([[ 0.5000,  0.0000, -2.0000,  0.0000]], device='cuda:0',~       grad_fn=<AddBackward0>)",
                "[tensor(0.5000), tensor(0.), tensor(-2., device='cuda:0'), tensor(0.)]",
                "Parameter containing:~tensor([ 0.5,  0.0, -2.0,  0.0], requires_grad=True)",
                "tf.Tensor(~[ 0.5  0.  -2.   0. ], shape=(4,), dtype=float32)",
                "<tf.Tensor: shape=(4,), dtype=float32, numpy=array([ 0.5,  0. , -2. ,  0. ], dtype=float32)>",
                "Array([ 0.5,  0. , -2. ,  0. ], dtype=float32)",
                "[Decimal('0.5'), Decimal('0'), Decimal('-2'), Decimal('0')]",
                "c(0.5, 0, -2,~0)",
                "list(c(0.5, 0, -2, 0))",
                "[1]  0.5  0.0~[3] -2.0  0.0",
                "Float32[0.5, 0.0, -2.0, 0.0]",
                "(4,[0,2],[0.5,-2.0])",
                "SparseVector(4, {0: 0.5, 2: -2.0})",
                "SparseVector(4, [2, 0], [-2.0, 0.5])",
                "DenseVector([0.5, 0.0, -2.0, 0.0])",
                "DenseVector(0.5, 0.0, -2.0, 0.0)",
                "WrappedArray(0.5, 0.0, -2.0, 0.0)",
                "Some(List(5.0E-1, 0.0, -2.0, 0.0))",
                "{\"type\":1,\"values\":[0.5,0.0,-2.0,0.0]}",
                "{1:0.5,3:-2}/4",
                "{{0.5,0,-2,0}}",
                "[0:3]={0.5,0,-2,0}",
                "'[0.5,0,-2,0]'::vector(4)",
                "ARRAY[0.5,0,-2,0]",
                "AAAAPwAAAAAAAADAAAAAAA=="
            })
    void aPrintedVectorIsReadWithOrWithoutAMetric(String cell) {
        assertValue(cell, VECTOR, "x", "x:COSINE");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[[0.5, 0, -2, 0]]",
                "{'0': 0.5, '2': -2, '1': 0, '3': 0}",
                "{'type': 0, 'size': 4, 'indices': [0, 2], 'values': [0.5, -2]}",
                "{'type': 1, 'size': null, 'indices': null, 'values': [0.5, 0, -2, 0]}",
                "{'values': [0.5, 0, -2, 0]}",
                "'{1:0.5,3:-2}/4'"
            })
    void aVectorMayHaveOtherShapesInJson(String value) {
        for (String property : List.of("x", "x:EUCLIDEAN")) {
            assertReadAndSent(json("{'id': 'a', 'x': " + value + "}"), schema(property), event(VECTOR));
        }
    }

    @Test
    void aBatchOfEmbeddingsInBase64IsReadAsFloat32OrFloat64() {
        Random random = new Random(1);
        for (int dimensions : new int[] {8, 25, 768}) {
            float[] vector = new float[dimensions];
            ByteBuffer doubles = ByteBuffer.allocate(Double.BYTES * dimensions).order(ByteOrder.LITTLE_ENDIAN);
            ByteBuffer bigEndian = ByteBuffer.allocate(Float.BYTES * dimensions);
            for (int i = 0; i < dimensions; i++) {
                double component = random.nextGaussian() / 20;
                vector[i] = (float) component;
                doubles.putDouble(component);
                bigEndian.putFloat(vector[i]);
            }
            assertValue(base64(floats(vector)), FloatVector.of(vector), "x", "x:COSINE");
            assertValue(base64(doubles.array()), FloatVector.of(vector), "x", "x:COSINE");
            assertRefused(base64(bigEndian.array()), "x:COSINE", "no vector of little-endian float32 or float64");
            if (dimensions > 8) {
                assertRefused(base64(bigEndian.array()), "x", "looks like Base64");
                assertRefused(base64(floats(vector)), "x:JACCARD", "is a vector in Base64");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "c(\"tea\", \"salt, fine\")",
                "list(\"salt, fine\", \"tea\")",
                "[1] \"tea\"        \"salt, fine\"",
                "[['tea', 'salt, fine']]",
                "[[\"tea\", \"salt, fine\"]]",
                "[u'tea', u'salt, fine']",
                "array(['tea', 'salt, fine'], dtype='<U10')",
                "[np.str_('tea'), np.str_('salt, fine')]",
                "frozenset({'tea', 'salt, fine'})",
                "dict_keys(['tea', 'salt, fine'])",
                "Set(\"tea\", \"salt, fine\")"
            })
    void aPrintedSetIsReadWithOrWithoutAMetric(String cell) {
        assertValue(cell, strings("tea", "salt, fine"), "x", "x:JACCARD");
    }

    @ParameterizedTest
    @ValueSource(strings = {"c(3L, 12L)", "tensor([12,  3])", "[np.int64(3), np.int64(12)]", "ArraySeq(3, 12)"})
    void printedIntegersAreASet(String cell) {
        assertValue(cell, ItemSet.of(3, 12), "x", "x:OVERLAP");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "character(0)",
                "integer(0)",
                "set()",
                "List()",
                "c()",
                "array([], dtype=float64)",
                "[[]]",
                "nan",
                "NaN"
            })
    void aPrintedNothingIsAnEmptySet(String cell) {
        assertValue(cell, ItemSet.EMPTY, "x:JACCARD");
    }

    @Test
    void aPrintedNumberIsANumber() {
        assertValue("np.float64(2.5)", Scalar.of(2.5), "x", "x:SCALAR");
        assertValue("tensor(7, device='cuda:0')", Scalar.of(7), "x", "x:SCALAR");
    }

    @Test
    void wordsThatOnlyResembleAPrintedListStayWords() {
        for (String word : List.of(
                "Alien(1979)",
                "(500) Days of Summer",
                "[REC] 2",
                "16:9",
                "ScienceFiction12",
                "0cc175b9c0f1b6a831c399e269772661")) {
            assertValue(word, strings(word), "x", "x:JACCARD");
        }
        assertValue(
                "[2001: A Space Odyssey, (no genres listed)]",
                strings("2001: A Space Odyssey", "(no genres listed)"),
                "x");
        assertValue("10.0.0.1, 10.0.0.2", strings("10.0.0.1", "10.0.0.2"), "x");
        assertValue("{12:30,13:00}", strings("12:30", "13:00"), "x");
        assertValue("250.01|401.9|V58", strings("250.01", "401.9", "V58"), "x:JACCARD");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [0.25 0.5 ... 0.75~ 1. ]                    | values were cut when the file was written
            [   0    1    2 ... 1497 1498 1499]         | values were cut
            tensor([0.1000, 0.2000,  ..., 0.9000])      | values were cut
            array([0.1, ..., 0.9], shape=(1536,))       | values were cut
            ['a' 'b' ... 'z']                           | values were cut
            [0.1, 0.2, … 0.9]                           | values were cut
            [0.125, 0.25, 0.3...                        | never closed
            tensor([0.125, 0.25], device='cu            | never closed
            ['tea', 'sa                                 | never closed
            [[0.1 0.2]~ [0.3 0.4]]                      | a list within the list
            [(1, 0.5), (2, 0.25)]                       | a list within the list
            [{'id': 4, 'name': 'Tea'}]                  | a record
            [{'id': 4}, {'id': 5}]                      | a record
            [Row(id=4, name='Tea')]                     | a record
            {'tea': 1, 'salt': 2}                       | a record
            c(a = 0.5, b = 0.25)                        | a record
            [F@6d06d69c                                 | the address of a Java array
            Embedding([0.1, 0.2, 0.3])                  | looks like a vector
            vec(0.1, 0.2, 0.3)                          | looks like a vector
            {1:0.5,1:2}/4                               | the index 1 twice
            """)
    void aListThatCannotBeReadIsRefusedUnderEveryMetric(String cell, String cause) {
        for (String property : List.of("x", "x:COSINE", "x:JACCARD")) {
            assertRefused(cell, property, cause);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.1,0.2,oops,0.4           | looks like a vector
            0.1 0.2 O.3 0.4            | looks like a vector
            [0.1 0.2 O.3]              | "O.3" is not a number
            [nan 0.2 0.3]              | component 1 is NaN
            [nan nan]                  | component 1 is NaN
            c(0.1, NA)                 | "NA" is not a number
            (4,[0,4],[1.0,2.0])        | indices run from 0 to 3
            (4,[1,1],[1.0,2.0])        | without repeats
            (4,[0],[1.0,2.0])          | 1 indices but 2 values
            (262144,[0],[1.0])         | a size of 1 to 16384
            {"0": 0.5, "2": 1}         | lacks "1"
            """)
    void aDamagedVectorNeverBecomesASet(String cell, String cause) {
        assertRefused(cell, "x", cause);
    }

    @Test
    void aListThatCannotBeReadDoesNoHarmInAColumnThatIsNotNeeded() {
        byte[] file = "id,x,cast\na,1,\"[{'id': 4}, {'id': 5}]\"".getBytes(UTF_8);
        assertThat(SampleFiles.send(file, EventSettings.DEFAULT, null, schema("x")))
                .containsExactly(event(Scalar.of(1)));
    }

    private static void assertValue(String cell, Value expected, String... properties) {
        for (String property : properties) {
            assertReadAndSent(column(",", cell.replace('~', '\n')), schema(property), event(expected));
        }
    }

    private static void assertRefused(String cell, String property, String cause) {
        assertThatThrownBy(() -> read(column(",", cell.replace('~', '\n')), schema(property)), property)
                .hasMessageStartingWith("f, line 2: x: ")
                .hasMessageContaining(cause);
    }

    private static Event event(Value value) {
        return replace("a", Map.of("x", value));
    }

    private static String base64(byte[] bytes) {
        return Base64.getEncoder().encodeToString(bytes);
    }
}
