package dev.kith.engine.oracle;

import dev.kith.engine.kind.place.Place;
import java.util.Random;

/** Seeded places for tests. */
public final class RandomPlaces {
    private RandomPlaces() {}

    /** Over the whole globe, with many at and around the poles, the date line, one town and the town's antipode. */
    public static Place anywhere(Random random) {
        double offset = random.nextInt(4) == 0 ? 0 : Math.pow(10, -6 * random.nextDouble());
        int side = random.nextBoolean() ? 1 : -1;
        return switch (random.nextInt(6)) {
            case 0 -> Place.of(side * (90 - offset), random.nextDouble(-180, 180));
            case 1 -> Place.of(offset * random.nextGaussian(), side * (180 - offset));
            case 2 ->
                Place.of(
                        side * 48.85 + offset * random.nextGaussian(), side * 90 - 87.5 + offset * random.nextDouble());
            default -> uniform(random);
        };
    }

    public static Place uniform(Random random) {
        return Place.of(Math.toDegrees(Math.asin(random.nextDouble(-1, 1))), random.nextDouble(-180, 180));
    }
}
