package dev.kith.engine.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.engine.kind.Kind;
import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.text.Text;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.limits.Limits;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ValueCodecTest {
    private final Random random = new Random(1);

    /** Stores hold these bytes. */
    @Test
    void eachKindHasItsFixedForm() {
        assertForm(Scalar.of(Long.MAX_VALUE), "6e 000000000000e043 ffffffff");
        assertForm(FloatVector.of(1, -2), "76 0200 0000803f 000000c0");
        assertForm(ItemSet.of(new long[] {-1, 64}, List.of("aé🐢")), "73 020100 01 8001 04 61 e901 a2e807");
        assertForm(ItemSet.of(3).weighted(new float[] {0.5f}), "73 010001 06 0000003f");
        assertForm(new Text("A é🐢"), "74 08000000 41 20 c3a9 f09f90a2");
    }

    @Test
    void anySetComesBackEqualAndNoLongerThanItCounts() {
        for (int i = 0; i < 2000; i++) {
            long[] integers = random.longs(random.nextInt(200))
                    .map(bits -> bits >> random.nextInt(Long.SIZE))
                    .toArray();
            ItemSet set = ItemSet.of(
                    integers,
                    Stream.generate(this::text).limit(random.nextInt(4)).toList());
            ByteBuffer bytes = ValueCodec.encode(set);
            assertThat(bytes.remaining()).isLessThanOrEqualTo(set.bytes() + 5);
            assertThat(ValueCodec.decode(bytes)).isEqualTo(set);
        }
    }

    @Test
    void theLongestVectorComesBackEqual() {
        FloatVector longest = FloatVector.of(new float[Limits.DIMENSIONS]);
        assertThat(ValueCodec.decode(ValueCodec.encode(longest))).isEqualTo(longest);
    }

    @Test
    void aCountBeyondTheBytesIsRefusedBeforeAnythingIsAllocated() {
        assertThatThrownBy(() -> ValueCodec.decode(bytes("73 ffffffff07 0000")))
                .isInstanceOf(BufferUnderflowException.class);
    }

    @Test
    void aKindOfALaterReleaseIsRefusedRatherThanMisread() {
        assertThatThrownBy(() -> ValueCodec.decode(bytes("00"))).hasMessageContaining("run the release that wrote it");
    }

    @Test
    void noTwoKindsShareATagAndNoTwoMetricsAName() {
        assertThat(Kinds.ALL).extracting(Kind::tag).doesNotHaveDuplicates();
        assertThat(Kinds.metrics()).extracting(Metric::name).doesNotHaveDuplicates();
    }

    /** Code points of every width, with halves of surrogate pairs among them. */
    private String text() {
        StringBuilder text = new StringBuilder();
        for (int i = random.nextInt(150); i > 0; i--) {
            text.appendCodePoint(random.nextInt(Character.MAX_CODE_POINT >> random.nextInt(16)));
        }
        return text.toString();
    }

    private static void assertForm(Value value, String hex) {
        assertThat(ValueCodec.encode(value)).isEqualTo(bytes(hex));
        assertThat(ValueCodec.decode(bytes(hex))).isEqualTo(value);
    }

    private static ByteBuffer bytes(String hex) {
        return ByteBuffer.wrap(HexFormat.of().parseHex(hex.replace(" ", "")));
    }
}
