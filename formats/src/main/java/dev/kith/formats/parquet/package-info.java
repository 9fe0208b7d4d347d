/**
 * Reads Parquet. Apache's library decodes the metadata and the values. Its file reader is left out, because
 * that needs Hadoop and holds a whole row group in the heap, which for pandas is a million rows.
 */
@NullMarked
package dev.kith.formats.parquet;

import org.jspecify.annotations.NullMarked;
