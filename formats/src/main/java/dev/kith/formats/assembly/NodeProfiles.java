package dev.kith.formats.assembly;

import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import org.jspecify.annotations.Nullable;

/** The profiles that an {@link Assembler} works on. */
public interface NodeProfiles {
    /** Null if there is no such node. */
    @Nullable
    Profile profile(String id);

    /** Throws InvalidEventException before anything is changed. */
    void apply(Event event);
}
