package dev.kith.formats.fields;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.limits.Limits;
import dev.kith.formats.parse.Datum;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/** Vectors that come as a record: Spark's, pgvector's, and a typed array as JavaScript writes it to JSON. */
final class VectorRecords {
    private static final Set<String> SPARK_FIELDS = Set.of("type", "size", "indices", "values");

    private VectorRecords() {}

    static boolean isVector(Datum.Struct record) {
        return ConnectTypes.isSparseVector(record) || isSpark(record) || record.get("0") != null;
    }

    /** The components of a record that {@link #isVector}. */
    static Datum.Sequence components(Datum.Struct record) {
        if (ConnectTypes.isSparseVector(record)) {
            return ConnectTypes.denseVector(record);
        }
        if (isSpark(record) && record.get("values") instanceof Datum.Sequence values) {
            if (record.get("indices") instanceof Datum.Sequence indices) {
                return spread(record.fields().getOrDefault("size", Datum.Blank.NULL), indices.items(), values.items());
            }
            return values;
        }
        double[] dense = new double[record.fields().size()];
        for (int i = 0; i < dense.length; i++) {
            Datum component = record.get(Integer.toString(i));
            if (component == null) {
                throw new InvalidEventException("a vector as a record needs every field from \"0\" to \""
                        + (dense.length - 1) + "\", but lacks \"" + i + "\"");
            }
            dense[i] = Values.nearest(component);
        }
        return new Datum.Numbers(dense, true);
    }

    static boolean isSpark(Datum.Struct record) {
        return record.get("values") instanceof Datum.Sequence
                && SPARK_FIELDS.containsAll(record.fields().keySet());
    }

    private static Datum.Numbers spread(Datum size, List<Datum> indices, List<Datum> values) {
        if (!(size instanceof Datum.Whole length) || length.value() < 1 || length.value() > Limits.DIMENSIONS) {
            throw new InvalidEventException(
                    "a sparse vector has a size of 1 to " + Limits.DIMENSIONS + ", not " + size.describe());
        }
        if (indices.size() != values.size()) {
            throw new InvalidEventException(
                    "a sparse vector has " + indices.size() + " indices but " + values.size() + " values");
        }
        double[] dense = new double[(int) length.value()];
        BitSet seen = new BitSet();
        for (int i = 0; i < indices.size(); i++) {
            double index = Values.nearest(indices.get(i));
            if (!(index >= 0 && index < dense.length && index == Math.rint(index)) || seen.get((int) index)) {
                throw new InvalidEventException("a sparse vector's indices run from 0 to " + (dense.length - 1)
                        + " without repeats, and cannot have " + indices.get(i).describe());
            }
            seen.set((int) index);
            dense[(int) index] = Values.nearest(values.get(i));
        }
        return new Datum.Numbers(dense, true);
    }
}
