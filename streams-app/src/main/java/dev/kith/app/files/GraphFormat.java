package dev.kith.app.files;

/** How a graph is written. Both formats have a line for each edge, with {@code node1}, {@code node2} and {@code similarity}. */
public enum GraphFormat {
    CSV,
    JSONL
}
