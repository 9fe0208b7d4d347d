package dev.kith.engine.oracle;

import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.Tuning;
import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.place.Place;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import java.math.BigDecimal;
import java.util.Objects;

/** The similarity, straight from its definition and in double precision. It shares no code with the engine's. */
public final class Formulas {
    private Formulas() {}

    public static double similarity(ProfileSchema schema, Profile a, Profile b) {
        double sum = 0;
        double weights = 0;
        for (Property property : schema.properties()) {
            Value x = a.values().get(property.name());
            Value y = b.values().get(property.name());
            weights += property.weight();
            if (x != null && y != null && x.kind().equals(y.kind())) {
                Metric metric =
                        Objects.requireNonNullElse(property.metric(), x.kind().defaultMetric());
                sum += property.weight() * score(metric, property.tuning(), x, y);
            }
        }
        return sum / weights;
    }

    private static double score(Metric metric, Tuning tuning, Value x, Value y) {
        return switch (metric.name()) {
            case "SCALAR" -> 1 / (1 + difference((Scalar) x, (Scalar) y) / tuning.scale());
            case "HAVERSINE" -> 1 / (1 + kilometers((Place) x, (Place) y) / tuning.scale());
            case "JACCARD", "OVERLAP" -> SetFormulas.ofCounts(metric, tuning.shrink(), (ItemSet) x, (ItemSet) y);
            case "SET_COSINE" -> SetFormulas.cosine(x, y, item -> 1, tuning.shrink());
            case "TFIDF", "TEXT" ->
                SetFormulas.cosine(x, y, SetFormulas.raritiesIn(tuning.rarities(), x.kind()), tuning.shrink());
            case "COSINE" -> correlation(components(x), 0, components(y), 0);
            case "PEARSON" -> correlation(components(x), mean(components(x)), components(y), mean(components(y)));
            case "EUCLIDEAN" -> 1 / (1 + Math.sqrt(squaredDistance(components(x), components(y))) / tuning.scale());
            case "EUCLIDEAN_SQUARED" -> 1 / (1 + squaredDistance(components(x), components(y)) / tuning.scale());
            case "DOT" -> ofInnerProduct(components(x), components(y), tuning.scale());
            default -> throw new AssertionError("there is no formula for " + metric);
        };
    }

    private static double difference(Scalar x, Scalar y) {
        if (x.remainder() == 0 && y.remainder() == 0) {
            return Math.abs(x.value() - y.value());
        }
        return exact(x).subtract(exact(y)).abs().doubleValue();
    }

    private static double kilometers(Place x, Place y) {
        double north = Math.sin(Math.toRadians(x.latitude() - y.latitude()) / 2);
        double east = Math.sin(Math.toRadians(x.longitude() - y.longitude()) / 2);
        double haversine = north * north
                + Math.cos(Math.toRadians(x.latitude())) * Math.cos(Math.toRadians(y.latitude())) * east * east;
        return 2 * 6371.0088 * Math.asin(Math.sqrt(Math.min(1, haversine)));
    }

    private static BigDecimal exact(Scalar number) {
        return new BigDecimal(number.value()).add(BigDecimal.valueOf(number.remainder()));
    }

    private static double correlation(float[] x, double xMean, float[] y, double yMean) {
        double xy = 0;
        double xx = 0;
        double yy = 0;
        for (int i = 0; i < x.length; i++) {
            xy += (x[i] - xMean) * (y[i] - yMean);
            xx += (x[i] - xMean) * (x[i] - xMean);
            yy += (y[i] - yMean) * (y[i] - yMean);
        }
        return xx == 0 || yy == 0 ? 0 : (xy / Math.sqrt(xx * yy) + 1) / 2;
    }

    private static double ofInnerProduct(float[] x, float[] y, double scale) {
        double product = 0;
        for (int i = 0; i < x.length; i++) {
            product += (double) x[i] * y[i];
        }
        return (scale + (Math.abs(product) + product)) / (scale + Math.abs(product)) / 2;
    }

    private static double squaredDistance(float[] x, float[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            double difference = (double) x[i] - y[i];
            sum += difference * difference;
        }
        return sum;
    }

    private static double mean(float[] x) {
        double sum = 0;
        for (float component : x) {
            sum += component;
        }
        return sum / x.length;
    }

    private static float[] components(Value value) {
        return ((FloatVector) value).components();
    }
}
