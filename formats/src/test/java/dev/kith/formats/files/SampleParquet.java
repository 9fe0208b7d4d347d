package dev.kith.formats.files;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageWriter;
import org.apache.parquet.column.statistics.SizeStatistics;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.statistics.geospatial.GeospatialStatistics;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.GroupWriter;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.parquet.schema.Type;

/** Builds small Parquet files with the encoders that Spark uses, in any layout. A test may falsify the page headers. */
public final class SampleParquet {
    static final String PEOPLE = """
            required binary id (UTF8);
            optional group v (LIST) { repeated group list { optional float element; } }
            optional group tags (LIST) { repeated group list { required binary element (UTF8); } }
            optional group about { optional int64 age; optional binary note (UTF8); }""";

    private final MessageType schema;
    private final List<Group> rows = new ArrayList<>();
    private WriterVersion version = WriterVersion.PARQUET_1_0;
    private boolean dictionaries = true;
    private Consumer<PageHeader> pageEdit = header -> {};
    private Consumer<FileMetaData> footerEdit = footer -> {};

    SampleParquet(String fields) {
        this.schema = MessageTypeParser.parseMessageType("message m {" + fields + "}");
    }

    /** The same people in each version of the pages, with and without dictionaries. */
    public static List<byte[]> variety() {
        List<byte[]> files = new ArrayList<>();
        for (WriterVersion version : WriterVersion.values()) {
            for (boolean dictionaries : new boolean[] {true, false}) {
                SampleParquet file = people();
                file.version = version;
                file.dictionaries = dictionaries;
                files.add(file.bytes());
            }
        }
        return files;
    }

    /** Row i has the vector (i, 0.5) unless i is 1, i % 3 tags, and the age i unless i is odd. */
    static SampleParquet people() {
        SampleParquet file = new SampleParquet(PEOPLE);
        for (int i = 0; i < 12; i++) {
            Group row = file.row().append("id", "p" + i);
            if (i != 1) {
                Group vector = row.addGroup("v");
                vector.addGroup("list").append("element", (float) i);
                vector.addGroup("list").append("element", 0.5f);
            }
            Group tags = row.addGroup("tags");
            for (int tag = 0; tag < i % 3; tag++) {
                tags.addGroup("list").append("element", "tag" + tag);
            }
            if (i % 2 == 0) {
                row.addGroup("about").append("age", (long) i);
            } else if (i > 5) {
                row.addGroup("about").append("note", "no age");
            }
        }
        return file;
    }

    Group row() {
        rows.add(new SimpleGroup(schema));
        return rows.get(rows.size() - 1);
    }

    SampleParquet withPages(Consumer<PageHeader> edit) {
        pageEdit = edit;
        return this;
    }

    SampleParquet withFooter(Consumer<FileMetaData> edit) {
        footerEdit = edit;
        return this;
    }

    byte[] bytes() {
        Map<ColumnDescriptor, Chunk> chunks = new LinkedHashMap<>();
        schema.getColumns().forEach(column -> chunks.put(column, new Chunk()));
        ColumnWriteStore store = ParquetProperties.builder()
                .withWriterVersion(version)
                .withDictionaryEncoding(dictionaries)
                .withPageRowCountLimit(8)
                .withMinRowCountForPageSizeCheck(1)
                .build()
                .newColumnWriteStore(schema, chunks::get);
        RecordConsumer records = new ColumnIOFactory().getColumnIO(schema).getRecordWriter(store);
        rows.forEach(new GroupWriter(records, schema)::write);
        records.flush();
        store.flush();
        try {
            return file(chunks);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private byte[] file(Map<ColumnDescriptor, Chunk> chunks) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write("PAR1".getBytes(US_ASCII));
        List<ColumnChunk> columns = new ArrayList<>();
        for (Map.Entry<ColumnDescriptor, Chunk> column : chunks.entrySet()) {
            Chunk chunk = column.getValue();
            int size = chunk.dictionary.size() + chunk.pages.size();
            columns.add(new ColumnChunk(0)
                    .setMeta_data(new ColumnMetaData(
                            physical(column.getKey().getPrimitiveType()),
                            List.of(),
                            List.of(column.getKey().getPath()),
                            CompressionCodec.UNCOMPRESSED,
                            chunk.values,
                            size,
                            size,
                            out.size())));
            chunk.dictionary.writeTo(out);
            chunk.pages.writeTo(out);
        }
        List<SchemaElement> elements = new ArrayList<>();
        describe(schema, elements);
        FileMetaData footer =
                new FileMetaData(1, elements, rows.size(), List.of(new RowGroup(columns, 0, rows.size())));
        footerEdit.accept(footer);
        int start = out.size();
        Util.writeFileMetaData(footer, out);
        BytesUtils.writeIntLittleEndian(out, out.size() - start);
        out.write("PAR1".getBytes(US_ASCII));
        return out.toByteArray();
    }

    private static void describe(Type type, List<SchemaElement> elements) {
        SchemaElement element = new SchemaElement(type.getName())
                .setRepetition_type(
                        FieldRepetitionType.valueOf(type.getRepetition().name()));
        if (type.getLogicalTypeAnnotation() != null) {
            element.setConverted_type(ConvertedType.valueOf(
                    type.getLogicalTypeAnnotation().toOriginalType().name()));
        }
        elements.add(element);
        if (type.isPrimitive()) {
            element.setType(physical(type));
        } else {
            element.setNum_children(type.asGroupType().getFieldCount());
            type.asGroupType().getFields().forEach(field -> describe(field, elements));
        }
    }

    private static org.apache.parquet.format.Type physical(Type type) {
        return org.apache.parquet.format.Type.valueOf(
                type.asPrimitiveType().getPrimitiveTypeName().name().replace("BINARY", "BYTE_ARRAY"));
    }

    private static org.apache.parquet.format.Encoding stored(Encoding encoding) {
        return org.apache.parquet.format.Encoding.valueOf(encoding.name());
    }

    private final class Chunk implements PageWriter {
        final ByteArrayOutputStream dictionary = new ByteArrayOutputStream();
        final ByteArrayOutputStream pages = new ByteArrayOutputStream();
        long values;

        @Override
        public void writePage(
                BytesInput bytes,
                int count,
                int rowCount,
                Statistics<?> statistics,
                SizeStatistics sizes,
                GeospatialStatistics shapes,
                Encoding repetition,
                Encoding definition,
                Encoding encoding)
                throws IOException {
            values += count;
            write(
                    header(PageType.DATA_PAGE, bytes)
                            .setData_page_header(new DataPageHeader(
                                    count, stored(encoding), stored(definition), stored(repetition))),
                    bytes,
                    pages);
        }

        @Override
        public void writePageV2(
                int rowCount,
                int nulls,
                int count,
                BytesInput repetitions,
                BytesInput definitions,
                Encoding encoding,
                BytesInput data,
                Statistics<?> statistics,
                SizeStatistics sizes,
                GeospatialStatistics shapes)
                throws IOException {
            values += count;
            BytesInput bytes = BytesInput.concat(repetitions, definitions, data);
            write(
                    header(PageType.DATA_PAGE_V2, bytes)
                            .setData_page_header_v2(new DataPageHeaderV2(
                                    count, nulls, rowCount, stored(encoding), (int) definitions.size(), (int)
                                            repetitions.size())),
                    bytes,
                    pages);
        }

        @Override
        public void writeDictionaryPage(DictionaryPage page) throws IOException {
            write(
                    header(PageType.DICTIONARY_PAGE, page.getBytes())
                            .setDictionary_page_header(
                                    new DictionaryPageHeader(page.getDictionarySize(), stored(page.getEncoding()))),
                    page.getBytes(),
                    dictionary);
        }

        private static PageHeader header(PageType type, BytesInput bytes) {
            return new PageHeader(type, (int) bytes.size(), (int) bytes.size());
        }

        private void write(PageHeader header, BytesInput bytes, ByteArrayOutputStream out) throws IOException {
            pageEdit.accept(header);
            Util.writePageHeader(header, out);
            bytes.writeAllTo(out);
        }

        @Override
        @SuppressWarnings("deprecation") // the interface asks for it, though the library no longer calls it
        public void writePage(
                BytesInput bytes,
                int count,
                Statistics<?> statistics,
                Encoding repetition,
                Encoding definition,
                Encoding encoding)
                throws IOException {
            writePage(bytes, count, 0, statistics, repetition, definition, encoding);
        }

        @Override
        public void writePage(
                BytesInput bytes,
                int count,
                int rowCount,
                Statistics<?> statistics,
                Encoding repetition,
                Encoding definition,
                Encoding encoding)
                throws IOException {
            writePage(bytes, count, rowCount, statistics, null, null, repetition, definition, encoding);
        }

        @Override
        public void writePageV2(
                int rowCount,
                int nulls,
                int count,
                BytesInput repetitions,
                BytesInput definitions,
                Encoding encoding,
                BytesInput data,
                Statistics<?> statistics)
                throws IOException {
            writePageV2(rowCount, nulls, count, repetitions, definitions, encoding, data, statistics, null, null);
        }

        @Override
        public long getMemSize() {
            return pages.size();
        }

        @Override
        public long allocatedSize() {
            return pages.size();
        }

        @Override
        public String memUsageString(String prefix) {
            return prefix;
        }
    }
}
