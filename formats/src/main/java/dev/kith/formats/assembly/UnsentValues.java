package dev.kith.formats.assembly;

import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.formats.events.Inputs;
import dev.kith.formats.events.UnchangedNull;
import dev.kith.formats.events.Write;
import dev.kith.formats.parse.Wording;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the large values that a database update left out, and says when they may be wrong or are lost. */
final class UnsentValues {
    private static final Logger LOG = LoggerFactory.getLogger(UnsentValues.class);

    /** Each loss names its node, until a log would drown in them. */
    private static final int NAMED_LOSSES = 1000;

    private final Inputs inputs;
    private final NodeProfiles nodes;
    private final Set<String> warnedInputs = new HashSet<>();
    private long losses;

    UnsentValues(Inputs inputs, NodeProfiles nodes) {
        this.inputs = inputs;
        this.nodes = nodes;
    }

    /** The event, less the nulls that do not clear their field. */
    Event kept(String input, Write.Put put) {
        Profile stored = put.unsent().nulls().isEmpty() ? null : nodes.profile(put.id());
        if (stored == null || !(put.event() instanceof Event.Patch patch)) {
            return put.event();
        }
        Set<String> kept = new TreeSet<>(put.unsent().nulls());
        kept.retainAll(Fields.of(stored));
        if (inputs.settingsOf(input).rules().unchangedNull() == UnchangedNull.AUTO) {
            kept.removeIf(name -> !Fields.isList(stored, name));
            if (!kept.isEmpty() && warnedInputs.add(input)) {
                LOG.warn(
                        "An update of the node {} in {} has null for {}, which Debezium also sends for a large value"
                                + " that did not change, so Kith keeps the stored one, now and later. For a null to"
                                + " clear it, set the table's REPLICA IDENTITY to FULL, and if the events are"
                                + " flattened, also unchanged-null to clear.",
                        Wording.quote(put.id()),
                        input,
                        Wording.list(kept));
            }
        }
        return Fields.without(patch, kept);
    }

    void warnOfLoss(String input, Write.Put put) {
        if (++losses <= NAMED_LOSSES || losses % NAMED_LOSSES == 0) {
            LOG.warn(
                    "The node {} lacks {}: its first row in {} is an update or a change of key, from which Debezium"
                            + " may leave large values out. Unless the column is null, set the table's REPLICA IDENTITY to"
                            + " FULL and update the row.{}",
                    Wording.quote(put.id()),
                    Wording.list(put.unsent().needed()),
                    input,
                    losses < NAMED_LOSSES ? "" : " This makes " + losses + " such nodes; not all are named.");
        }
    }
}
