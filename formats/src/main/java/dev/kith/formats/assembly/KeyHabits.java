package dev.kith.formats.assembly;

import dev.kith.formats.events.RowKey;
import java.util.HashMap;
import java.util.Map;

/**
 * Tells a row number that happens to equal its row's id or item from a key that is meant to. Rows share the second kind
 * and add up, while a row replaces the earlier one with its number. What most of an input's recent keys are decides.
 */
final class KeyHabits {
    /** So many records change the verdict at most, and none is stored once the input has shown its habit. */
    private static final int MOST = 64;

    private final Provenance provenance;
    private final Map<String, Integer> leads = new HashMap<>();

    KeyHabits(Provenance provenance) {
        this.provenance = provenance;
    }

    /** The key as it counts in this input. */
    RowKey judge(String input, RowKey key) {
        if (key.isAllThereIs() || (key.sharing() & RowKey.BY_ANY) != 0) {
            return key;
        }
        int lead = leads.computeIfAbsent(input, provenance::ownKeyLead);
        int byDefault = key.sharing() & RowKey.BY_DEFAULT;
        int next = key.sharing() == byDefault ? Math.min(lead + 1, MOST) : Math.max(lead - 1, -MOST);
        if (next != lead) {
            leads.put(input, next);
            provenance.putOwnKeyLead(input, next);
        }
        return lead > 0 ? new RowKey(key.digest(), key.home(), byDefault, key.kind()) : key;
    }
}
