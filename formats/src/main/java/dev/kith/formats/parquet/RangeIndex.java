package dev.kith.formats.parquet;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.JsonReader;
import dev.kith.formats.parse.Selection;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.jspecify.annotations.Nullable;

/** An index of evenly spaced integers, which pandas describes in the footer and does not store as a column. */
record RangeIndex(String name, long start, long step) {
    /** What pandas calls the column of an index without a name. */
    private static final String UNNAMED = "__index_level_0__";

    private static final String INDEXES = "index_columns";

    static @Nullable RangeIndex of(FileMetaData footer) {
        for (KeyValue entry : footer.isSetKey_value_metadata() ? footer.getKey_value_metadata() : List.<KeyValue>of()) {
            if (entry.getKey().equals("pandas") && entry.isSetValue()) {
                return of(entry.getValue(), footer.getNum_rows());
            }
        }
        return null;
    }

    Datum at(long row) {
        return new Datum.Whole(start + row * step);
    }

    /** A part of a dataset may carry the description of the whole, and so must have as many rows as that counts. */
    private static @Nullable RangeIndex of(String json, long rows) {
        try {
            if (JsonReader.read(json.getBytes(StandardCharsets.UTF_8), Selection.of(List.of(INDEXES)))
                            instanceof Datum.Struct pandas
                    && pandas.get(INDEXES) instanceof Datum.Items indexes
                    && indexes.items().size() == 1
                    && indexes.items().get(0) instanceof Datum.Struct range
                    && range.get("start") instanceof Datum.Whole start
                    && range.get("stop") instanceof Datum.Whole stop
                    && range.get("step") instanceof Datum.Whole step
                    && step.value() != 0
                    && -Math.floorDiv(start.value() - stop.value(), step.value()) == rows) {
                return new RangeIndex(
                        range.get("name") instanceof Datum.Text name ? name.value() : UNNAMED,
                        start.value(),
                        step.value());
            }
            return null;
        } catch (InvalidEventException notPandas) {
            return null;
        }
    }
}
