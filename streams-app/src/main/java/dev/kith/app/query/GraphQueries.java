package dev.kith.app.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kith.app.service.GraphService;
import dev.kith.app.topology.ShardStatus;
import dev.kith.engine.durable.PublishedList;
import dev.kith.engine.durable.ShardUnavailableException;
import dev.kith.engine.report.GraphStats;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.report.ScoreDistribution;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;

/** Questions about the whole graph. Each is answered by every shard, or throws {@link ShardUnavailableException}. */
public final class GraphQueries {
    private static final int PAGE_EDGES = 20_000;
    private static final Comparator<String> STORE_ORDER =
            Comparator.comparing(id -> id.getBytes(UTF_8), Arrays::compareUnsigned);

    private final Dispatcher dispatcher;

    public GraphQueries(Dispatcher dispatcher) {
        this.dispatcher = dispatcher;
    }

    /** The first ids that start with the prefix, of the nodes that have a list. */
    public Answer<List<String>> ids(String prefix, int limit) {
        Answer<List<List<String>>> parts = dispatcher.askAll(new ShardCall.Ids(prefix, limit), Deadline.ofQuery());
        List<String> ids = parts.value().stream()
                .flatMap(List::stream)
                .sorted(STORE_ORDER)
                .limit(limit)
                .toList();
        return new Answer<>(ids, parts.stale());
    }

    /**
     * Visits every committed list, holding one page at a time. A shard that is missing at the start fails the call
     * before the first visit. The time limit is for each page.
     */
    public void forEachList(BiConsumer<String, List<Neighbor>> visitor) {
        int pageSize = PAGE_EDGES / dispatcher.service().graph().topK();
        dispatcher.askAll(new ShardCall.Page(null, 1), Deadline.ofQuery());
        for (int shard = 0; shard < dispatcher.size(); shard++) {
            List<PublishedList> page = List.of();
            do {
                String after = page.isEmpty() ? null : page.get(page.size() - 1).id();
                page = dispatcher
                        .ask(shard, new ShardCall.Page(after, pageSize), Deadline.ofQuery())
                        .value();
                page.forEach(list -> visitor.accept(list.id(), list.neighbors()));
            } while (!page.isEmpty());
        }
    }

    public Stats stats() {
        Deadline deadline = Deadline.ofQuery();
        List<ShardStatus> statuses = statuses(deadline);
        GraphService.Progress progress = dispatcher.service().progress(statuses);
        ScoreDistribution distribution =
                dispatcher.askAll(new ShardCall.Distribution(progress.settled()), deadline).value().stream()
                        .reduce(ScoreDistribution.EMPTY, ScoreDistribution::plus);
        return new Stats(
                statuses.stream()
                        .map(ShardStatus::graph)
                        .reduce(GraphStats::plus)
                        .orElseThrow(),
                statuses.stream()
                        .map(ShardStatus::estimateAgeSeconds)
                        .filter(Objects::nonNull)
                        .max(Comparator.naturalOrder())
                        .orElse(null),
                distribution,
                new Stats.Events(
                        statuses.stream()
                                .mapToLong(ShardStatus::eventsProcessed)
                                .sum(),
                        statuses.stream().mapToLong(ShardStatus::eventsRejected).sum(),
                        progress.lag(),
                        dispatcher.service().inputLost()),
                statuses.stream()
                        .map(shard -> new Stats.Recomputes(
                                shard.recomputesCompleted(), shard.recomputing(), shard.lastRecompute()))
                        .reduce(Stats.Recomputes::plus)
                        .orElseThrow(),
                progress.settled());
    }

    /** Starts a full recompute on every shard that is not running one, and on none if a shard is missing. */
    public void recompute() {
        Deadline deadline = Deadline.ofQuery();
        statuses(deadline);
        dispatcher.askAll(new ShardCall.Recompute(), deadline);
    }

    private List<ShardStatus> statuses(Deadline deadline) {
        return dispatcher.askAll(new ShardCall.Status(), deadline).value();
    }
}
