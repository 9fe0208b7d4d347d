package dev.kith.formats.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.registry.TestRegistry.Reply;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.avro.Schema;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnknownSchemaTest {
    private static final Schema TEXT = Schema.create(Schema.Type.STRING);
    private static final SchemaName FIRST = name(1);
    private static final SchemaName UNKNOWN = name(99);

    @AutoClose
    private final TestRegistry server = TestRegistry.start();

    private final AtomicLong nanos = new AtomicLong();
    private final SchemaRegistry registry = client(server.url());

    @Test
    void aTrialNamesWhatIsLackingAndAsksNothing() {
        server.register("items-value", TEXT);
        assertThat(lacking(FIRST, Duration.ZERO)).isEqualTo(FIRST);
        assertThat(server.requests()).isZero();

        assertThat(registry.settle(FIRST)).isTrue();
        assertThat(lacking(FIRST, Duration.ZERO)).isNull();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5})
    void aSchemaThatAReplicaLearnsOfLateIsFound(int seconds) {
        for (int second = 0; second < seconds; second++) {
            assertThat(registry.settle(FIRST)).isFalse();
            assertThat(lacking(FIRST, Duration.ZERO)).isEqualTo(FIRST);
            pass(Duration.ofSeconds(1));
        }
        server.register("items-value", TEXT);

        assertThat(registry.settle(FIRST)).isTrue();
        assertThat(registry.schemaAt(FIRST)).isEqualTo(new RegisteredSchema.Avro(TEXT));
    }

    @Test
    void theSecondLookGoesToAnotherAddress() {
        try (TestRegistry ahead = TestRegistry.start()) {
            ahead.register("items-value", TEXT);
            SchemaRegistry both = client(server.url() + "," + ahead.url());
            assertThat(both.settle(FIRST)).isFalse();
            pass(MissingSchemas.SECOND_LOOK);
            assertThat(both.settle(FIRST)).isTrue();
        }
    }

    @Test
    void aMissCostsAFewRequestsHoweverManyRecordsNameIt() {
        confirm(UNKNOWN);
        for (int record = 0; record < 1000; record++) {
            assertThat(lacking(UNKNOWN, Duration.ZERO)).isNull();
            assertThatThrownBy(() -> registry.schemaAt(UNKNOWN))
                    .isInstanceOf(InvalidEventException.class)
                    .hasMessageContaining("no schema at /schemas/ids/99");
        }
        assertThat(server.requests()).isEqualTo(4);
    }

    @Test
    void aMissHoldsOnlyBrieflyButForAllRecordsThatWaitedForIt() {
        confirm(FIRST);
        server.register("items-value", TEXT);
        pass(MissingSchemas.HOLDS);
        assertThat(lacking(FIRST, MissingSchemas.HOLDS)).isNull();
        assertThat(lacking(FIRST, Duration.ZERO)).isEqualTo(FIRST);

        assertThat(registry.settle(FIRST)).isTrue();
        assertThat(registry.schemaAt(FIRST)).isEqualTo(new RegisteredSchema.Avro(TEXT));
    }

    @Test
    void aRecentMissIsRenewedByOneLookAndAnOldOneIsDoubtedAgain() {
        confirm(UNKNOWN);
        pass(MissingSchemas.HOLDS);
        assertThat(registry.settle(UNKNOWN)).isTrue();
        pass(MissingSchemas.FORGOTTEN);
        assertThat(registry.settle(UNKNOWN)).isFalse();
    }

    @Test
    void anIdFarBeyondAllKnownOnesNeedsNoSecondLookAndNoRightToItsSubject() {
        server.register("items-value", TEXT);
        server.allowOnlyReading("items-value"::equals);
        registry.settle(FIRST);
        SchemaName inABinaryKey = new SchemaName(Framing.path(0x3a7f19c4), "items-key");

        assertThat(registry.settle(inABinaryKey)).isTrue();
        assertThat(lacking(inABinaryKey, Duration.ZERO)).isNull();
    }

    @Test
    void onlySoManyMissesAreKept() {
        MissingSchemas misses = new MissingSchemas(nanos::get);
        for (int id = 0; id <= MissingSchemas.MOST; id++) {
            misses.add(name(id), "none", 0, false);
        }
        assertThat(misses.reason(name(0), Duration.ZERO)).isNull();
        assertThat(misses.reason(name(1), Duration.ZERO)).isEqualTo("none");
    }

    @Test
    void aLimitOnRequestsIsWaitedOutAndIsNoVerdict() {
        server.setQuirk(request -> Reply.error(429, "Too many requests"));
        assertThatThrownBy(() -> registry.settle(UNKNOWN))
                .isInstanceOfSatisfying(
                        RegistryUnavailableException.class,
                        limit -> assertThat(limit.retryAfter()).hasSeconds(1));
    }

    @Test
    void aBare404CountsIfItComesFromARegistry() {
        server.setQuirk(request -> request.path().startsWith("/schemas/ids/") ? Reply.error(404, "No content") : null);
        confirm(UNKNOWN);
    }

    @Test
    void a403IsAVerdictWhereKithMayReadTheTopicsSubject() {
        server.allowOnlyReading("items-value"::equals);
        confirm(UNKNOWN);
        assertThatThrownBy(() -> registry.schemaAt(UNKNOWN))
                .isInstanceOf(InvalidEventException.class)
                .hasMessageEndingWith("that Kith may read");
    }

    @Test
    void underAnotherNamingStrategyAnotherSchemaOfTheTopicShowsThatKithHasItsRights() {
        server.register("com.shop.Item", TEXT);
        server.allowOnlyReading("com.shop.Item"::equals);
        assertWaitsForRights(UNKNOWN);

        assertThat(registry.settle(FIRST)).isTrue();
        confirm(UNKNOWN);
    }

    @Test
    void theRightToTheOutputsSubjectProvesNothingAboutTheInput() {
        server.register("items-value", TEXT);
        registry.register("lists-value", Schema.create(Schema.Type.LONG));
        server.allowOnlyReading("lists-value"::equals);
        assertWaitsForRights(FIRST);
    }

    @Test
    void credentialsThatStopWorkingRejectNothing() {
        server.register("items-value", TEXT);
        registry.settle(FIRST);
        server.setQuirk(request -> Reply.error(403, "Forbidden"));
        assertWaitsForRights(name(2));

        server.setQuirk(request -> Reply.error(40101, "Unauthorized"));
        assertThatThrownBy(() -> registry.settle(name(2)))
                .isInstanceOf(RegistryUnavailableException.class)
                .hasMessageEndingWith("refused Kith's credentials (HTTP 401)");
    }

    private void assertWaitsForRights(SchemaName name) {
        assertThatThrownBy(() -> registry.settle(name))
                .isInstanceOf(RegistryUnavailableException.class)
                .hasMessageEndingWith("or they lack the right to read items-value (HTTP 403)");
    }

    private void confirm(SchemaName name) {
        for (int second = 0; second < MissingSchemas.LAST_LOOK.toSeconds(); second++) {
            assertThat(registry.settle(name)).isFalse();
            pass(Duration.ofSeconds(1));
        }
        assertThat(registry.settle(name)).isTrue();
    }

    private SchemaName lacking(SchemaName name, Duration held) {
        return registry.lacking(() -> registry.schemaAt(name), held);
    }

    private void pass(Duration time) {
        nanos.addAndGet(time.toNanos());
    }

    private SchemaRegistry client(String url) {
        return new SchemaRegistry(new RegistrySettings(url, Map.of()), nanos::get);
    }

    private static SchemaName name(int id) {
        return new SchemaName(Framing.path(id), "items-value");
    }
}
