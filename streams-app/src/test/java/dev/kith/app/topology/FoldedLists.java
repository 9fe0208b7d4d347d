package dev.kith.app.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.report.Neighbor;
import dev.kith.formats.output.ListChange;
import dev.kith.formats.output.ListReader;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a consumer of the output topic knows. It checks each record against the node's record before. */
public final class FoldedLists {
    private final ListReader reader = new ListReader(null);
    private final Map<String, List<Neighbor>> lists = new HashMap<>();
    private final Map<String, Long> versions = new HashMap<>();
    private int records;
    private int repeats;

    public void add(byte[] key, byte[] value) {
        String id = new String(key, UTF_8);
        records++;
        if (value == null) {
            assertThat(lists.remove(id))
                    .as("the list that a tombstone of %s ends", id)
                    .isNotNull();
            return;
        }
        ListChange change = reader.read(value);
        assertThat(change.id()).isEqualTo(id);
        assertThat(change.version()).as("the version of %s", id).isGreaterThan(versions.getOrDefault(id, 0L));
        versions.put(id, change.version());
        List<Neighbor> before = lists.put(id, change.neighbors());
        repeats += change.neighbors().equals(before) ? 1 : 0;
        Set<String> patched = ids(before == null ? List.of() : before);
        assertThat(change.removed()).allMatch(patched::remove);
        assertThat(change.added()).allMatch(patched::add);
        assertThat(patched).isEqualTo(ids(change.neighbors()));
    }

    public Map<String, List<Neighbor>> lists() {
        return lists;
    }

    public long version(String id) {
        return versions.get(id);
    }

    public int records() {
        return records;
    }

    /** The records that changed nothing. */
    public int repeats() {
        return repeats;
    }

    private static Set<String> ids(List<Neighbor> list) {
        return new HashSet<>(list.stream().map(Neighbor::id).toList());
    }
}
