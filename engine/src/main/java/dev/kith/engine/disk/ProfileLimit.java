package dev.kith.engine.disk;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.MemoryBudget;

/** The size up to which a memory budget takes one profile. */
public final class ProfileLimit {
    private ProfileLimit() {}

    /**
     * Refuses a profile whose sets make it too large. Vectors and numbers are as large in every profile: a budget that
     * is too small for those is at fault itself, and stops the graph.
     *
     * @throws InvalidEventException that names the node
     */
    public static void check(GraphSettings settings, String id, Profile profile) {
        MemoryBudget budget = settings.memoryBudget();
        if (budget == null || !settings.filters().members().selects(id, profile.labels())) {
            return;
        }
        Shares shares = new Shares(budget.bytes(), settings.shards());
        long fixed = Footprint.withoutSets(profile.values());
        long bytes = fixed + Footprint.ofSets(profile.values());
        if (shares.takes(fixed) && !shares.takes(bytes)) {
            throw new InvalidEventException(
                    "the node " + id + " is too large for the memory-budget: " + shares.needOf(bytes));
        }
    }
}
