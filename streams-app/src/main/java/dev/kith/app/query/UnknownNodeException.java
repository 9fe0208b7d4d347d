package dev.kith.app.query;

/** The node that a query asks about is not in the graph. The message says why. */
public final class UnknownNodeException extends RuntimeException {
    UnknownNodeException(String sentence) {
        super(sentence, null, false, false);
    }
}
