package dev.kith.formats.parquet;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.MalformedFileException;
import dev.kith.formats.parse.Selection;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.util.Iterator;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.jspecify.annotations.Nullable;

/** Reads a Parquet file row by row, with one page of each selected column in the heap. Any fault ends the file. */
public final class ParquetReader implements Closeable {
    private final FileChannel file;
    private final Field root;
    private final Iterator<RowGroup> groups;
    private final @Nullable RangeIndex index;
    private final PageRoom room = new PageRoom();
    private final long rows;
    private RowGroup group = new RowGroup();
    private @Nullable Assembly assembly;
    private boolean indexWanted;
    private long leftInGroup;
    private long row = -1;

    /** Takes the channel over, unless it throws. */
    public ParquetReader(FileChannel file) throws IOException {
        FileMetaData footer = Footer.read(file);
        this.file = file;
        this.root = Field.tree(footer.getSchema());
        this.groups = footer.getRow_groups().iterator();
        this.index = RangeIndex.of(footer);
        this.rows = footer.getNum_rows();
        int columns = root.columns();
        if (footer.getRow_groups().stream().anyMatch(each -> each.getColumnsSize() != columns || each.getNum_rows() < 0)
                || footer.getRow_groups().stream()
                                .mapToLong(RowGroup::getNum_rows)
                                .sum()
                        != rows) {
            throw MalformedFileException.damaged("its footer", null);
        }
    }

    /** Whether a file's first bytes, as one character each, are Parquet's. What follows them is never text. */
    public static boolean starts(String magic) {
        return (magic.startsWith(Footer.MAGIC) || magic.startsWith(Footer.ENCRYPTED_MAGIC))
                && magic.chars().anyMatch(c -> c < '\t' || (c > '\r' && c < ' '));
    }

    /** Moves to the next row, if there is one. Each row must be {@linkplain #read read}. */
    public boolean advance() throws IOException {
        while (leftInGroup == 0) {
            if (assembly != null) {
                try {
                    assembly.expectEnd();
                } catch (UncheckedIOException e) {
                    throw e.getCause();
                }
            }
            assembly = null;
            room.freeAll();
            if (!groups.hasNext()) {
                return false;
            }
            group = groups.next();
            leftInGroup = group.getNum_rows();
        }
        leftInGroup--;
        row++;
        return true;
    }

    /** The row's number, from 0. */
    public long row() {
        return row;
    }

    public long rows() {
        return rows;
    }

    /** The row. Every call must select the same fields. */
    public Datum.Struct read(Selection selection) throws IOException {
        try {
            if (assembly == null) {
                assembly = new Assembly(root, selection, this::open);
                indexWanted = index != null && selection.within(index.name()) != null;
            }
            Datum.Struct fields = assembly.read();
            if (index != null && indexWanted) {
                fields.fields().putIfAbsent(index.name(), index.at(row));
            }
            return fields;
        } catch (InvalidEventException e) {
            throw new MalformedFileException(String.valueOf(e.getMessage()), e);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (RuntimeException e) { // the library has many ways to fail on damaged bytes
            throw MalformedFileException.damaged("a page", e);
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private ColumnCursor open(Field field) {
        ColumnChunk chunk = group.getColumns().get(field.column());
        if (chunk.isSetCrypto_metadata()) {
            throw new UncheckedIOException(Footer.encrypted());
        }
        if (chunk.isSetFile_path()) {
            throw new UncheckedIOException(new MalformedFileException("it only lists other files; give their folder"));
        }
        return new ColumnCursor(field, new Pages(file, field, chunk.getMeta_data(), room));
    }
}
