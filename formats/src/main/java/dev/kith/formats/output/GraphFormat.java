package dev.kith.formats.output;

/** How a graph is written. Each format has a row for each edge. */
public enum GraphFormat {
    CSV,
    JSONL,
    PARQUET
}
