package dev.kith.app.http;

import dev.kith.app.health.Obstacle;
import dev.kith.app.metrics.Metrics;
import dev.kith.app.query.Dispatcher;
import io.javalin.config.RoutesConfig;
import io.javalin.http.ContentType;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import io.javalin.http.Header;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.http.MethodNotAllowedResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The table of routes: who may use each, and in which lane it runs. A new route is a line in {@link #addTo}, a handler
 * in {@link Api} and an entry in {@code openapi.json}.
 */
final class Routes {
    /** More than all lanes admit together, which leaves threads for the probes. */
    static final int THREADS = 640;

    private static final Map<String, String> SAFETY_HEADERS = Map.of(
            "Content-Security-Policy",
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
                    + " base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
                    + " require-trusted-types-for 'script'",
            "X-Content-Type-Options",
            "nosniff",
            "Referrer-Policy",
            "no-referrer",
            "Cache-Control",
            "no-store");

    private static final Map<String, String> FILE_TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "svg", "image/svg+xml",
            "json", "application/json");

    private final Lane lookups = new Lane(64, 128);
    private final Lane queries = new Lane(16, 64);
    private final Lane reaches = new Lane(2, 32);
    private final Lane exports = new Lane(4, 12);
    private final Lane peers = new Lane(128, 128);
    private final Access access;
    private final Supplier<@Nullable Api> current;

    /** The API is null until the service has started. */
    Routes(Access access, Supplier<@Nullable Api> current) {
        this.access = access;
        this.current = current;
    }

    void addTo(RoutesConfig routes) {
        routes.before(ctx -> SAFETY_HEADERS.forEach(ctx::header));
        routes.exception(Exception.class, (failure, ctx) -> Problem.of(failure).send(ctx));
        routes.exception(HttpResponseException.class, Routes::refuseUnrouted);

        Handler neighbors = ctx -> api().neighbors(ctx);
        Handler neighborsInLane =
                ctx -> (Api.isLookup(ctx) ? lookups : queries).of(neighbors).handle(ctx);
        get(routes, "/v1/nodes", guarded(queries.of(ctx -> api().ids(ctx))));
        get(routes, "/v1/nodes/{id}", guarded(lookups.of(ctx -> api().profile(ctx))));
        get(routes, "/v1/nodes/{id}/neighbors", guarded(neighborsInLane));
        get(routes, "/v1/nodes/{id}/reach", guarded(reaches.of(ctx -> api().reach(ctx))));
        routes.post("/v1/search", guarded(queries.of(ctx -> api().search(ctx))));
        get(routes, "/v1/edges", guarded(exports.of(ctx -> api().edges(ctx))));
        get(routes, "/v1/stats", guarded(queries.of(ctx -> api().stats(ctx))));
        routes.post("/v1/recompute", guarded(queries.of(ctx -> api().recompute(ctx))));
        get(routes, "/metrics", guarded(this::scrape));
        get(routes, "/openapi.json", guarded(ctx -> file(ctx, "openapi.json")));
        routes.post(Dispatcher.PEER_PATH, guarded(peers.of(ctx -> api().answerPeer(ctx))));

        // Public. A browser cannot send a token for a page; the page holds no data, and asks for the token itself.
        get(routes, "/", ctx -> file(ctx, "explorer/index.html"));
        get(routes, "/explorer/{file}", ctx -> file(ctx, "explorer/" + ctx.pathParam("file")));
        get(routes, "/health/live", this::live);
        get(routes, "/health/ready", ctx -> probe(ctx, EnumSet.allOf(Obstacle.class)));
        get(routes, "/health/lists", ctx -> probe(ctx, EnumSet.of(Obstacle.STARTING, Obstacle.STOPPED)));
    }

    /** Left to itself, Javalin answers 200 to any HEAD of a GET route, without running the handler. */
    private static void get(RoutesConfig routes, String path, Handler handler) {
        routes.addHttpHandler(HandlerType.GET, path, handler).head(path, handler);
    }

    private static void refuseUnrouted(HttpResponseException refusal, Context ctx) {
        if (refusal instanceof MethodNotAllowedResponse) {
            ctx.header(Header.ALLOW, String.join(", ", refusal.getDetails().values()));
        }
        String detail = "There is no route " + ctx.method() + " " + ctx.path() + "; /openapi.json lists them all.";
        new Problem(HttpStatus.forStatus(refusal.getStatus()), detail).send(ctx);
    }

    private Handler guarded(Handler handler) {
        return ctx -> {
            access.check(ctx);
            handler.handle(ctx);
        };
    }

    private Api api() {
        Api api = current.get();
        if (api == null) {
            throw Problem.unavailable("Kith is starting.");
        }
        return api;
    }

    private void live(Context ctx) {
        Api api = current.get();
        probe(ctx, api == null || api.service().isLive(), Obstacle.STOPPED.sentence());
    }

    /** A start may wait long for a registry, and the alerts should tell of that too. */
    private void scrape(Context ctx) {
        Api api = current.get();
        ctx.contentType(Metrics.CONTENT_TYPE)
                .result(api == null ? Metrics.WHILE_STARTING : api.metrics().scrape());
    }

    private void probe(Context ctx, Set<Obstacle> failing) {
        String whyNot = api().service().health().obstacles().stream()
                .filter(failing::contains)
                .map(Obstacle::sentence)
                .collect(Collectors.joining(" "));
        probe(ctx, whyNot.isEmpty(), whyNot);
    }

    private static void probe(Context ctx, boolean isUp, String whyNot) {
        if (!isUp) {
            throw Problem.unavailable(whyNot);
        }
        ctx.contentType(ContentType.APPLICATION_JSON).result("{\"status\":\"up\"}");
    }

    private static void file(Context ctx, String name) throws IOException {
        String type = FILE_TYPES.get(name.substring(name.lastIndexOf('.') + 1));
        boolean isPlain = name.matches("(explorer/)?[a-z]+\\.[a-z]+");
        try (InputStream file = isPlain ? Routes.class.getResourceAsStream(name) : null) {
            if (file == null || type == null) {
                throw new Problem(HttpStatus.NOT_FOUND, "There is no such file.");
            }
            ctx.contentType(type).result(file.readAllBytes());
        }
    }
}
