package dev.kith.formats.parse;

import java.util.AbstractList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A parsed value that has no meaning yet: the same text may turn out to be an id, a number or a list. */
public sealed interface Datum {
    /** The value in a few words, for a message. */
    String describe();

    /** What stands in place of a value. */
    enum Blank implements Datum {
        NULL,
        /** A field that is there, but that no {@link Selection} asked for. */
        SKIPPED;

        @Override
        public String describe() {
            return "null";
        }
    }

    record Flag(boolean value) implements Datum {
        @Override
        public String describe() {
            return Boolean.toString(value);
        }
    }

    /** A 64-bit integer. */
    record Whole(long value) implements Datum {
        @Override
        public String describe() {
            return Long.toString(value);
        }
    }

    /** A number written with a point or an exponent, or held in a floating-point type. */
    record Real(double value) implements Datum {
        /** Below this, every integer is a double. */
        static final double EXACT_BELOW = 0x1p53;

        /** Whether this surely stands for an integer, as 3.0 does. */
        public boolean isWhole() {
            return value == Math.rint(value) && Math.abs(value) < EXACT_BELOW;
        }

        @Override
        public String describe() {
            return Double.toString(value);
        }
    }

    /** An integer beyond 64 bits. */
    record Huge(String digits) implements Datum {
        @Override
        public String describe() {
            return Wording.shorten(digits);
        }
    }

    /** A string or a table's cell, and what its surroundings tell of how numbers are written there. */
    record Text(String value, DecimalMark mark) implements Datum {
        public Text(String value) {
            this(value, DecimalMark.UNKNOWN);
        }

        @Override
        public String describe() {
            return Wording.quote(value);
        }
    }

    /** Binary data, in Base64 as JSON has it. */
    record Bytes(String base64) implements Datum {
        @Override
        public String describe() {
            return "binary data";
        }
    }

    /** A list in either of its two forms. */
    sealed interface Sequence extends Datum {
        List<Datum> items();

        @Override
        default String describe() {
            return "a list";
        }
    }

    record Items(List<Datum> items) implements Sequence {}

    /** A list of nothing but numbers, unboxed. */
    final class Numbers implements Sequence {
        private final double[] values;
        private final boolean real;

        /**
         * Takes the array over.
         *
         * @param real whether any number is a {@link Real}; if not, all are integers that a double holds exactly
         */
        public Numbers(double[] values, boolean real) {
            this.values = values;
            this.real = real;
        }

        /** The list's own array, to be read only. */
        public double[] values() {
            return values;
        }

        @Override
        public List<Datum> items() {
            return new AbstractList<>() {
                @Override
                public Datum get(int index) {
                    return real ? new Real(values[index]) : new Whole((long) values[index]);
                }

                @Override
                public int size() {
                    return values.length;
                }
            };
        }
    }

    /** Named fields, in their order. */
    final class Struct implements Datum {
        private final Map<String, Datum> fields;
        private @Nullable Map<String, Datum> byFoldedName;
        private @Nullable Map<String, Datum> jsonFields;

        /** Takes the map over. */
        public Struct(Map<String, Datum> fields) {
            this.fields = fields;
        }

        public Map<String, Datum> fields() {
            return fields;
        }

        /** The field of exactly this name. */
        public @Nullable Datum get(String name) {
            return fields.get(name);
        }

        /** The field at a dotted path, spelled exactly. It may index a list and enter JSON text; through a null it ends in null. */
        public @Nullable Datum findExactly(String path) {
            return find(path, false);
        }

        /** The field at a dotted path: as spelled if there is one, else as {@link Selection#fold folded}. */
        public @Nullable Datum find(String path) {
            Datum exact = find(path, false);
            return exact != null ? exact : find(Selection.fold(path), true);
        }

        @Nullable
        Datum find(String path, boolean folded) {
            Datum found = field(path, folded);
            for (int dot = path.indexOf('.'); found == null && dot >= 0; dot = path.indexOf('.', dot + 1)) {
                Datum parent = field(path.substring(0, dot), folded);
                if (parent instanceof Text text) {
                    parent = parsed(path.substring(0, dot), text);
                }
                found = parent == null ? null : DottedPath.within(parent, path.substring(dot + 1), folded);
            }
            return found;
        }

        /** A field's JSON text is parsed once, however many paths lead into it. */
        private Datum parsed(String name, Text text) {
            if (jsonFields == null) {
                jsonFields = new HashMap<>();
            }
            return jsonFields.computeIfAbsent(name, key -> DottedPath.json(name, text));
        }

        private @Nullable Datum field(String name, boolean folded) {
            if (!folded) {
                return fields.get(name);
            }
            if (byFoldedName == null) {
                byFoldedName = foldedIndex();
            }
            return byFoldedName.get(name);
        }

        /** Every row is asked for fields that it lacks, and most rows' names are folded already. */
        private Map<String, Datum> foldedIndex() {
            for (String name : fields.keySet()) {
                if (!Selection.isPlain(name)) {
                    Map<String, Datum> index = new HashMap<>();
                    fields.forEach((spelling, value) -> index.putIfAbsent(Selection.fold(spelling), value));
                    return index;
                }
            }
            return fields;
        }

        @Override
        public String describe() {
            return "a record";
        }
    }
}
