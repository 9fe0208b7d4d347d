package dev.kith.app.query;

import dev.kith.app.kafka.Threads;
import dev.kith.app.service.GraphService;
import dev.kith.engine.durable.ShardUnavailableException;
import dev.kith.engine.shard.Shard;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes each shard call to where its shard is: here, another instance, or a standby when those fail. */
public final class Dispatcher implements AutoCloseable {
    /** Where every instance takes the calls of the others, and hands them to {@link #answerPeer}. */
    public static final String PEER_PATH = "/internal/v1/shard-calls";

    /** How long one instance gets to answer while another could be asked instead. */
    private static final Duration FAILOVER_AFTER = Duration.ofSeconds(2);

    private static final int GATHERING_THREADS = 32;
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);

    private final GraphService service;
    private final Peers peers;
    private final List<ShardAccess> shards;
    private final ExecutorService gatherers =
            Executors.newFixedThreadPool(GATHERING_THREADS, Threads.daemon("kith-gather"));

    /** The token is the one that the other instances ask for, if any. */
    public Dispatcher(GraphService service, @Nullable String token) {
        this.service = service;
        this.peers = new Peers(token);
        this.shards = IntStream.range(0, service.graph().shards())
                .mapToObj(index -> new ShardAccess(service, index))
                .toList();
    }

    /**
     * Answers another instance from the shards here, and never forwards: instances that disagree about where a shard
     * is cannot pass a call around.
     */
    public byte[] answerPeer(byte[] json) throws IOException {
        Wire.Request request = Wire.readRequest(json);
        if (request.shards() != size() || request.shard() < 0 || request.shard() >= size()) {
            throw new ShardUnavailableException("This instance runs a graph of " + size() + " shards.");
        }
        return Wire.write(shards.get(request.shard()).run(request.body(), request.deadline()));
    }

    GraphService service() {
        return service;
    }

    int size() {
        return shards.size();
    }

    int owner(String id) {
        return Shard.owner(id, size());
    }

    /** Asks one shard. If nobody can answer, the error is that of the first who was asked. */
    <R> Answer<R> ask(int shard, ShardCall<R> call, Deadline deadline) {
        try {
            return askActive(shard, call, deadline);
        } catch (ShardUnavailableException failure) {
            if (!call.standbyMayAnswer()) {
                throw failure;
            }
            return askStandbys(shard, call, deadline).orElseThrow(() -> failure);
        }
    }

    private <R> Answer<R> askActive(int shard, ShardCall<R> call, Deadline deadline) {
        if (service.role(shard) == GraphService.Role.ACTIVE) {
            return shards.get(shard).run(call, deadline);
        }
        GraphService.Hosts hosts = service.hosts(shard);
        String active = hosts.active();
        if (active == null) {
            throw new ShardUnavailableException("No instance runs shard " + shard + " just now.");
        }
        boolean canFailOver = call.standbyMayAnswer() && !hosts.standbys().isEmpty();
        return peers.ask(active, shard, size(), call, canFailOver ? deadline.atMost(FAILOVER_AFTER) : deadline);
    }

    private <R> Optional<Answer<R>> askStandbys(int shard, ShardCall<R> call, Deadline deadline) {
        List<Supplier<Answer<R>>> standbys = new ArrayList<>();
        if (service.role(shard) == GraphService.Role.STANDBY) {
            standbys.add(() -> shards.get(shard).run(call, deadline));
        }
        for (String address : service.hosts(shard).standbys()) {
            standbys.add(() -> peers.ask(address, shard, size(), call, deadline.atMost(FAILOVER_AFTER)));
        }
        for (Supplier<Answer<R>> standby : standbys) {
            try {
                return Optional.of(standby.get());
            } catch (ShardUnavailableException e) {
                LOG.debug("A standby of shard {} cannot answer: {}", shard, e.getMessage());
            }
        }
        return Optional.empty();
    }

    /** Asks every shard at once; the replies are in the order of the shards. Fails if any shard does. */
    <R> Answer<List<R>> askAll(ShardCall<R> call, Deadline deadline) {
        return gather(shards.stream()
                .<Supplier<Answer<R>>>map(shard -> () -> ask(shard.index(), call, deadline))
                .toList());
    }

    /** Asks each shard that owns some of the ids about those. Fails if any of them does. */
    <R> Answer<List<R>> askOwners(List<String> ids, Function<List<String>, ShardCall<R>> call, Deadline deadline) {
        Map<Integer, List<String>> byOwner = ids.stream().collect(Collectors.groupingBy(this::owner));
        return gather(byOwner.entrySet().stream()
                .<Supplier<Answer<R>>>map(owned -> () -> ask(owned.getKey(), call.apply(owned.getValue()), deadline))
                .toList());
    }

    private <R> Answer<List<R>> gather(List<Supplier<Answer<R>>> questions) {
        List<Answer<R>> answers =
                questions.size() == 1 ? List.of(questions.get(0).get()) : inParallel(questions);
        return new Answer<>(
                answers.stream().map(Answer::value).toList(), answers.stream().anyMatch(Answer::stale));
    }

    private <T> List<T> inParallel(List<Supplier<T>> tasks) {
        List<Future<T>> futures = tasks.stream()
                .<Future<T>>map(task -> gatherers.submit(task::get))
                .toList();
        try {
            List<T> results = new ArrayList<>();
            for (Future<T> future : futures) {
                results.add(future.get());
            }
            return results;
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        } catch (InterruptedException e) {
            throw Deadline.interrupted(e);
        } finally {
            // Never interrupts: that would close a file which the engine is reading.
            futures.forEach(future -> future.cancel(false));
        }
    }

    @Override
    public void close() {
        gatherers.shutdown();
    }
}
