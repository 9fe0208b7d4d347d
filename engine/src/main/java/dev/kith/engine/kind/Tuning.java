package dev.kith.engine.kind;

/**
 * What a property's scores depend on, besides its metric and the two values.
 *
 * @param scale the distance that scores 0.5
 * @param shrink a score with s shared items is multiplied by s / (s + shrink)
 */
public record Tuning(double scale, double shrink, Rarities rarities) {
    public static final Tuning NONE = new Tuning(1, 0, Rarities.NONE);

    public Tuning with(Rarities later) {
        return new Tuning(scale, shrink, later);
    }
}
