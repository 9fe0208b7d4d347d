package dev.kith.formats.parquet;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.kith.formats.parse.MalformedFileException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.lz4.LZ4SafeDecompressor;
import org.apache.parquet.format.CompressionCodec;
import org.brotli.dec.BrotliInputStream;
import org.xerial.snappy.Snappy;

/** Unpacks pages. No claim of a size is believed further than the packed bytes could bear it out. */
final class Codecs {
    /** Neither Snappy nor LZ4 can pack tighter. */
    private static final int BEST_BLOCK_RATIO = 256;

    private static final LZ4SafeDecompressor LZ4 = LZ4Factory.safeInstance().safeDecompressor();

    private Codecs() {}

    /** The bytes from an offset on, which must unpack to exactly this size. */
    static byte[] unpack(CompressionCodec codec, byte[] page, int offset, int size) throws MalformedFileException {
        if (codec == CompressionCodec.LZO) {
            throw new MalformedFileException("its codec is LZO, and Kith reads snappy, gzip, zstd, lz4 and brotli");
        }
        byte[] data;
        try {
            data = size == 0 ? new byte[0] : unpackAtMost(codec, page, offset, size);
        } catch (IOException | RuntimeException e) { // each library has its own ways to fail on damaged bytes
            throw MalformedFileException.damaged("a page's compressed data", e);
        }
        if (data.length != size) {
            throw MalformedFileException.damaged("a page's compressed data", null);
        }
        return data;
    }

    private static byte[] unpackAtMost(CompressionCodec codec, byte[] page, int offset, int size) throws IOException {
        int length = page.length - offset;
        InputStream packed = new ByteArrayInputStream(page, offset, length);
        return switch (codec) {
            case UNCOMPRESSED, LZO -> offset == 0 ? page : Arrays.copyOfRange(page, offset, page.length);
            case GZIP -> drain(new GZIPInputStream(packed, 1 << 16), size, length);
            case ZSTD -> drain(new ZstdInputStreamNoFinalizer(packed), size, length);
            case BROTLI -> drain(new BrotliInputStream(packed), size, length);
            case SNAPPY -> {
                byte[] data = room(size, length);
                // The native code writes as much as the data says, whatever the array's length.
                require(Snappy.uncompressedLength(page, offset, length) == size);
                require(Snappy.uncompress(page, offset, length, data, 0) == size);
                yield data;
            }
            case LZ4_RAW -> lz4(page, offset, room(size, length));
            case LZ4 -> {
                byte[] data = room(size, length);
                yield unpacksAsHadoopLz4(page, offset, data) ? data : lz4(page, offset, data);
            }
        };
    }

    private static byte[] drain(InputStream stream, int size, int packed) throws IOException {
        try (stream) {
            if (size / BEST_BLOCK_RATIO > packed) {
                return stream.readNBytes(size + 1);
            }
            byte[] data = new byte[size];
            require(stream.readNBytes(data, 0, size) == size && stream.read() < 0);
            return data;
        }
    }

    private static byte[] lz4(byte[] page, int offset, byte[] data) throws IOException {
        require(LZ4.decompress(page, offset, page.length - offset, data, 0) == data.length);
        return data;
    }

    /** Hadoop frames its blocks with their sizes. Other writers left them bare under the same codec's name. */
    private static boolean unpacksAsHadoopLz4(byte[] page, int offset, byte[] data) {
        ByteBuffer frames = ByteBuffer.wrap(page).position(offset);
        int filled = 0;
        int blockEnd = 0;
        try {
            while (frames.remaining() > 2 * Integer.BYTES
                    || (filled < blockEnd && frames.remaining() > Integer.BYTES)) {
                blockEnd += filled == blockEnd ? frames.getInt() : 0;
                int length = frames.getInt();
                filled += LZ4.decompress(page, frames.position(), length, data, filled);
                frames.position(frames.position() + length);
            }
        } catch (LZ4Exception | IllegalArgumentException | IndexOutOfBoundsException notFramed) {
            return false;
        }
        return filled == data.length && blockEnd == filled;
    }

    private static byte[] room(int size, int packed) throws IOException {
        require(size / BEST_BLOCK_RATIO <= packed);
        return new byte[size];
    }

    private static void require(boolean condition) throws IOException {
        if (!condition) {
            throw new IOException("the unpacked size is not the page header's");
        }
    }
}
