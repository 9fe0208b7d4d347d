package dev.kith.engine.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.engine.kind.number.NumberMetric;
import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.report.Neighbor;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The other tests are worth no more than their oracle's ability to say no. */
class BruteForceTest {
    private static final Neighbor B = new Neighbor("b", 0.5);
    private static final Neighbor C = new Neighbor("c", 0.25);

    private final BruteForce oracle =
            new BruteForce(Events.settings(NumberMetric.SCALAR).topK(2).build());

    @BeforeEach
    void threeNumbers() {
        oracle.apply(Events.put("a", Scalar.of(0)));
        oracle.apply(Events.put("b", Scalar.of(1)));
        oracle.apply(Events.put("c", Scalar.of(3)));
    }

    private static Map<String, List<Neighbor>> graphWhereAHas(List<Neighbor> list) {
        return Map.of(
                "a", list,
                "b", List.of(new Neighbor("a", 0.5), new Neighbor("c", 1 / 3.0)),
                "c", List.of(new Neighbor("b", 1 / 3.0), new Neighbor("a", 0.25)));
    }

    static Stream<List<Neighbor>> faultyLists() {
        return Stream.of(
                List.of(C, B),
                List.of(B, B),
                List.of(new Neighbor("a", 1), B),
                List.of(B, new Neighbor("gone", 0.25)),
                List.of(B, new Neighbor("c", 0.250002)));
    }

    @ParameterizedTest
    @MethodSource("faultyLists")
    void aFaultyListIsRefused(List<Neighbor> list) {
        assertThatThrownBy(() -> oracle.assertInvariants(graphWhereAHas(list))).isInstanceOf(AssertionError.class);
    }

    @Test
    void aMissedNeighborLowersTheRecallAndIsNotExact() {
        oracle.assertExact(graphWhereAHas(List.of(B, C)));
        assertThat(oracle.recall(graphWhereAHas(List.of(C)))).isEqualTo(5 / 6.0);
        assertThatThrownBy(() -> oracle.assertExact(graphWhereAHas(List.of(C)))).isInstanceOf(AssertionError.class);
    }
}
