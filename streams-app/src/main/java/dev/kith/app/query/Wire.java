package dev.kith.app.query;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.type.TypeFactory;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import dev.kith.engine.profile.FloatVector;
import dev.kith.engine.profile.ItemSet;
import dev.kith.engine.profile.Scalar;
import dev.kith.engine.profile.Value;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;

/** The JSON in which instances exchange shard calls. Unknown fields are skipped, so that releases can mix. */
final class Wire {
    private static final JsonMapper JSON = JsonMapper.builder()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
            .addModule(new Jdk8Module())
            .addModule(new SimpleModule()
                    .addSerializer(Value.class, new ValueWriter())
                    .addDeserializer(Value.class, new ValueReader()))
            .build();

    /**
     * A call on its way to another instance.
     *
     * @param shards how many the sender takes the graph to have
     */
    record Request(int shard, int shards, long timeoutMillis, ShardCall<?> body) {
        Deadline deadline() {
            return Deadline.ofQuery().atMost(Duration.ofMillis(timeoutMillis));
        }
    }

    private Wire() {}

    static byte[] write(Object message) throws IOException {
        return JSON.writeValueAsBytes(message);
    }

    static Request readRequest(byte[] json) throws IOException {
        return JSON.readValue(json, Request.class);
    }

    /** Reads the answer as the type of reply that the call declares. */
    static <R> Answer<R> readAnswer(byte[] json, ShardCall<R> call) throws IOException {
        TypeFactory types = JSON.getTypeFactory();
        JavaType reply = types.findTypeParameters(types.constructType(call.getClass()), ShardCall.class)[0];
        return JSON.readValue(json, types.constructParametricType(Answer.class, reply));
    }

    /** The {@code detail} of a problem. */
    static String readDetail(byte[] json) throws IOException {
        return JSON.readTree(json).path("detail").asText();
    }

    private static final class ValueWriter extends JsonSerializer<Value> {
        @Override
        public void serialize(Value value, JsonGenerator json, SerializerProvider provider) throws IOException {
            json.writeStartObject();
            if (value instanceof Scalar scalar) {
                json.writeNumberField("number", scalar.value());
                json.writeNumberField("remainder", scalar.remainder());
            } else if (value instanceof ItemSet set) {
                provider.defaultSerializeField("integers", set.integers(), json);
                provider.defaultSerializeField("strings", set.strings(), json);
                json.writeBinaryField("weights", bytes(set.weights()));
            } else if (value instanceof FloatVector vector) {
                json.writeBinaryField("vector", bytes(vector.components()));
            }
            json.writeEndObject();
        }

        /** Decimals are read through doubles, which changes a few floats. */
        private static byte[] bytes(float[] floats) {
            ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * floats.length);
            bytes.asFloatBuffer().put(floats);
            return bytes.array();
        }
    }

    private static final class ValueReader extends JsonDeserializer<Value> {
        @Override
        public Value deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            JsonNode json = context.readTree(parser);
            if (json.has("number")) {
                return new Scalar(
                        json.get("number").asDouble(), json.path("remainder").asInt());
            }
            if (json.has("vector")) {
                return FloatVector.of(floats(json.get("vector"), context));
            }
            ItemSet items = ItemSet.of(
                    context.readTreeAsValue(json.required("integers"), long[].class),
                    List.of(context.readTreeAsValue(json.required("strings"), String[].class)));
            return json.has("weights") ? items.weighted(floats(json.get("weights"), context)) : items;
        }

        private static float[] floats(JsonNode json, DeserializationContext context) throws IOException {
            byte[] bytes = context.readTreeAsValue(json, byte[].class);
            float[] floats = new float[bytes.length / Float.BYTES];
            ByteBuffer.wrap(bytes).asFloatBuffer().get(floats);
            return floats;
        }
    }
}
