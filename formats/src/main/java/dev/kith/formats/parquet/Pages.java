package dev.kith.formats.parquet;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.zip.CRC32;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** Fetches one column's pages in a row group, one at a time. A fault is an {@link UncheckedIOException}. */
final class Pages implements PageReader {
    private static final int HEADER_BUFFER_BYTES = 512;

    private final FileChannel file;
    private final Field field;
    private final ColumnMetaData chunk;
    private final PageRoom room;
    private long position;
    private int held;

    Pages(FileChannel file, Field field, ColumnMetaData chunk, PageRoom room) {
        this.file = file;
        this.field = field;
        this.chunk = chunk;
        this.room = room;
        long dictionary = chunk.getDictionary_page_offset();
        this.position =
                dictionary > 0 ? Math.min(dictionary, chunk.getData_page_offset()) : chunk.getData_page_offset();
    }

    @Override
    public long getTotalValueCount() {
        return chunk.getNum_values();
    }

    /** Some writers leave its offset out of the footer, so the first page is looked at. */
    @Override
    public @Nullable DictionaryPage readDictionaryPage() {
        try {
            long start = position;
            PageHeader header = header();
            if (header.getType() != PageType.DICTIONARY_PAGE) {
                position = start;
                return null;
            }
            byte[] data = Codecs.unpack(chunk.getCodec(), body(header), 0, header.getUncompressed_page_size());
            int entries = header.getDictionary_page_header().getNum_values();
            if (entries > data.length) {
                throw ParquetException.damaged("a dictionary", null);
            }
            return new DictionaryPage(
                    BytesInput.from(data),
                    entries,
                    encoding(header.getDictionary_page_header().getEncoding()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public DataPage readPage() {
        try {
            while (true) {
                room.free(held);
                PageHeader header = header();
                byte[] body = body(header);
                held = header.getUncompressed_page_size();
                if (header.getType() == PageType.DATA_PAGE
                        && header.getData_page_header().getNum_values() > 0) {
                    return version1(header.getData_page_header(), body);
                }
                if (header.getType() == PageType.DATA_PAGE_V2
                        && header.getData_page_header_v2().getNum_values() > 0) {
                    return version2(header.getData_page_header_v2(), body);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private DataPage version1(DataPageHeader page, byte[] body) throws IOException {
        byte[] data = Codecs.unpack(chunk.getCodec(), body, 0, held);
        ByteBuffer rest = ByteBuffer.wrap(data);
        Claims claims = new Claims(page.getNum_values());
        claims.skipLevels(rest, page.getRepetition_level_encoding(), field.repetition());
        claims.skipLevels(rest, page.getDefinition_level_encoding(), field.definition());
        claims.checkValues(rest, page.getEncoding());
        return new DataPageV1(
                BytesInput.from(ByteBuffer.wrap(data)),
                page.getNum_values(),
                held,
                null,
                encoding(page.getRepetition_level_encoding()),
                encoding(page.getDefinition_level_encoding()),
                encoding(page.getEncoding()));
    }

    private DataPage version2(DataPageHeaderV2 page, byte[] body) throws IOException {
        ByteBuffer repetitions = ByteBuffer.wrap(body).slice(0, page.getRepetition_levels_byte_length());
        ByteBuffer definitions =
                ByteBuffer.wrap(body).slice(repetitions.limit(), page.getDefinition_levels_byte_length());
        int levels = repetitions.limit() + definitions.limit();
        CompressionCodec codec = page.isIs_compressed() ? chunk.getCodec() : CompressionCodec.UNCOMPRESSED;
        ByteBuffer data = ByteBuffer.wrap(Codecs.unpack(codec, body, levels, held - levels));
        Claims claims = new Claims(page.getNum_values());
        claims.checkRuns(repetitions.duplicate(), BytesUtils.getWidthFromMaxInt(field.repetition()));
        claims.checkRuns(definitions.duplicate(), BytesUtils.getWidthFromMaxInt(field.definition()));
        claims.checkValues(data.duplicate(), page.getEncoding());
        return DataPageV2.uncompressed(
                page.getNum_rows(),
                page.getNum_nulls(),
                page.getNum_values(),
                BytesInput.from(repetitions),
                BytesInput.from(definitions),
                encoding(page.getEncoding()),
                BytesInput.from(data),
                null);
    }

    private PageHeader header() throws IOException {
        BoundedInputStream in = BoundedInputStream.builder()
                .setInputStream(
                        new BufferedInputStream(Channels.newInputStream(file.position(position)), HEADER_BUFFER_BYTES))
                .get();
        try {
            PageHeader header = Util.readPageHeader(in);
            position += in.getCount();
            return header;
        } catch (IOException | StackOverflowError e) { // Thrift follows any depth of nesting
            throw ParquetException.damaged("a page's header", e);
        }
    }

    private byte[] body(PageHeader header) throws IOException {
        int length = header.getCompressed_page_size();
        room.take(length, header.getUncompressed_page_size());
        if (length > file.size() - position) {
            throw ParquetException.damaged("a page's header", null);
        }
        byte[] body = Footer.bytes(file, position, length);
        position += length;
        if (header.isSetCrc()) {
            CRC32 checksum = new CRC32();
            checksum.update(body);
            if ((int) checksum.getValue() != header.getCrc()) {
                throw new ParquetException("a page's checksum is wrong");
            }
        }
        return body;
    }

    private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
        return Encoding.valueOf(stored.name());
    }
}
