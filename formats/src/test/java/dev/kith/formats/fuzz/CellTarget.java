package dev.kith.formats.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kith.engine.kind.Kind;
import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.formats.events.EventMapper;
import dev.kith.formats.events.EventSettings;
import dev.kith.formats.events.Samples;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.DecimalMark;
import java.util.List;
import java.util.Map;

/** One cell, under each kind of metric. With none named, it must be what naming the right one makes of it. */
final class CellTarget implements Target {
    private static final ProfileSchema UNDECIDED = Samples.schema("x");
    private static final List<DecimalMark> MARKS = List.of(DecimalMark.values());
    private static final Map<Kind, ProfileSchema> NAMED = Map.of(
            Scalar.KIND, Samples.schema("x:SCALAR"),
            ItemSet.KIND, Samples.schema("x:JACCARD"),
            FloatVector.KIND, Samples.schema("x:COSINE"));

    private final EventMapper mapper = new EventMapper(EventSettings.DEFAULT);

    @Override
    public List<byte[]> seeds() {
        return Target.utf8(
                "1.234,5",
                "np.float64(2.5e-3)",
                "a|b c|007",
                "[[ 0.5  1.\n -2.e+00]]",
                "array(['a', \"b'\"], dtype='<U2')",
                "[tensor(0.5, device='cuda:0'), np.float32(1)]",
                "<tf.Tensor: shape=(1,), numpy=array([0.5])>",
                "c(1L, 2L)",
                "[1] \"a\" \"b\"",
                "Some(List(a, b))",
                "(4,[0,2],[0.5,-2.0])",
                "SparseVector(4, {0: 0.5})",
                "{1:0.5,3:-2}/4",
                "'[1,2]'::vector(2)",
                "{\"type\":1,\"values\":[0.5]}",
                "AAAAPwAAAAAAAADAAAAAAA==");
    }

    @Override
    public void parse(byte[] input) {
        Datum cell = new Datum.Text(new String(input, UTF_8), MARKS.get(input.length % MARKS.size()));
        NAMED.values().forEach(schema -> Target.accepts(() -> value(cell, schema)));
        Target.accepts(
                () -> event(Map.of("id", cell, "x", Datum.Blank.NULL, "labels", cell, "links", cell), UNDECIDED));
        Value guessed = value(cell, UNDECIDED);
        if (guessed != null && !guessed.equals(value(cell, NAMED.get(guessed.kind())))) {
            throw new AssertionError("naming the metric changes " + guessed);
        }
    }

    private Value value(Datum cell, ProfileSchema schema) {
        return event(Map.of("id", new Datum.Text("a"), "x", cell), schema)
                .applyTo(null)
                .values()
                .get("x");
    }

    private Event event(Map<String, Datum> fields, ProfileSchema schema) {
        return mapper.writes(new Datum.Struct(fields), schema).get(0).alone();
    }
}
