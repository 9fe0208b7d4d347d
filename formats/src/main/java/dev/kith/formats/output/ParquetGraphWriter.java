package dev.kith.formats.output;

import dev.kith.engine.report.Neighbor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.io.output.CountingOutputStream;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.column.values.plain.PlainValuesWriter;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.api.Binary;
import org.xerial.snappy.Snappy;

/** Writes edges as a table of {@code node1}, {@code node2} and {@code similarity}. The stream need not seek. */
final class ParquetGraphWriter implements GraphWriter {
    private static final int GROUP_BYTES = 8 << 20;
    private static final byte[] MAGIC = "PAR1".getBytes(StandardCharsets.US_ASCII);

    private final CountingOutputStream out;
    private final Buffer sources = new Buffer(text("node1"));
    private final Buffer targets = new Buffer(text("node2"));
    private final Buffer similarities = new Buffer(required("similarity", Type.DOUBLE));
    private final List<Buffer> columns = List.of(sources, targets, similarities);
    private final List<RowGroup> groups = new ArrayList<>();
    private int buffered;

    private record Buffer(SchemaElement element, ValuesWriter values) {
        Buffer(SchemaElement element) {
            this(element, new PlainValuesWriter(1 << 12, GROUP_BYTES, HeapByteBufferAllocator.getInstance()));
        }
    }

    ParquetGraphWriter(OutputStream out) {
        this.out = new CountingOutputStream(out);
        Uncheck.run(() -> this.out.write(MAGIC));
    }

    @Override
    public void write(String id, List<Neighbor> neighbors) {
        for (Neighbor neighbor : neighbors) {
            sources.values().writeBytes(Binary.fromString(id));
            targets.values().writeBytes(Binary.fromString(neighbor.id()));
            similarities.values().writeDouble(neighbor.similarity());
            buffered++;
            if (sources.values().getBufferedSize() + targets.values().getBufferedSize() >= GROUP_BYTES) {
                Uncheck.run(this::writeGroup);
            }
        }
    }

    @Override
    public void close() {
        Uncheck.run(this::finish);
    }

    /** Writes the last rows and the footer. */
    private void finish() throws IOException {
        if (buffered > 0) {
            writeGroup();
        }
        List<SchemaElement> schema =
                new ArrayList<>(List.of(new SchemaElement("edges").setNum_children(columns.size())));
        columns.forEach(column -> schema.add(column.element()));
        long rows = groups.stream().mapToLong(RowGroup::getNum_rows).sum();
        ByteArrayOutputStream footer = new ByteArrayOutputStream();
        Util.writeFileMetaData(new FileMetaData(1, schema, rows, groups).setCreated_by("kith"), footer);
        footer.writeTo(out);
        BytesUtils.writeIntLittleEndian(out, footer.size());
        out.write(MAGIC);
        out.flush();
    }

    private void writeGroup() throws IOException {
        List<ColumnChunk> chunks = new ArrayList<>();
        for (Buffer column : columns) {
            chunks.add(writePage(column));
            column.values().reset();
        }
        long bytes = chunks.stream()
                .mapToLong(chunk -> chunk.getMeta_data().getTotal_uncompressed_size())
                .sum();
        groups.add(new RowGroup(chunks, bytes, buffered));
        buffered = 0;
    }

    private ColumnChunk writePage(Buffer column) throws IOException {
        ByteArrayOutputStream plain = new ByteArrayOutputStream();
        column.values().getBytes().writeAllTo(plain);
        byte[] packed = Snappy.compress(plain.toByteArray());
        ByteArrayOutputStream header = new ByteArrayOutputStream();
        Util.writePageHeader(
                new PageHeader(PageType.DATA_PAGE, plain.size(), packed.length)
                        .setData_page_header(new DataPageHeader(buffered, Encoding.PLAIN, Encoding.RLE, Encoding.RLE)),
                header);
        long start = out.getByteCount();
        header.writeTo(out);
        out.write(packed);
        return new ColumnChunk(0)
                .setMeta_data(new ColumnMetaData(
                        column.element().getType(),
                        List.of(Encoding.PLAIN),
                        List.of(column.element().getName()),
                        CompressionCodec.SNAPPY,
                        buffered,
                        (long) header.size() + plain.size(),
                        (long) header.size() + packed.length,
                        start));
    }

    private static SchemaElement text(String name) {
        return required(name, Type.BYTE_ARRAY)
                .setConverted_type(ConvertedType.UTF8)
                .setLogicalType(LogicalType.STRING(new StringType()));
    }

    private static SchemaElement required(String name, Type type) {
        return new SchemaElement(name).setType(type).setRepetition_type(FieldRepetitionType.REQUIRED);
    }
}
