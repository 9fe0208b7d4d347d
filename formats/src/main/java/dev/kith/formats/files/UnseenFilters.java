package dev.kith.formats.files;

import dev.kith.engine.profile.Event;
import dev.kith.engine.settings.Filters;
import dev.kith.engine.settings.NodeSelector;
import dev.kith.formats.parse.Wording;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/**
 * Notices the labels and ids that a filter names and no row of a file has, and the labels that it only just misses. A
 * misspelling on either side drops nodes without any error.
 */
final class UnseenFilters {
    private static final int MOST_LABELS = 100;

    private final Set<String> wantedLabels = new TreeSet<>();
    private final Set<String> unseenLabels = new TreeSet<>();
    private final Set<String> unseenIds = new TreeSet<>();
    private final Set<String> labels = new TreeSet<>();

    UnseenFilters(Filters filters) {
        for (NodeSelector selector : List.of(filters.members(), filters.sources(), filters.targets())) {
            wantedLabels.addAll(selector.labels());
            unseenIds.addAll(selector.ids());
        }
        unseenLabels.addAll(wantedLabels);
    }

    void note(Event event) {
        unseenIds.remove(event.id());
        if (wantedLabels.isEmpty()) {
            return;
        }
        for (String label : labelsOf(event)) {
            unseenLabels.remove(label);
            if (labels.size() < MOST_LABELS) {
                labels.add(label);
            }
        }
    }

    List<String> warnings(String file) {
        List<String> warnings = new ArrayList<>();
        if (!unseenLabels.isEmpty()) {
            warnings.add("No row of %s has the label %s; its labels are: %s"
                    .formatted(file, Wording.list(unseenLabels), Wording.list(labels)));
        }
        for (String wanted : wantedLabels) {
            List<String> near = labels.stream()
                    .filter(label ->
                            !wantedLabels.contains(label) && letters(label).equals(letters(wanted)))
                    .toList();
            if (!near.isEmpty() && !unseenLabels.contains(wanted)) {
                warnings.add("Some rows of %s have the label %s, which does not count as %s"
                        .formatted(file, Wording.list(near), Wording.shorten(wanted)));
            }
        }
        if (!unseenIds.isEmpty()) {
            warnings.add("No row of %s has the id %s".formatted(file, Wording.list(unseenIds)));
        }
        return warnings;
    }

    /** The label without its case, width, spaces and punctuation. */
    private static String letters(String label) {
        return Normalizer.normalize(label, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[\\p{P}\\p{Z}]", "");
    }

    private static Set<String> labelsOf(Event event) {
        if (event instanceof Event.Replace replace) {
            return replace.profile().labels();
        }
        Set<String> patched = event instanceof Event.Patch patch ? patch.labels() : null;
        return patched == null ? Set.of() : patched;
    }
}
