package dev.kith.formats.output;

/** How the values of the output and edges topics are encoded. */
public enum OutputFormat {
    /** Confluent's framing when there is a schema registry, else Avro's single-object encoding. */
    AVRO,
    JSON
}
