package dev.kith.app.http;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.kith.app.metrics.Metrics;
import dev.kith.app.query.Answer;
import dev.kith.app.query.Dispatcher;
import dev.kith.app.query.EdgeKind;
import dev.kith.app.query.GraphQueries;
import dev.kith.app.query.NeighborsReply;
import dev.kith.app.query.NodeQueries;
import dev.kith.app.service.GraphService;
import dev.kith.engine.limits.Limits;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.query.Direction;
import dev.kith.engine.query.Reach;
import dev.kith.engine.query.ReachQuery;
import dev.kith.engine.report.Neighbor;
import dev.kith.formats.events.EventSettings;
import dev.kith.formats.events.ProfileJson;
import dev.kith.formats.output.GraphFormat;
import dev.kith.formats.output.GraphWriter;
import io.javalin.http.ContentType;
import io.javalin.http.Context;
import io.javalin.http.Header;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.jspecify.annotations.Nullable;

/** The handlers of the routes that need the service: each reads parameters, asks a query and writes the reply. */
final class Api implements AutoCloseable {
    /** The most ids or entries in one reply. Its {@code count} tells when there are more. */
    private static final int MOST_ENTRIES = 100_000;

    private static final int MOST_IDS = 1000;
    private static final int USUAL_IDS = 20;
    private static final int SEARCH_BYTES = 2 << 20;
    private static final int PEER_BYTES = 32 << 20;
    private static final String JSON_LINES = "application/x-ndjson";
    private static final ObjectMapper JSON = new ObjectMapper();

    private final GraphService service;
    private final EventSettings events;
    private final Map<String, ?> configuration;
    private final Dispatcher dispatcher;
    private final NodeQueries nodes;
    private final GraphQueries graph;
    private final Metrics metrics;

    Api(GraphService service, EventSettings events, Map<String, ?> configuration, @Nullable String token) {
        this.service = service;
        this.events = events;
        this.configuration = configuration;
        dispatcher = new Dispatcher(service, token);
        nodes = new NodeQueries(dispatcher);
        graph = new GraphQueries(dispatcher);
        metrics = new Metrics(service);
    }

    GraphService service() {
        return service;
    }

    Metrics metrics() {
        return metrics;
    }

    void ids(Context ctx) {
        Parameters given = new Parameters(ctx);
        String prefix = Objects.requireNonNullElse(given.text("prefix"), "");
        Answer<List<String>> ids = graph.ids(prefix, given.number("limit", MOST_IDS, USUAL_IDS));
        send(ctx, JSON.createObjectNode().set("ids", JSON.valueToTree(ids.value())), ids.stale());
    }

    void profile(Context ctx) {
        String id = new Parameters(ctx).id();
        Answer<Profile> profile = nodes.profile(id);
        // The body is an event, where a property may be named "stale", so only the header marks it.
        markStale(ctx, profile.stale());
        send(ctx, ProfileJson.write(id, profile.value(), events), false);
    }

    /** Whether the request reads one stored list, and nothing else. */
    static boolean isLookup(Context ctx) {
        Parameters given = new Parameters(ctx);
        return listDirection(given) == Direction.OUT && !given.flag("explain");
    }

    private static Direction listDirection(Parameters given) {
        return given.choice("direction", List.of(Direction.OUT, Direction.IN));
    }

    void neighbors(Context ctx) {
        Parameters given = new Parameters(ctx);
        String id = given.id();
        int limit = entryLimit(given, MOST_ENTRIES);
        Answer<NeighborsReply> list = listDirection(given) == Direction.OUT
                ? nodes.neighbors(id, limit, given.flag("explain"))
                : nodes.listedBy(id, limit, given.flag("explain"));
        ObjectNode json = JSON.createObjectNode()
                .put("id", id)
                .put("version", list.value().version())
                .put("count", list.value().count());
        send(ctx, json.set("neighbors", entries(list.value())), list.stale());
    }

    void search(Context ctx) {
        Parameters given = new Parameters(ctx);
        int limit = given.number("limit", Limits.TOP_K, service.graph().topK());
        Profile profile = ProfileJson.read(
                given.body(SEARCH_BYTES), events, service.graph().schema());
        Answer<NeighborsReply> list = nodes.search(profile, limit, given.flag("explain"));
        send(ctx, JSON.createObjectNode().set("neighbors", entries(list.value())), list.stale());
    }

    void reach(Context ctx) {
        Parameters given = new Parameters(ctx);
        int idLimit = entryLimit(given, MOST_IDS);
        ReachQuery query = new ReachQuery(
                given.id(),
                given.number("hops", Limits.HOPS),
                given.choice("direction", List.of(Direction.values())),
                given.flag("ids") ? idLimit : 0);
        Reach reach = nodes.reach(query, given.choice("over", List.of(EdgeKind.values())));
        ObjectNode json = JSON.createObjectNode().put("id", query.start()).put("count", reach.count());
        json.set("perHop", JSON.valueToTree(reach.perHop()));
        if (query.idLimit() > 0) {
            json.set("ids", JSON.valueToTree(reach.ids()));
        }
        send(ctx, json, false);
    }

    void edges(Context ctx) throws IOException {
        boolean acceptsLines = Accepted.prefersLines(ctx.header(Header.ACCEPT));
        GraphFormat format = new Parameters(ctx)
                .choice(
                        "format",
                        acceptsLines
                                ? List.of(GraphFormat.JSONL, GraphFormat.CSV)
                                : List.of(GraphFormat.CSV, GraphFormat.JSONL));
        ctx.contentType(format == GraphFormat.CSV ? "text/csv; charset=utf-8" : JSON_LINES);
        try {
            GraphWriter writer = GraphWriter.open(format, ctx.res().getOutputStream());
            graph.forEachList(writer::write);
            writer.close();
        } catch (RuntimeException failure) {
            if (!ctx.res().isCommitted()) {
                ctx.res().resetBuffer();
                ctx.res().setCharacterEncoding(null);
                throw failure;
            }
            // The status has gone out. Only a broken connection can still tell the client that this is not all.
            ServletContextRequest.getServletContextRequest(ctx.req())
                    .getServletChannel()
                    .getEndPoint()
                    .close(failure);
        }
    }

    void stats(Context ctx) {
        send(ctx, graph.stats().toJson(configuration), false);
    }

    void recompute(Context ctx) {
        graph.recompute();
        send(ctx.status(HttpStatus.ACCEPTED), JSON.createObjectNode().put("status", "accepted"), false);
    }

    void answerPeer(Context ctx) throws IOException {
        try {
            byte[] answer = dispatcher.answerPeer(new Parameters(ctx).body(PEER_BYTES));
            ctx.contentType(ContentType.APPLICATION_JSON).result(answer);
        } catch (JsonProcessingException e) {
            throw new Problem(HttpStatus.UNSUPPORTED_MEDIA_TYPE, "The body is no shard call that this release knows.");
        }
    }

    private static int entryLimit(Parameters given, int fallback) {
        return Math.min(MOST_ENTRIES, given.number("limit", Integer.MAX_VALUE, fallback));
    }

    private static ArrayNode entries(NeighborsReply list) {
        Map<String, NeighborsReply.Explained> explanations = list.explanations();
        ArrayNode entries = JSON.createArrayNode();
        for (Neighbor neighbor : list.neighbors()) {
            ObjectNode entry = entries.addObject().put("id", neighbor.id()).put("similarity", neighbor.similarity());
            NeighborsReply.Explained explained = explanations == null ? null : explanations.get(neighbor.id());
            if (explained != null) {
                explained.scores().forEach(entry.putObject("properties")::put);
                entry.set("sharedItems", JSON.valueToTree(explained.sharedItems()));
            }
        }
        return entries;
    }

    private static void markStale(Context ctx, boolean stale) {
        if (stale) {
            ctx.header("Kith-Stale", "true");
        }
    }

    private static void send(Context ctx, ObjectNode json, boolean stale) {
        markStale(ctx, stale);
        if (stale) {
            json.put("stale", true);
        }
        ctx.contentType(ContentType.APPLICATION_JSON).result(json.toString());
    }

    @Override
    public void close() {
        dispatcher.close();
        metrics.close();
    }
}
