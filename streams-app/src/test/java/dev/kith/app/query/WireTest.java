package dev.kith.app.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import dev.kith.engine.durable.PublishedList;
import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.query.Direction;
import dev.kith.engine.query.Reach;
import dev.kith.engine.query.ReachQuery;
import dev.kith.engine.report.Neighbor;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WireTest {
    @Test
    void aProfileArrivesWithEveryBit() throws IOException {
        Profile profile = new Profile(
                Map.of(
                        "largest",
                        Scalar.of(Long.MAX_VALUE),
                        "tenth",
                        Scalar.of(0.1),
                        "items",
                        ItemSet.of(new long[] {3, Long.MIN_VALUE}, List.of("3", "東")),
                        "weighted",
                        ItemSet.of(new long[] {3}, List.of("a")).weighted(new float[] {7.038531e-26f, -2}),
                        "none",
                        ItemSet.EMPTY,
                        "vector",
                        FloatVector.of(0.1f, -0f, Float.MIN_VALUE, Float.MAX_VALUE, 7.038531e-26f)),
                Set.of("A"),
                Map.of(Profile.UNTYPED, List.of("b", "a")));
        Wire.Request request = new Wire.Request(1, 2, 1000, new ShardCall.Search(profile, 5));

        assertThat(Wire.readRequest(Wire.write(request))).isEqualTo(request);
    }

    @Test
    void aGraphOfOneShardIsReachedFromAnotherInstanceInOneCall() throws IOException {
        ShardCall.ReachWithin call =
                new ShardCall.ReachWithin(new ReachQuery("a", 2, Direction.BOTH, 1), EdgeKind.LINKS);
        Answer<Reach> answer = new Answer<>(new Reach(List.of(1, 4), List.of("b")), false);

        assertThat(Wire.readRequest(Wire.write(new Wire.Request(0, 1, 1000, call)))
                        .body())
                .isEqualTo(call);
        assertThat(Wire.readAnswer(Wire.write(answer), call)).isEqualTo(answer);
    }

    @Test
    void messagesInTheFirstReleasesFormAreReadEvenWithLaterFields() throws IOException {
        String request = """
                {"shard": 0, "shards": 1, "timeoutMillis": 9, "body": {"call": "list", "id": "a", "later": 1}}""";
        String answer = """
                {"value": {"id": "a", "version": 3, "neighbors": [{"id": "b", "similarity": 0.5}], "revision": 0},
                 "stale": true, "later": 1}""";
        ShardCall.ListOf call = new ShardCall.ListOf("a");

        assertThat(Wire.readRequest(request.getBytes(UTF_8)).body()).isEqualTo(call);
        assertThat(Wire.readAnswer(answer.getBytes(UTF_8), call).value())
                .contains(new PublishedList("a", 3, List.of(new Neighbor("b", 0.5)), 0));
    }

    @Test
    void everyCallHasANameOnTheWire() {
        Stream<Class<?>> named = Stream.of(
                        ShardCall.class.getAnnotation(JsonSubTypes.class).value())
                .map(JsonSubTypes.Type::value);

        assertThat(Stream.of(ShardCall.class.getDeclaredClasses()))
                .filteredOn(type -> type.isRecord() && ShardCall.class.isAssignableFrom(type))
                .containsExactlyInAnyOrderElementsOf(named.toList());
    }
}
