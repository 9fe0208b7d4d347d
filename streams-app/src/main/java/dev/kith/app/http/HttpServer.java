package dev.kith.app.http;

import dev.kith.app.failure.ServiceException;
import dev.kith.app.service.GraphService;
import dev.kith.formats.events.EventSettings;
import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.router.Endpoint;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;

/**
 * The HTTP server. It binds before the service starts, so that a taken port is found at once, the port can be
 * advertised, and the probes answer throughout.
 */
public final class HttpServer implements AutoCloseable {
    private static final int BACKLOG = 1024;

    private final HttpSettings settings;
    private final int port;
    private final Javalin javalin;
    private volatile @Nullable Api api;

    private HttpServer(HttpSettings settings, ServerSocketChannel socket) {
        this.settings = settings;
        this.port = socket.socket().getLocalPort();
        this.javalin = Javalin.create(config -> {
            configure(config, socket);
            new Routes(new Access(settings), () -> api).addTo(config.routes);
            config.requestLogger.http(this::count);
        });
    }

    /**
     * Starts listening. Until {@link #serve}, the server is live and not ready.
     *
     * @throws ServiceException if the address is taken, or is not this machine's
     */
    public static HttpServer bind(HttpSettings settings) {
        HttpServer server = new HttpServer(settings, open(settings));
        server.javalin.start();
        return server;
    }

    /**
     * Starts answering queries.
     *
     * @param configuration the settings that the stats show, with no secret among them
     */
    public void serve(GraphService service, EventSettings events, Map<String, ?> configuration) {
        api = new Api(service, events, configuration, settings.token());
    }

    public int port() {
        return port;
    }

    /** The address to open on this machine, without a closing slash. */
    public String url() {
        boolean everywhere = HttpSettings.resolve(settings.host()).isAnyLocalAddress();
        return "http://" + (everywhere ? "localhost" : settings.urlHost()) + ":" + port;
    }

    List<Endpoint> endpoints() {
        return javalin.unsafe.internalRouter.allHttpHandlers().stream()
                .map(parsed -> parsed.endpoint)
                .filter(endpoint -> endpoint.method.isHttpMethod())
                .toList();
    }

    @Override
    public void close() {
        javalin.stop();
        Api served = api;
        if (served != null) {
            served.close();
        }
    }

    /** Binds outside Jetty, which would log a failure as well as throw it. */
    private static ServerSocketChannel open(HttpSettings settings) {
        try {
            ServerSocketChannel socket = ServerSocketChannel.open();
            try {
                socket.setOption(StandardSocketOptions.SO_REUSEADDR, true);
                return socket.bind(
                        new InetSocketAddress(HttpSettings.resolve(settings.host()), settings.port()), BACKLOG);
            } catch (IOException e) {
                socket.close();
                throw e;
            }
        } catch (IOException e) {
            throw ServiceException.failed(
                    "Cannot serve HTTP on " + settings + " (" + e.getMessage() + "); choose another with --http.", e);
        }
    }

    private static void configure(JavalinConfig config, ServerSocketChannel socket) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.http.prefer405over404 = true;
        config.http.compressionStrategy = CompressionStrategy.NONE;
        QueuedThreadPool threads = new QueuedThreadPool(Routes.THREADS);
        threads.setName("kith-http");
        config.jetty.threadPool = threads;
        config.jetty.modifyServer(server -> server.setErrorHandler(HttpServer::refuseMalformed));
        config.jetty.addConnector((server, http) -> connector(server, http, socket));
    }

    private static ServerConnector connector(Server server, HttpConfiguration http, ServerSocketChannel socket) {
        // An id may hold slashes, dots and anything else. Routes match the raw path, and none maps a path to a file.
        http.setUriCompliance(UriCompliance.UNSAFE);
        ServerConnector connector = new ServerConnector(server, new HttpConnectionFactory(http));
        try {
            connector.open(socket);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return connector;
    }

    /** Answers what Jetty refuses before any route sees it, such as a broken escape or an overlong header. */
    private static boolean refuseMalformed(Request request, Response response, Callback callback) {
        String detail = request.getAttribute(ErrorHandler.ERROR_MESSAGE) instanceof String message ? message : null;
        Problem problem = new Problem(HttpStatus.forStatus(response.getStatus()), detail);
        response.getHeaders().put(HttpHeader.CONTENT_TYPE, Problem.CONTENT_TYPE);
        response.write(true, ByteBuffer.wrap(problem.toJson()), callback);
        return true;
    }

    private void count(Context ctx, Float millis) {
        Api served = api;
        Endpoint endpoint = ctx.endpoints().matchedHttpEndpoint();
        if (served != null && endpoint != null) {
            served.metrics().request(endpoint.path, ctx.statusCode(), Duration.ofNanos((long) (millis * 1e6)));
        }
    }
}
