package dev.kith.engine.graph;

import dev.kith.engine.parallel.Dice;

/**
 * Decides between equal scores. An entry that a list has committed keeps its place, unless the newcomer is one of the
 * lucky pairs that {@code perturbation-rate} allows. Luck belongs to a pair for good, so two entries cannot take turns
 * at displacing each other. Among newcomers a hash decides, so that the order of their offers does not.
 */
record Ties(long seed, double perturbationRate) {
    /** Whether an offered slot goes before an entry of the same score. */
    boolean favor(int owner, int offered, long entry) {
        int held = Entry.slot(entry);
        if (perturbationRate > 0 && isLucky(owner, offered) != isLucky(owner, held)) {
            return isLucky(owner, offered);
        }
        if (Entry.generation(entry) != 0) {
            return perturbationRate > 0 && isLucky(owner, offered) && precedes(owner, offered, held);
        }
        return precedes(owner, offered, held);
    }

    private static boolean precedes(int owner, int offered, int held) {
        int mask = owner * 0x9E3779B9;
        return (offered ^ mask) < (held ^ mask);
    }

    private boolean isLucky(int owner, int slot) {
        return Dice.fraction(seed, (long) owner << Integer.SIZE | slot) < perturbationRate;
    }
}
