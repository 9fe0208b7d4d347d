package dev.kith.engine.report;

import java.util.Comparator;

/** One entry of a list. */
public record Neighbor(String id, double similarity) {
    /** The order of every list: best first, equal scores by id. */
    public static final Comparator<Neighbor> BEST_FIRST =
            Comparator.comparingDouble(Neighbor::similarity).reversed().thenComparing(Neighbor::id);

    /** An entry for a score as the engine holds it. Casting its similarity to float gives that score back. */
    public static Neighbor of(String id, float score) {
        return new Neighbor(id, widen(score));
    }

    /** The double with few digits that rounds to this float, so that 0.7f reads 0.7 in every format. */
    public static double widen(float score) {
        for (double scale = 1e6; scale <= 1e22; scale *= 10) {
            double decimal = Math.rint(score * scale) / scale;
            if ((float) decimal == score) {
                return decimal;
            }
        }
        return Double.parseDouble(Float.toString(score));
    }
}
