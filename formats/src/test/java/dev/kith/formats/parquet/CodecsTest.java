package dev.kith.formats.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import net.jpountz.lz4.LZ4Factory;
import org.apache.parquet.format.CompressionCodec;
import org.junit.jupiter.api.Test;
import org.xerial.snappy.Snappy;

class CodecsTest {
    private static final String TEXT = "one page of values, ".repeat(20);
    private static final byte[] DATA = TEXT.getBytes(UTF_8);

    @Test
    void theOlderLz4IsReadBareOrInHadoopsFrames() throws IOException {
        byte[] bare = LZ4Factory.safeInstance().fastCompressor().compress(DATA);
        ByteBuffer framed = ByteBuffer.allocate(3 * bare.length + 5 * Integer.BYTES);
        framed.putInt(DATA.length).putInt(bare.length).put(bare);
        framed.putInt(2 * DATA.length)
                .putInt(bare.length)
                .put(bare)
                .putInt(bare.length)
                .put(bare);

        assertThat(Codecs.unpack(CompressionCodec.LZ4, bare, 0, DATA.length)).isEqualTo(DATA);
        assertThat(Codecs.unpack(CompressionCodec.LZ4, framed.array(), 0, 3 * DATA.length))
                .asString(UTF_8)
                .isEqualTo(TEXT.repeat(3));
    }

    @Test
    void aPageThatUnpacksToAnotherSizeThanItsHeadersIsRefused() throws IOException {
        byte[] packed = Snappy.compress(DATA);
        for (int claimed : new int[] {DATA.length - 1, DATA.length + 1, Integer.MAX_VALUE}) {
            assertThatThrownBy(() -> Codecs.unpack(CompressionCodec.SNAPPY, packed, 0, claimed))
                    .hasMessage("a page's compressed data is damaged");
        }
    }
}
