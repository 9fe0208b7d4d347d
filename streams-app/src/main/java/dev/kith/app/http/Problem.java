package dev.kith.app.http;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.kith.app.query.QueryTooLargeException;
import dev.kith.app.query.UnknownNodeException;
import dev.kith.engine.durable.ShardUnavailableException;
import dev.kith.engine.limits.InvalidEventException;
import io.javalin.http.Context;
import io.javalin.http.Header;
import io.javalin.http.HttpStatus;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An error reply, in the form of RFC 9457. A handler may throw one. */
final class Problem extends RuntimeException {
    static final String CONTENT_TYPE = "application/problem+json";

    private static final Logger LOG = LoggerFactory.getLogger(Problem.class);

    private final HttpStatus status;

    Problem(HttpStatus status, @Nullable String detail) {
        super(detail == null ? status.getMessage() : detail, null, false, false);
        this.status = status;
    }

    static Problem badRequest(@Nullable String detail) {
        return new Problem(HttpStatus.BAD_REQUEST, detail);
    }

    static Problem unavailable(@Nullable String detail) {
        return new Problem(HttpStatus.SERVICE_UNAVAILABLE, detail);
    }

    /** What the client is told of a failure. An unexpected one goes to the log, and its message stays there. */
    static Problem of(Exception failure) {
        if (failure instanceof Problem problem) {
            return problem;
        } else if (failure instanceof UnknownNodeException) {
            return new Problem(HttpStatus.NOT_FOUND, failure.getMessage());
        } else if (failure instanceof InvalidEventException) {
            return badRequest(failure.getMessage());
        } else if (failure instanceof QueryTooLargeException) {
            return new Problem(HttpStatus.UNPROCESSABLE_CONTENT, failure.getMessage());
        } else if (failure instanceof ShardUnavailableException) {
            return unavailable(failure.getMessage());
        }
        LOG.error("A request failed", failure);
        return new Problem(HttpStatus.INTERNAL_SERVER_ERROR, "The request failed; the service's log has the cause.");
    }

    byte[] toJson() {
        return JsonNodeFactory.instance
                .objectNode()
                .put("type", "about:blank")
                .put("title", status.getMessage())
                .put("status", status.getCode())
                .put("detail", getMessage())
                .toString()
                .getBytes(StandardCharsets.UTF_8);
    }

    void send(Context ctx) {
        if (status == HttpStatus.SERVICE_UNAVAILABLE) {
            ctx.header(Header.RETRY_AFTER, "1");
        } else if (status == HttpStatus.UNAUTHORIZED) {
            ctx.header(Header.WWW_AUTHENTICATE, "Bearer realm=\"kith\"");
        }
        ctx.status(status).contentType(CONTENT_TYPE).result(toJson());
    }
}
