package dev.kith.formats.parquet;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A Parquet file that is damaged or past a limit. The message is the cause, in the user's terms. */
public final class ParquetException extends IOException {
    ParquetException(String cause) {
        super(cause);
    }

    ParquetException(String cause, @Nullable Throwable origin) {
        super(cause, origin);
    }

    static ParquetException damaged(String part, @Nullable Throwable origin) {
        return new ParquetException(part + " is damaged", origin);
    }
}
