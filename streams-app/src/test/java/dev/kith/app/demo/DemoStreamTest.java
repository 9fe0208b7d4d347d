package dev.kith.app.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.local.LocalGraph;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Kinds;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.formats.OneInput;
import dev.kith.formats.events.EventSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;

class DemoStreamTest {
    @Test
    void afterThousandsOfChangesTheMenuIsAsLargeAndNeighborsHaveSimilarNames() {
        DemoStream stream = new DemoStream(5);
        OneInput decoder = new OneInput(EventSettings.DEFAULT, null);
        List<DemoStream.DemoEvent> sent = new ArrayList<>(stream.initial());
        int menu = sent.size();
        Stream.generate(stream::next).limit(5000).forEach(sent::add);

        try (LocalGraph graph = new LocalGraph(settings())) {
            List<Event> events = sent.stream()
                    .map(event ->
                            decoder.decode(null, event.json().getBytes(UTF_8), new RecordHeaders(), graph.schema()))
                    .toList();
            events.forEach(graph::load);
            graph.build();

            List<Long> sharedWords = new ArrayList<>();
            graph.forEachList((id, neighbors) -> sharedWords.add(sharedWords(id, neighbors.get(0))));
            assertThat(events).hasAtLeastOneElementOfType(Event.Patch.class);
            assertThat(events).hasAtLeastOneElementOfType(Event.Delete.class);
            assertThat(sharedWords).hasSizeBetween(menu - 1, menu);
            assertThat(sharedWords).filteredOn(words -> words == 2).hasSizeGreaterThan(menu * 9 / 10);
        }
    }

    private static long sharedWords(String id, Neighbor neighbor) {
        return Stream.of(id.split(" "))
                .filter(List.of(neighbor.id().split(" "))::contains)
                .count();
    }

    private static GraphSettings settings() {
        List<Property> properties = Stream.of(
                        DemoStream.SETTINGS.get("node-properties").split(","))
                .map(property -> property.split(":"))
                .map(parts -> new Property(parts[0], Kinds.metric(parts[1]), Double.parseDouble(parts[2]), 0))
                .toList();
        return GraphSettings.builder(new ProfileSchema(properties)).seed(1).build();
    }
}
