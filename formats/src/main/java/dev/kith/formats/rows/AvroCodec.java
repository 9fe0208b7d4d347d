package dev.kith.formats.rows;

import dev.kith.formats.parse.MalformedFileException;
import dev.kith.formats.parse.Wording;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.zip.CRC32;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.deflate.DeflateCompressorInputStream;
import org.apache.commons.compress.compressors.deflate.DeflateParameters;
import org.apache.commons.compress.compressors.snappy.SnappyCompressorInputStream;

/** How the blocks of an Avro container file are compressed. */
enum AvroCodec {
    NULL,
    DEFLATE,
    SNAPPY,
    ZSTANDARD,
    BZIP2;

    /** Writers aim for 64 kB. */
    static final int BLOCK_BYTES = 16 << 20;

    private static final int SNAPPY_WINDOW = 1 << 16;

    static AvroCodec named(String name) throws MalformedFileException {
        for (AvroCodec codec : values()) {
            if (codec.name().toLowerCase(Locale.ROOT).equals(name)) {
                return codec;
            }
        }
        throw new MalformedFileException(
                "its codec is " + Wording.quote(name) + ", and Kith reads null, deflate, snappy, zstandard and bzip2");
    }

    byte[] unpack(byte[] packed) throws MalformedFileException {
        if (this == NULL) {
            return packed;
        }
        byte[] data;
        boolean more;
        try (InputStream in = open(new ByteArrayInputStream(packed))) {
            data = in.readNBytes(BLOCK_BYTES);
            more = in.read() >= 0;
        } catch (IOException | RuntimeException e) { // each library has its own ways to fail on damaged bytes
            throw MalformedFileException.damaged("a block's compressed data", e);
        }
        if (more) {
            throw new MalformedFileException("a block unpacks to more than " + (BLOCK_BYTES >> 20) + " MiB");
        }
        if (this == SNAPPY && !endsWithChecksumOf(packed, data)) {
            throw new MalformedFileException("a block's checksum is wrong");
        }
        return data;
    }

    private InputStream open(InputStream packed) throws IOException {
        return switch (this) {
            case NULL -> packed;
            case DEFLATE -> {
                DeflateParameters raw = new DeflateParameters();
                raw.setWithZlibHeader(false);
                yield new DeflateCompressorInputStream(packed, raw);
            }
            case SNAPPY -> new SnappyCompressorInputStream(packed, SNAPPY_WINDOW);
            case ZSTANDARD ->
                new CompressorStreamFactory().createCompressorInputStream(CompressorStreamFactory.ZSTANDARD, packed);
            case BZIP2 -> new BZip2CompressorInputStream(packed);
        };
    }

    private static boolean endsWithChecksumOf(byte[] packed, byte[] data) {
        CRC32 checksum = new CRC32();
        checksum.update(data);
        return packed.length >= Integer.BYTES
                && ByteBuffer.wrap(packed).getInt(packed.length - Integer.BYTES) == (int) checksum.getValue();
    }
}
