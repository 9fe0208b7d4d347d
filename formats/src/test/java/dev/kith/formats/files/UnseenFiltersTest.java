package dev.kith.formats.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.settings.Filters;
import dev.kith.engine.settings.NodeSelector;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnseenFiltersTest {
    private static final List<Event> ROWS = List.of(
            new Event.Replace("alice", new Profile(Map.of(), Set.of("Person"), Map.of())),
            new Event.Patch("bob", Map.of(), Set.of("Vegan"), null),
            new Event.Patch("carol", Map.of(), null, null));

    @Test
    void aLabelOrIdThatNoRowHasIsNamed() {
        assertThat(warnings(new NodeSelector(Set.of("vegan"), Set.of("alice", "dave"))))
                .containsExactly(
                        "No row of people.jsonl has the label vegan; its labels are: Person, Vegan",
                        "No row of people.jsonl has the id dave");
    }

    @Test
    void filtersThatMatchARowDrawNoWarning() {
        assertThat(warnings(new NodeSelector(Set.of("Vegan"), Set.of("carol")))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"person", "Person.", "Ｐｅｒｓｏｎ"})
    void aLabelThatAFilterOnlyJustMissesIsNamed(String label) {
        assertThat(warnings(NodeSelector.ALL, new Event.Patch("dave", Map.of(), Set.of(label), null)))
                .containsExactly(
                        "Some rows of people.jsonl have the label " + label + ", which does not count as Person");
    }

    private static List<String> warnings(NodeSelector targets, Event... moreRows) {
        UnseenFilters unseen =
                new UnseenFilters(new Filters(NodeSelector.labeled("Person"), NodeSelector.ALL, targets, Set.of()));
        ROWS.forEach(unseen::note);
        List.of(moreRows).forEach(unseen::note);
        return unseen.warnings("people.jsonl");
    }
}
