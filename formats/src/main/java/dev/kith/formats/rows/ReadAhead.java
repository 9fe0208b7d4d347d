package dev.kith.formats.rows;

import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.Selection;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * Parses the next megabyte of rows on another thread while the caller works on the present one. It suits a format in
 * which every fault ends the file, and keeps to the fields that the first row was asked for.
 */
final class ReadAhead implements Rows {
    private static final int BATCH_BYTES = 1 << 20;
    private static final int OBJECT_BYTES = 64;

    private final Rows rows;
    private final ExecutorService thread =
            Executors.newSingleThreadExecutor(task -> new Thread(task, "kith-read-ahead"));
    private @Nullable Selection selection;
    private Queue<Step> batch = new ArrayDeque<>();
    private @Nullable CompletableFuture<Queue<Step>> coming;
    private @Nullable Step current;

    /** A row; or without one the end, which may be a fault. */
    private record Step(
            String position, @Nullable Datum row, @Nullable IOException fault) {}

    ReadAhead(Rows rows) {
        this.rows = rows;
    }

    @Override
    public boolean advance() throws IOException {
        Selection fields = selection;
        if (fields == null) {
            return rows.advance();
        }
        if (batch.isEmpty()) {
            batch = coming == null ? read(fields) : await(coming);
            boolean more = batch.stream().allMatch(step -> step.row() != null);
            coming = more ? CompletableFuture.supplyAsync(() -> read(fields), thread) : null;
        }
        Step step = batch.remove();
        current = step;
        if (step.fault() != null) {
            throw step.fault();
        }
        return step.row() != null;
    }

    @Override
    public String position() {
        return current == null ? rows.position() : current.position();
    }

    @Override
    public Datum parse(Selection wanted) throws IOException {
        if (current != null) {
            return Objects.requireNonNull(current.row());
        }
        selection = wanted;
        return rows.parse(wanted);
    }

    @Override
    public void close() throws IOException {
        if (coming != null) {
            coming.exceptionally(unwanted -> batch).join();
        }
        thread.shutdown();
        rows.close();
    }

    private Queue<Step> read(Selection fields) {
        Queue<Step> steps = new ArrayDeque<>();
        try {
            for (long bytes = 0; bytes < BATCH_BYTES; ) {
                if (!rows.advance()) {
                    steps.add(new Step(rows.position(), null, null));
                    break;
                }
                Datum row = rows.parse(fields);
                steps.add(new Step(rows.position(), row, null));
                bytes += bytesOf(row);
            }
        } catch (IOException fault) {
            steps.add(new Step(rows.position(), null, fault));
        }
        return steps;
    }

    private static Queue<Step> await(CompletableFuture<Queue<Step>> steps) {
        try {
            return steps.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error; // a full heap has a message of its own
            }
            throw e;
        }
    }

    /** Roughly the heap that a value takes. */
    private static long bytesOf(Datum datum) {
        long bytes = OBJECT_BYTES;
        if (datum instanceof Datum.Numbers numbers) {
            bytes += (long) Double.BYTES * numbers.values().length;
        } else if (datum instanceof Datum.Text text) {
            bytes += text.value().length();
        } else if (datum instanceof Datum.Bytes binary) {
            bytes += binary.base64().length();
        } else if (datum instanceof Datum.Items list) {
            bytes += list.items().stream().mapToLong(ReadAhead::bytesOf).sum();
        } else if (datum instanceof Datum.Struct struct) {
            bytes += struct.fields().values().stream()
                    .mapToLong(ReadAhead::bytesOf)
                    .sum();
        }
        return bytes;
    }
}
