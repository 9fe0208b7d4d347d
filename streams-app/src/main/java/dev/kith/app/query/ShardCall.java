package dev.kith.app.query;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.kith.app.topology.ShardStatus;
import dev.kith.engine.durable.PublishedList;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.query.Direction;
import dev.kith.engine.query.Reach;
import dev.kith.engine.query.ReachQuery;
import dev.kith.engine.query.ShardedEdges;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.report.ScoreDistribution;
import dev.kith.engine.similarity.Explanation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * One question to one shard. The same object runs here, or travels as JSON to the instance that has the shard, so the
 * names in this file are a protocol between releases: add to them, and change none.
 *
 * @param <R> the reply
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "call")
@JsonSubTypes({
    @JsonSubTypes.Type(name = "list", value = ShardCall.ListOf.class),
    @JsonSubTypes.Type(name = "profile", value = ShardCall.ProfileOf.class),
    @JsonSubTypes.Type(name = "explain", value = ShardCall.Explain.class),
    @JsonSubTypes.Type(name = "sharedItems", value = ShardCall.SharedItems.class),
    @JsonSubTypes.Type(name = "ids", value = ShardCall.Ids.class),
    @JsonSubTypes.Type(name = "page", value = ShardCall.Page.class),
    @JsonSubTypes.Type(name = "listedBy", value = ShardCall.ListedBy.class),
    @JsonSubTypes.Type(name = "search", value = ShardCall.Search.class),
    @JsonSubTypes.Type(name = "reach", value = ShardCall.ReachWithin.class),
    @JsonSubTypes.Type(name = "adjacent", value = ShardCall.Adjacent.class),
    @JsonSubTypes.Type(name = "existing", value = ShardCall.Existing.class),
    @JsonSubTypes.Type(name = "status", value = ShardCall.Status.class),
    @JsonSubTypes.Type(name = "distribution", value = ShardCall.Distribution.class),
    @JsonSubTypes.Type(name = "recompute", value = ShardCall.Recompute.class)
})
sealed interface ShardCall<R> {
    R runOn(ShardAccess shard, Deadline deadline);

    default boolean standbyMayAnswer() {
        return false;
    }

    /** A short read of the stores, which a standby has too. */
    sealed interface Lookup<R> extends ShardCall<R> {
        @Override
        default boolean standbyMayAnswer() {
            return true;
        }
    }

    /** The best of {@code count} nodes. */
    record Best(int count, List<Neighbor> neighbors) {}

    record ListOf(String id) implements Lookup<Optional<PublishedList>> {
        @Override
        public Optional<PublishedList> runOn(ShardAccess shard, Deadline deadline) {
            return Optional.ofNullable(shard.service().list(id));
        }
    }

    record ProfileOf(String id) implements Lookup<Optional<Profile>> {
        @Override
        public Optional<Profile> runOn(ShardAccess shard, Deadline deadline) {
            return Optional.ofNullable(shard.service().profile(id));
        }
    }

    /** Each property's score between a profile and these nodes, by id. A node that is gone has no entry. */
    record Explain(Profile profile, List<String> ids) implements Lookup<Map<String, Map<String, Double>>> {
        @Override
        public Map<String, Map<String, Double>> runOn(ShardAccess shard, Deadline deadline) {
            return explainEach(ids, shard, deadline, (schema, other) -> Explanation.of(schema, profile, other));
        }
    }

    /** The same for the items that they share. */
    record SharedItems(Profile profile, List<String> ids) implements Lookup<Map<String, Map<String, List<Object>>>> {
        @Override
        public Map<String, Map<String, List<Object>>> runOn(ShardAccess shard, Deadline deadline) {
            return explainEach(
                    ids, shard, deadline, (schema, other) -> Explanation.sharedItems(schema, profile, other));
        }
    }

    private static <T> Map<String, T> explainEach(
            List<String> ids, ShardAccess shard, Deadline deadline, BiFunction<ProfileSchema, Profile, T> explain) {
        ProfileSchema schema = shard.service().scoring(shard.index());
        Map<String, T> explained = new HashMap<>();
        for (String id : ids) {
            if (deadline.hasPassed()) {
                throw new QueryTooLargeException("Explaining these neighbors takes too long; set a lower limit.");
            }
            Profile other = shard.service().profile(id);
            if (other != null) {
                explained.put(id, explain.apply(schema, other));
            }
        }
        return explained;
    }

    /** The first ids that start with a prefix, of the nodes that have a list. */
    record Ids(String prefix, int limit) implements Lookup<List<String>> {
        @Override
        public List<String> runOn(ShardAccess shard, Deadline deadline) {
            List<String> ids = new ArrayList<>();
            if (shard.owns(prefix) && shard.service().list(prefix) != null) {
                ids.add(prefix);
            }
            shard.service().lists(shard.index(), prefix.isEmpty() ? null : prefix, limit).stream()
                    .map(PublishedList::id)
                    .takeWhile(id -> id.startsWith(prefix))
                    .forEach(ids::add);
            return ids;
        }
    }

    /** A page of an export. No standby answers, since a stream that has begun cannot be marked stale. */
    record Page(@Nullable String after, int limit) implements ShardCall<List<PublishedList>> {
        @Override
        public List<PublishedList> runOn(ShardAccess shard, Deadline deadline) {
            return shard.service().lists(shard.index(), after, limit);
        }
    }

    record ListedBy(String id, int limit) implements ShardCall<Best> {
        @Override
        public Best runOn(ShardAccess shard, Deadline deadline) {
            List<Neighbor> all = shard.read(deadline, engine -> engine.listedBy(id));
            return new Best(all.size(), all.stream().limit(limit).toList());
        }
    }

    record Search(Profile profile, int limit) implements ShardCall<List<Neighbor>> {
        @Override
        public List<Neighbor> runOn(ShardAccess shard, Deadline deadline) {
            return shard.read(deadline, engine -> engine.search(profile, limit));
        }
    }

    /** A whole reach query, for a graph of one shard. */
    record ReachWithin(ReachQuery query, EdgeKind over) implements ShardCall<Reach> {
        private static final Duration LONGEST_TURN = Duration.ofSeconds(5);

        @Override
        public Reach runOn(ShardAccess shard, Deadline deadline) {
            return shard.read(deadline, engine -> {
                Deadline turn = Deadline.in(LONGEST_TURN);
                return query.over(over.of(engine), () -> {
                    if (turn.hasPassed()) {
                        throw new QueryTooLargeException("The search takes too long; ask for fewer hops.");
                    }
                });
            });
        }
    }

    record Adjacent(List<String> ids, Direction direction, EdgeKind over) implements ShardCall<List<String>> {
        @Override
        public List<String> runOn(ShardAccess shard, Deadline deadline) {
            return shard.read(deadline, engine -> ShardedEdges.adjacentIn(over.of(engine), ids, direction));
        }
    }

    /** Asks the similarity edges, which know every node; the links know only those with a link in this shard. */
    record Existing(List<String> ids) implements ShardCall<List<String>> {
        @Override
        public List<String> runOn(ShardAccess shard, Deadline deadline) {
            return shard.read(deadline, engine -> ShardedEdges.existingIn(engine.similarityEdges(), ids));
        }
    }

    record Status() implements ShardCall<ShardStatus> {
        @Override
        public ShardStatus runOn(ShardAccess shard, Deadline deadline) {
            return shard.service().status(shard.index());
        }
    }

    record Distribution(boolean exact) implements ShardCall<ScoreDistribution> {
        @Override
        public ScoreDistribution runOn(ShardAccess shard, Deadline deadline) {
            return shard.distribution(exact, deadline);
        }
    }

    record Recompute() implements ShardCall<Boolean> {
        @Override
        public Boolean runOn(ShardAccess shard, Deadline deadline) {
            shard.service().recompute(shard.index());
            return true;
        }
    }
}
