package dev.kith.app.query;

/** A query would take more time or memory than one may. The message says so, and how to ask for less. */
public final class QueryTooLargeException extends RuntimeException {
    QueryTooLargeException(String sentence) {
        super(sentence);
    }
}
