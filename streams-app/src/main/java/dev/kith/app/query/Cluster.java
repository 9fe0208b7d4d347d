package dev.kith.app.query;

import dev.kith.app.service.GraphService;
import dev.kith.app.topology.ShardUnavailableException;
import dev.kith.engine.shard.Shard;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes each shard call to where its shard is: here, another instance, or a standby when those fail. */
public final class Cluster implements AutoCloseable {
    /** Where every instance takes the calls of the others, and hands them to {@link #answerPeer}. */
    public static final String PEER_PATH = "/internal/v1/shard-calls";

    /** How long one instance gets to answer while another could be asked instead. */
    private static final Duration FAILOVER_AFTER = Duration.ofSeconds(2);

    private static final int GATHERING_THREADS = 32;

    private final GraphService service;
    private final Peers peers;
    private final List<LocalShard> shards;
    private final ExecutorService gatherers = Executors.newFixedThreadPool(GATHERING_THREADS, task -> {
        Thread thread = new Thread(task, "kith-gather");
        thread.setDaemon(true);
        return thread;
    });

    /** The token is the one that the other instances ask for, if any. */
    public Cluster(GraphService service, @Nullable String token) {
        this.service = service;
        this.peers = new Peers(token);
        this.shards = IntStream.range(0, service.graph().shards())
                .mapToObj(index -> new LocalShard(service, index))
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
        List<Function<Deadline, Answer<R>>> sources = sources(shard, call);
        List<ShardUnavailableException> failures = new ArrayList<>();
        for (int i = 0; i < sources.size(); i++) {
            try {
                return sources.get(i).apply(i == sources.size() - 1 ? deadline : deadline.atMost(FAILOVER_AFTER));
            } catch (ShardUnavailableException e) {
                failures.add(e);
            }
        }
        throw failures.isEmpty()
                ? new ShardUnavailableException("No instance runs shard " + shard + " just now.")
                : failures.get(0);
    }

    private <R> List<Function<Deadline, Answer<R>>> sources(int shard, ShardCall<R> call) {
        Function<Deadline, Answer<R>> here = time -> shards.get(shard).run(call, time);
        GraphService.Role role = service.role(shard);
        if (role == GraphService.Role.ACTIVE) {
            return List.of(here);
        }
        GraphService.Hosts hosts = service.hosts(shard);
        List<Function<Deadline, Answer<R>>> sources = new ArrayList<>();
        String active = hosts.active();
        if (active != null) {
            sources.add(time -> peers.ask(active, shard, size(), call, time));
        }
        if (call.standbyMayAnswer()) {
            if (role == GraphService.Role.STANDBY) {
                sources.add(here);
            }
            hosts.standbys().forEach(standby -> sources.add(time -> peers.ask(standby, shard, size(), call, time)));
        }
        return sources;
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
