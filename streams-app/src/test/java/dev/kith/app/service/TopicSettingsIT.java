package dev.kith.app.service;

import static dev.kith.app.service.TestApplication.patiently;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.kith.app.cluster.Application;
import dev.kith.app.cluster.Preparation;
import dev.kith.app.failure.ServiceException;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopicSettingsIT extends OnSharedBroker {
    private static final Pattern COMMAND = Pattern.compile("kafka-configs.sh .* --topic (\\S+) --add-config (\\S+)");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    graph-1-changelog | cleanup.policy    | delete         | would lose records
                    graph-1-changelog | cleanup.policy    | compact,delete | would lose records
                    graph-1-changelog | max.message.bytes | 100000         | must take records of
                    routed-1          | cleanup.policy    | compact        | must not be compacted
                    routed-1          | retention.ms      | 604800000      | would lose records
                    routed-1          | max.message.bytes | 10000          | must take records of
                    exchange-1        | retention.bytes   | 1000000000     | would lose records
                    manifest          | retention.ms      | 604800000      | would lose records
                    rejected          | cleanup.policy    | compact        | must not be compacted
                    """)
    @Concurrently
    void aSettingThatKithDependsOnIsRefusedWithACommandThatSetsItRight(
            String suffix, String name, String value, String fault) {
        app.graph.shards(2);
        app.createAllTopics();
        String topic = app.id + "-" + suffix;
        app.operator().configure(topic, Map.of(name, value));

        ServiceException refusal = catchThrowableOfType(ServiceException.class, () -> app.start("a"));

        assertThat(refusal).hasMessageContainingAll(topic, fault);
        assertThat(refusal.isWrongSettings()).isTrue();
        follow(refusal);
        assertThat(app.operator()
                        .ask(admin -> Preparation.first(Application.of(app.settings("a"), admin)))
                        .manifest()
                        .known(topic))
                .isPresent();
    }

    @Test
    @Concurrently
    void aSettingThatGoesWrongLaterStopsTheService() {
        KafkaGraphService service = app.start("a");
        app.send(points.churn(30, 20));
        app.settle();

        app.operator().configure(app.topics(1).changelog(), Map.of("cleanup.policy", "delete"));

        patiently().until(() -> !service.isLive());
        app.close();
        follow(service.failure().join());
        app.start("a");
        assertThat(app.assertSettlesOn(points).repeats()).isZero();
    }

    @Test
    @Concurrently
    void aTopicThatWasMadeWithTooManyPartitionsIsRefusedAndLeftAlone() {
        String routed = app.topics(1).routed();
        app.createTopic(routed, 3, Map.of("retention.ms", "-1"));

        assertThatThrownBy(() -> app.start("a")).hasMessageContaining("one partition for each shard, 1, and has 3");

        app.graph.shards(3);
        app.start("a");
        app.send(points.churn(30, 20));
        app.assertSettlesOn(points);
    }

    private void follow(ServiceException refusal) {
        Matcher command = COMMAND.matcher(refusal.getMessage());
        assertThat(command.find()).as(refusal.getMessage()).isTrue();
        Map<String, String> settings = Stream.of(command.group(2).split(","))
                .map(setting -> setting.split("=", 2))
                .collect(Collectors.toMap(setting -> setting[0], setting -> setting[1]));
        app.operator().configure(command.group(1), settings);
    }
}
