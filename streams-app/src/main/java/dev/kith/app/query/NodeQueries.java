package dev.kith.app.query;

import dev.kith.engine.durable.PublishedList;
import dev.kith.engine.durable.ShardUnavailableException;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.query.Direction;
import dev.kith.engine.query.Reach;
import dev.kith.engine.query.ReachQuery;
import dev.kith.engine.query.ShardedEdges;
import dev.kith.engine.query.TooManyNodesException;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.settings.Filters;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Questions about one node, or one profile. Each has a time limit, and is answered in full or throws: {@link
 * UnknownNodeException}, {@link QueryTooLargeException} or {@link ShardUnavailableException}.
 */
public final class NodeQueries {
    /** A node met across shards takes up to some 400 bytes, so that one search stays within a tenth of the heap. */
    private static final int REACH_NODES =
            (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 4000);

    private final Dispatcher dispatcher;

    public NodeQueries(Dispatcher dispatcher) {
        this.dispatcher = dispatcher;
    }

    /** The stored profile, also of a node that {@code node-labels} keeps out of the graph. */
    public Answer<Profile> profile(String id) {
        return profile(id, Deadline.ofQuery());
    }

    /** The node's committed list. */
    public Answer<NeighborsReply> neighbors(String id, int limit, boolean explain) {
        Deadline deadline = Deadline.ofQuery();
        Answer<PublishedList> list = list(id, deadline);
        List<Neighbor> all = list.value().neighbors();
        NeighborsReply plain = new NeighborsReply(list.value().version(), all.size(), best(all.stream(), limit), null);
        Answer<NeighborsReply> answer = new Answer<>(plain, list.stale());
        return explain ? explained(answer, profile(id, deadline), deadline) : answer;
    }

    /** The nodes that list this one. */
    public Answer<NeighborsReply> listedBy(String id, int limit, boolean explain) {
        Deadline deadline = Deadline.ofQuery();
        long version = list(id, deadline).value().version();
        List<ShardCall.Best> parts =
                dispatcher.askAll(new ShardCall.ListedBy(id, limit), deadline).value();
        int count = parts.stream().mapToInt(ShardCall.Best::count).sum();
        List<Neighbor> best = best(parts.stream().flatMap(part -> part.neighbors().stream()), limit);
        Answer<NeighborsReply> answer = new Answer<>(new NeighborsReply(version, count, best, null), false);
        return explain ? explained(answer, profile(id, deadline), deadline) : answer;
    }

    /** The best targets for a profile that is not stored. */
    public Answer<NeighborsReply> search(Profile profile, int limit, boolean explain) {
        Deadline deadline = Deadline.ofQuery();
        List<List<Neighbor>> parts = dispatcher
                .askAll(new ShardCall.Search(profile, limit), deadline)
                .value();
        List<Neighbor> best = best(parts.stream().flatMap(List::stream), limit);
        Answer<NeighborsReply> answer = new Answer<>(new NeighborsReply(0, best.size(), best, null), false);
        return explain ? explained(answer, new Answer<>(profile, false), deadline) : answer;
    }

    public Reach reach(ReachQuery query, EdgeKind over) {
        Deadline deadline = Deadline.ofQuery();
        list(query.start(), deadline);
        if (dispatcher.size() == 1) {
            return dispatcher
                    .ask(0, new ShardCall.ReachWithin(query, over), deadline)
                    .value();
        }
        try {
            return query.across(new GatheredEdges(dispatcher, over, deadline), REACH_NODES);
        } catch (TooManyNodesException e) {
            throw new QueryTooLargeException(e.getMessage() + " Ask for fewer hops.");
        }
    }

    private Answer<Profile> profile(String id, Deadline deadline) {
        Answer<Optional<Profile>> found = dispatcher.ask(dispatcher.owner(id), new ShardCall.ProfileOf(id), deadline);
        Profile profile = found.value().orElseThrow(() -> missing(found, "There is no node \"" + id + "\"."));
        return new Answer<>(profile, found.stale());
    }

    /** The list of a node that is in the graph; an empty one if the node is no source. */
    private Answer<PublishedList> list(String id, Deadline deadline) {
        Answer<Optional<PublishedList>> found =
                dispatcher.ask(dispatcher.owner(id), new ShardCall.ListOf(id), deadline);
        if (found.value().isPresent()) {
            return new Answer<>(found.value().get(), found.stale());
        }
        Answer<Profile> profile = profile(id, deadline);
        Filters filters = dispatcher.service().graph().filters();
        if (!filters.members().selects(id, profile.value().labels())) {
            throw missing(profile, "The node \"" + id + "\" has none of the node-labels, so it is not in the graph.");
        }
        if (filters.sources().selects(id, profile.value().labels())) {
            throw missing(found, "The node \"" + id + "\" has just arrived, and its first list is not published yet.");
        }
        return new Answer<>(new PublishedList(id, 0, List.of(), 0), profile.stale());
    }

    /** A copy that is behind, or still restoring, cannot vouch that something does not exist. */
    private static RuntimeException missing(Answer<?> lookup, String sentence) {
        return lookup.stale()
                ? new ShardUnavailableException("The node's shard is restoring, or moving between instances.")
                : new UnknownNodeException(sentence);
    }

    /** The profile travels to the neighbors' shards, as it is one and they are many. */
    private Answer<NeighborsReply> explained(
            Answer<NeighborsReply> answer, Answer<Profile> profile, Deadline deadline) {
        NeighborsReply list = answer.value();
        List<String> ids = list.neighbors().stream().map(Neighbor::id).toList();
        Answer<List<Map<String, Map<String, Double>>>> parts =
                dispatcher.askOwners(ids, owned -> new ShardCall.Explain(profile.value(), owned), deadline);
        Answer<List<Map<String, Map<String, List<Object>>>>> items =
                dispatcher.askOwners(ids, owned -> new ShardCall.SharedItems(profile.value(), owned), deadline);
        Map<String, Map<String, Double>> scores = new HashMap<>();
        parts.value().forEach(scores::putAll);
        Map<String, Map<String, List<Object>>> shared = new HashMap<>();
        items.value().forEach(shared::putAll);
        Map<String, NeighborsReply.Explained> explanations = new HashMap<>();
        for (String id : ids) {
            explanations.put(
                    id,
                    new NeighborsReply.Explained(scores.getOrDefault(id, Map.of()), shared.getOrDefault(id, Map.of())));
        }
        return new Answer<>(
                new NeighborsReply(list.version(), list.count(), list.neighbors(), explanations),
                answer.stale() || profile.stale() || parts.stale() || items.stale());
    }

    private static List<Neighbor> best(Stream<Neighbor> neighbors, int limit) {
        return neighbors.sorted(Neighbor.BEST_FIRST).limit(limit).toList();
    }

    private record GatheredEdges(Dispatcher dispatcher, EdgeKind over, Deadline deadline) implements ShardedEdges {
        @Override
        public List<String> adjacent(List<String> ids, Direction direction) {
            if (deadline.hasPassed()) {
                throw new QueryTooLargeException("The search takes too long; ask for fewer hops.");
            }
            return joined(
                    direction.followsIn()
                            ? dispatcher.askAll(new ShardCall.Adjacent(ids, direction, over), deadline)
                            : dispatcher.askOwners(ids, own -> new ShardCall.Adjacent(own, direction, over), deadline));
        }

        @Override
        public List<String> existing(List<String> ids) {
            return joined(dispatcher.askOwners(ids, ShardCall.Existing::new, deadline));
        }

        private static List<String> joined(Answer<List<List<String>>> parts) {
            return parts.value().stream().flatMap(List::stream).toList();
        }
    }
}
