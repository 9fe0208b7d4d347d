package dev.kith.formats.rows;

import dev.kith.formats.parse.MalformedFileException;
import dev.kith.formats.parse.Wording;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** The named arrays of an .npz file, which is a ZIP archive of .npy files. */
final class NpzArchive implements Closeable {
    static final int MOST_ARRAYS = 1000;

    /** Enough for the first entry's header and name. */
    static final int MAGIC_BYTES = 300;

    private static final String SUFFIX = ".npy";
    private static final int NAME_LENGTH_AT = 26;
    private static final int NAME_AT = 30;
    private static final int END_RECORD_BYTES = 22;
    private static final int END_RECORD_MAGIC = 0x06054B50;
    private static final int ENTRY_COUNT_AT = 10;

    private final ZipFile zip;
    private final Map<String, NpyHeader> headers = new LinkedHashMap<>();
    private final List<Opened> opened = new ArrayList<>();

    private record Opened(ZipArchiveEntry entry, CheckedInputStream bytes, NpyArray array) {}

    NpzArchive(FileChannel file) throws IOException {
        checkDirectorySize(file);
        try {
            zip = ZipFile.builder().setSeekableByteChannel(file).get();
        } catch (IOException | RuntimeException e) { // the library has several ways to fail on damaged bytes
            throw damaged(e);
        }
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            if (entry.getName().endsWith(SUFFIX)) {
                try (InputStream in = bytes(entry)) {
                    headers.put(nameOf(entry), NpyHeader.read(in));
                }
            }
        }
    }

    /** Whether the first bytes, as one character each, are those of a ZIP archive that starts with an array. */
    static boolean starts(String magic) {
        return magic.startsWith("PK\3\4")
                && magic.length() > NAME_AT
                && magic.startsWith(SUFFIX, NAME_AT + magic.charAt(NAME_LENGTH_AT) - SUFFIX.length());
    }

    Map<String, NpyHeader> headers() {
        return headers;
    }

    NpyArray open(String name) throws IOException {
        ZipArchiveEntry entry = zip.getEntry(name + SUFFIX);
        CheckedInputStream checked = new CheckedInputStream(bytes(entry), new CRC32());
        InputStream in = new BufferedInputStream(checked);
        try {
            NpyArray array = new NpyArray(in, NpyHeader.read(in));
            opened.add(new Opened(entry, checked, array));
            return array;
        } catch (MalformedFileException e) {
            throw new MalformedFileException(Wording.shorten(name) + ": " + e.getMessage(), e);
        }
    }

    /** To be called once all open arrays are read to their ends. */
    void verify() throws MalformedFileException {
        for (Opened array : opened) {
            if (array.bytes().getChecksum().getValue() != array.entry().getCrc()) {
                throw new MalformedFileException(
                        "the checksum of " + Wording.quote(nameOf(array.entry())) + " is wrong");
            }
        }
    }

    @Override
    public void close() throws IOException {
        for (Opened array : opened) {
            array.array().close();
            array.bytes().close();
        }
        zip.close();
    }

    /** The library keeps an object for each entry, so their number is read from the archive's last record first. */
    private static void checkDirectorySize(FileChannel file) throws IOException {
        ByteBuffer end = ByteBuffer.allocate(END_RECORD_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        file.read(end, Math.max(0, file.size() - END_RECORD_BYTES));
        if (end.getInt(0) != END_RECORD_MAGIC) {
            throw damaged(null);
        }
        if (Short.toUnsignedInt(end.getShort(ENTRY_COUNT_AT)) > MOST_ARRAYS) {
            throw new MalformedFileException("an .npz file has at most " + MOST_ARRAYS + " arrays");
        }
    }

    private static MalformedFileException damaged(@Nullable Exception cause) {
        return new MalformedFileException("its ZIP directory is damaged; is the file cut short?", cause);
    }

    private InputStream bytes(ZipArchiveEntry entry) throws IOException {
        if (entry.getGeneralPurposeBit().usesEncryption()
                || (entry.getMethod() != ZipArchiveEntry.STORED && entry.getMethod() != ZipArchiveEntry.DEFLATED)) {
            throw new MalformedFileException(
                    Wording.quote(nameOf(entry)) + " is encrypted, or packed otherwise than by NumPy");
        }
        return zip.getInputStream(entry);
    }

    private static String nameOf(ZipArchiveEntry entry) {
        return entry.getName().substring(0, entry.getName().length() - SUFFIX.length());
    }
}
