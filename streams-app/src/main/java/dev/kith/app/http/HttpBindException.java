package dev.kith.app.http;

import java.io.IOException;

/** The server cannot listen at its address. The message is one sentence for the operator. */
public final class HttpBindException extends RuntimeException {
    HttpBindException(HttpSettings settings, IOException cause) {
        super("Cannot serve HTTP on " + settings + " (" + cause.getMessage() + "); choose another with --http.", cause);
    }
}
