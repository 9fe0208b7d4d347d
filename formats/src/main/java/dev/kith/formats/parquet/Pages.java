package dev.kith.formats.parquet;

import dev.kith.formats.parse.MalformedFileException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.Objects;
import java.util.zip.CRC32;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;
import org.jspecify.annotations.Nullable;

/** Fetches one column's pages in a row group, one at a time. */
final class Pages {
    private static final int HEADER_BUFFER_BYTES = 512;

    private final FileChannel file;
    private final Field field;
    private final ColumnMetaData chunk;
    private final PageRoom room;
    private final ColumnDescriptor descriptor;
    private long position;
    private long entriesLeft;
    private int held;
    private @Nullable Dictionary dictionary;

    /** A page with at least one entry. Only those that are not null have a value. */
    record Page(int entries, Levels repetitions, Levels definitions, ValuesReader values) {}

    Pages(FileChannel file, Field field, ColumnMetaData chunk, PageRoom room) {
        this.file = file;
        this.field = field;
        this.chunk = chunk;
        this.room = room;
        this.descriptor = describe(field);
        this.entriesLeft = chunk.getNum_values();
        // Some writers leave the dictionary's offset out, or give 0 for it, and have it as the first of the data pages.
        long first = chunk.getDictionary_page_offset();
        this.position = first > 0 ? Math.min(first, chunk.getData_page_offset()) : chunk.getData_page_offset();
    }

    boolean hasNext() {
        return entriesLeft > 0;
    }

    Page next() throws IOException {
        while (true) {
            room.free(held);
            PageHeader header = header();
            byte[] body = body(header);
            held = header.getUncompressed_page_size();
            if (header.getType() == PageType.DICTIONARY_PAGE) {
                readDictionary(header.getDictionary_page_header(), body);
            } else if (header.getType() == PageType.DATA_PAGE
                    && header.getData_page_header().getNum_values() > 0) {
                return version1(header.getData_page_header(), body);
            } else if (header.getType() == PageType.DATA_PAGE_V2
                    && header.getData_page_header_v2().getNum_values() > 0) {
                return version2(header.getData_page_header_v2(), body);
            }
        }
    }

    private void readDictionary(DictionaryPageHeader page, byte[] body) throws IOException {
        byte[] data = Codecs.unpack(chunk.getCodec(), body, 0, held);
        if (page.getNum_values() > data.length || dictionary != null) {
            throw MalformedFileException.damaged("a dictionary", null);
        }
        dictionary = new DictionaryPage(BytesInput.from(data), page.getNum_values(), decoderOf(page.getEncoding()))
                .decode(descriptor);
        held = 0; // it keeps its room to the end of the row group
    }

    private Page version1(DataPageHeader page, byte[] body) throws IOException {
        ByteBuffer data =
                ByteBuffer.wrap(Codecs.unpack(chunk.getCodec(), body, 0, held)).order(ByteOrder.LITTLE_ENDIAN);
        ByteBuffer repetitions = takeLevels(data, page.getRepetition_level_encoding(), field.repetition());
        ByteBuffer definitions = takeLevels(data, page.getDefinition_level_encoding(), field.definition());
        return page(page.getNum_values(), repetitions, definitions, page.getEncoding(), data.slice());
    }

    private static ByteBuffer takeLevels(ByteBuffer data, Encoding encoding, int highest)
            throws MalformedFileException {
        if (highest > 0 && encoding != Encoding.RLE) {
            throw new MalformedFileException("its levels have the obsolete encoding " + encoding + "; write it anew");
        }
        int length = highest == 0 ? 0 : data.getInt();
        ByteBuffer levels = data.slice(data.position(), length);
        data.position(data.position() + length);
        return levels;
    }

    private Page version2(DataPageHeaderV2 page, byte[] body) throws IOException {
        ByteBuffer repetitions = ByteBuffer.wrap(body).slice(0, page.getRepetition_levels_byte_length());
        ByteBuffer definitions =
                ByteBuffer.wrap(body).slice(repetitions.limit(), page.getDefinition_levels_byte_length());
        int levels = repetitions.limit() + definitions.limit();
        CompressionCodec codec = page.isIs_compressed() ? chunk.getCodec() : CompressionCodec.UNCOMPRESSED;
        ByteBuffer data = ByteBuffer.wrap(Codecs.unpack(codec, body, levels, held - levels));
        return page(page.getNum_values(), repetitions, definitions, page.getEncoding(), data);
    }

    private Page page(int entries, ByteBuffer repetitions, ByteBuffer definitions, Encoding encoding, ByteBuffer data)
            throws IOException {
        entriesLeft -= entries;
        if (entriesLeft < 0) {
            throw new MalformedFileException("a column has more values than the footer says");
        }
        new Claims(entries).checkValues(data.duplicate(), encoding);
        ValuesReader values = decoderOf(encoding).usesDictionary()
                ? decoderOf(encoding)
                        .getDictionaryBasedValuesReader(
                                descriptor, ValuesType.VALUES, Objects.requireNonNull(dictionary))
                : decoderOf(encoding).getValuesReader(descriptor, ValuesType.VALUES);
        values.initFromPage(entries, ByteBufferInputStream.wrap(data));
        return new Page(
                entries,
                new Levels(repetitions, field.repetition()),
                new Levels(definitions, field.definition()),
                values);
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
            throw MalformedFileException.damaged("a page's header", e);
        }
    }

    private byte[] body(PageHeader header) throws IOException {
        int length = header.getCompressed_page_size();
        room.take(length, header.getUncompressed_page_size());
        if (length > file.size() - position) {
            throw MalformedFileException.damaged("a page's header", null);
        }
        byte[] body = Footer.bytes(file, position, length);
        position += length;
        if (header.isSetCrc()) {
            CRC32 checksum = new CRC32();
            checksum.update(body);
            if ((int) checksum.getValue() != header.getCrc()) {
                throw new MalformedFileException("a page's checksum is wrong");
            }
        }
        return body;
    }

    private static org.apache.parquet.column.Encoding decoderOf(Encoding stored) {
        return org.apache.parquet.column.Encoding.valueOf(stored.name());
    }

    private static ColumnDescriptor describe(Field field) {
        Type type = field.element().getType();
        PrimitiveTypeName name =
                type == Type.BYTE_ARRAY ? PrimitiveTypeName.BINARY : PrimitiveTypeName.valueOf(type.name());
        return new ColumnDescriptor(
                new String[] {field.name()},
                new PrimitiveType(Repetition.OPTIONAL, name, field.element().getType_length(), field.name()),
                field.repetition(),
                field.definition());
    }
}
