package dev.kith.app.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.kith.app.failure.ServiceException;
import dev.kith.engine.kind.vector.VectorMetric;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.formats.output.OutputFormat;
import dev.kith.formats.output.OutputSettings;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Settings that are refused before any broker is called. */
class WrongSettingsTest {
    private TestApplication app;

    @BeforeEach
    void createApplication(@TempDir Path folder) {
        app = new TestApplication("no port", folder);
    }

    @Test
    void shardsNeedADecidedSchema() {
        app.graph.shards(2).schema(ProfileSchema.of(Property.of("v", VectorMetric.COSINE)));

        assertThat(refusal()).contains("dimensions");
    }

    @Test
    void theOutputCannotBeTheInput() {
        app.output = new OutputSettings(app.input, OutputFormat.JSON, null, "LIKE", "score");

        assertThat(refusal()).contains("must all differ");
    }

    @Test
    void anEdgesScoreNeedsANameOfItsOwnThatAvroTakes() {
        app.output = new OutputSettings("lists", OutputFormat.JSON, "edges", "LIKE", "type");
        assertThat(refusal()).contains("relationship-property cannot be type");

        app.output = new OutputSettings("lists", OutputFormat.AVRO, "edges", "LIKE", "my score");
        assertThat(refusal()).contains("relationship-property may have only letters");
    }

    @Test
    void exactlyOnceCannotBeTurnedOff() {
        app.kafka.put("processing.guarantee", "at_least_once");

        assertThat(refusal())
                .isEqualTo("kafka.processing.guarantee cannot be changed: Kith sets it to exactly_once_v2.");
    }

    @Test
    void aBadKafkaSettingIsNamed() {
        app.kafka.put("num.standby.replicas", "two");

        assertThat(refusal()).contains("num.standby.replicas");
    }

    @Test
    void anAddressWithoutAPortIsNamed() {
        assertThat(refusal()).contains("bootstrap.servers");
    }

    private String refusal() {
        ServiceException refusal = catchThrowableOfType(ServiceException.class, () -> app.start("a"));
        assertThat(refusal.isWrongSettings()).isTrue();
        assertThat(refusal.getMessage()).hasLineCount(1).endsWith(".");
        return refusal.getMessage();
    }
}
