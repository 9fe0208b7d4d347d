package dev.kith.formats.events;

/** What a null in a Debezium update means. PostgreSQL leaves an unchanged large value out, and Debezium sends null. */
public enum UnchangedNull {
    /** Keeps a vector or a list, unless the event shows that it was cleared. */
    AUTO,
    KEEP,
    CLEAR
}
