package dev.kith.app.query;

import dev.kith.engine.durable.ShardUnavailableException;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.registry.HostNames;
import java.io.IOException;
import java.net.UnknownHostException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Sends shard calls to other instances, with the API token. */
final class Peers {
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(2);

    private final @Nullable String token;
    private @Nullable HttpClient client;

    Peers(@Nullable String token) {
        this.token = token;
    }

    /**
     * Asks the instance at {@code host:port}, and throws what the call threw there.
     *
     * @throws ShardUnavailableException also if the instance gives no usable answer in time
     */
    <R> Answer<R> ask(String address, int shard, int shards, ShardCall<R> call, Deadline deadline) {
        String failed = "Shard " + shard + " is on " + address + ", which ";
        try {
            byte[] request =
                    Wire.write(new Wire.Request(shard, shards, deadline.left().toMillis(), call));
            HttpResponse<byte[]> response = post(address, request, deadline);
            byte[] body = response.body();
            return switch (response.statusCode()) {
                case 200 -> Wire.readAnswer(body, call);
                case 400 -> throw new InvalidEventException(Wire.readDetail(body));
                case 401 -> throw new ShardUnavailableException(failed + "has another api-token.");
                case 422 -> throw new QueryTooLargeException(Wire.readDetail(body));
                default -> throw new ShardUnavailableException(failed + "answers: " + Wire.readDetail(body));
            };
        } catch (TimeoutException e) {
            throw new ShardUnavailableException(failed + "did not answer in time.", e);
        } catch (ExecutionException | UnknownHostException e) {
            throw new ShardUnavailableException(failed + "cannot be reached.", e);
        } catch (IOException e) {
            throw new ShardUnavailableException(failed + "does not answer as Kith does.", e);
        } catch (InterruptedException e) {
            throw Deadline.interrupted(e);
        }
    }

    /** Waits on a future, since the client's own timeout ends when the headers arrive. */
    private HttpResponse<byte[]> post(String address, byte[] body, Deadline deadline)
            throws ExecutionException, InterruptedException, TimeoutException, UnknownHostException {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        HostNames.reachable("http://" + address + Dispatcher.PEER_PATH))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofByteArray(body));
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        CompletableFuture<HttpResponse<byte[]>> response =
                client().sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray());
        try {
            return response.get(deadline.left().toNanos(), TimeUnit.NANOSECONDS);
        } finally {
            response.cancel(true);
        }
    }

    /** Made at the first call, so that an instance on its own pays for no client. */
    private synchronized HttpClient client() {
        if (client == null) {
            client = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .proxy(HttpClient.Builder.NO_PROXY)
                    .connectTimeout(CONNECT_TIMEOUT)
                    .build();
        }
        return client;
    }
}
