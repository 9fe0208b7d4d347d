package dev.kith.formats.files;

/** How a graph is written. Both formats have a line for each edge. */
public enum GraphFormat {
    CSV,
    JSONL
}
