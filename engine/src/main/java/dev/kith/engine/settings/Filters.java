package dev.kith.engine.settings;

import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import java.util.Set;

/**
 * Which nodes and links count.
 *
 * @param members the nodes that are in the graph at all
 * @param sources the members that get a list
 * @param targets the members that may appear in one
 * @param relationshipTypes the links that count; empty for all
 */
public record Filters(NodeSelector members, NodeSelector sources, NodeSelector targets, Set<String> relationshipTypes) {
    public static final Filters NONE = new Filters(NodeSelector.ALL, NodeSelector.ALL, NodeSelector.ALL, Set.of());

    /**
     * Has the schema {@linkplain ProfileSchema#admit admit} a member. Any other node's vectors may have
     * any length, so it decides nothing, and the schema does not see it.
     */
    public ProfileSchema admit(ProfileSchema schema, String id, Profile profile) {
        if (members.selects(id, profile.labels())) {
            return schema.admit(profile);
        }
        profile.checkSize();
        return schema;
    }
}
