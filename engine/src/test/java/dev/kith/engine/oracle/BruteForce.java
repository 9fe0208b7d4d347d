package dev.kith.engine.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.kith.engine.kind.Rarities;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.NodeSelector;
import dev.kith.engine.shard.Shard;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Follows a stream of events, and judges lists against the scores of all pairs. Any of several ties is right. */
public final class BruteForce {
    /** How far a published score may be from the formula's. */
    public static final double TOLERANCE = 1e-6;

    static final int RECALL_SAMPLE = 300;

    private final GraphSettings settings;
    private final Map<String, Profile> profiles = new LinkedHashMap<>();

    private ProfileSchema scoring;

    public BruteForce(GraphSettings settings) {
        this.settings = settings;
    }

    public void apply(Event event) {
        profiles.compute(event.id(), (id, current) -> event.applyTo(current));
        scoring = null;
    }

    /** Scores by the rarities of this shard's snapshot, until the next event. */
    public void followSnapshotOf(Shard shard) {
        ProfileSchema schema = shard.lookups().schema();
        scoring = schema.takingRarities().isEmpty() ? null : schema;
    }

    /** Goes back to the rarities of the present nodes. */
    public void followPresentNodes() {
        scoring = null;
    }

    public Map<String, Profile> profiles() {
        return Collections.unmodifiableMap(profiles);
    }

    public List<String> sources() {
        return selected(settings.filters().sources());
    }

    public List<String> members() {
        return selected(NodeSelector.ALL);
    }

    /** Checks all that holds however approximate the search is. */
    public void assertInvariants(Map<String, List<Neighbor>> lists) {
        assertThat(lists.keySet()).as("the nodes with a list").isEqualTo(new HashSet<>(sources()));
        Set<String> targets = new HashSet<>(selected(settings.filters().targets()));
        lists.forEach((id, list) -> {
            check(list.size() <= settings.topK(), id, list, "is too long");
            check(list.equals(list.stream().sorted(Neighbor.BEST_FIRST).toList()), id, list, "is out of order");
            check(list.stream().map(Neighbor::id).distinct().count() == list.size(), id, list, "has a repeat");
            list.forEach(entry -> assertEntry(id, list, entry, targets));
        });
    }

    private void assertEntry(String id, List<Neighbor> list, Neighbor entry, Set<String> targets) {
        check(!entry.id().equals(id), id, list, "has the node itself");
        check(targets.contains(entry.id()), id, list, "has a node that is deleted or no target");
        check(entry.similarity() > 0 && entry.similarity() <= 1, id, list, "has a score outside (0, 1]");
        check(entry.similarity() >= settings.similarityCutoff(), id, list, "has a score under the cutoff");
        double truth = score(id, entry.id());
        check(truth > 0, id, list, "has a pair that scores 0");
        if (Math.abs(entry.similarity() - truth) > TOLERANCE) {
            fail("%s lists %s, but the formula gives %s", id, entry, truth);
        }
    }

    /** Checks the invariants, and that no list lacks a better neighbor than it has. */
    public void assertExact(Map<String, List<Neighbor>> lists) {
        assertInvariants(lists);
        List<String> targets = selected(settings.filters().targets());
        lists.forEach((id, list) -> {
            double[] best = bestScores(id, targets);
            for (int rank = 0; rank < best.length; rank++) {
                if (rank >= list.size() || list.get(rank).similarity() < best[rank] - 2 * TOLERANCE) {
                    fail("%s lists %s, but the best scores are %s", id, list, Arrays.toString(best));
                }
            }
        });
    }

    /** Checks the invariants, and measures the share of true neighbors found over an even sample of the sources. */
    public double recall(Map<String, List<Neighbor>> lists) {
        return recall(lists, RECALL_SAMPLE);
    }

    double recall(Map<String, List<Neighbor>> lists, int sample) {
        assertInvariants(lists);
        List<String> sources = sources();
        List<String> targets = selected(settings.filters().targets());
        long found = 0;
        long wanted = 0;
        for (int i = 0; i < sources.size(); i += Math.max(1, sources.size() / sample)) {
            String id = sources.get(i);
            double[] best = bestScores(id, targets);
            wanted += best.length;
            found += lists.get(id).stream()
                    .limit(best.length)
                    .filter(entry -> score(id, entry.id()) >= best[best.length - 1] * (1 - TOLERANCE))
                    .count();
        }
        return wanted == 0 ? 1 : (double) found / wanted;
    }

    /** The scores that a list must have, best first. One within rounding of the cutoff or of 0 may be left out. */
    private double[] bestScores(String id, List<String> targets) {
        double[] scores = targets.stream()
                .filter(other -> !other.equals(id))
                .mapToDouble(other -> -score(id, other))
                .filter(negated -> -negated > settings.similarityCutoff() + TOLERANCE)
                .toArray();
        Arrays.sort(scores);
        return Arrays.stream(scores).limit(settings.topK()).map(s -> -s).toArray();
    }

    private double score(String a, String b) {
        if (scoring == null) {
            scoring = settings.schema()
                    .with(settings.schema().takingRarities().stream()
                            .collect(Collectors.toMap(Property::name, this::presentRarities)));
        }
        return Formulas.similarity(scoring, profiles.get(a), profiles.get(b));
    }

    private Rarities presentRarities(Property property) {
        return SetFormulas.raritiesOf(members().stream()
                .map(id -> profiles.get(id).values().get(property.name()))
                .filter(Objects::nonNull)
                .toList());
    }

    private List<String> selected(NodeSelector selector) {
        List<String> ids = new ArrayList<>();
        profiles.forEach((id, profile) -> {
            if (selects(settings.filters().members(), id, profile) && selects(selector, id, profile)) {
                ids.add(id);
            }
        });
        return ids;
    }

    private static boolean selects(NodeSelector selector, String id, Profile profile) {
        return selector.equals(NodeSelector.ALL)
                || selector.ids().contains(id)
                || profile.labels().stream().anyMatch(selector.labels()::contains);
    }

    private static void check(boolean holds, String id, List<Neighbor> list, String fault) {
        if (!holds) {
            fail("the list of %s %s: %s", id, fault, list);
        }
    }
}
