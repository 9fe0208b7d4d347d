package dev.kith.app.query;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.type.TypeFactory;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import dev.kith.engine.kind.Value;
import dev.kith.engine.profile.ValueCodec;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;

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
            ByteBuffer bytes = ValueCodec.encode(value);
            json.writeBinary(bytes.array(), bytes.arrayOffset(), bytes.limit());
        }
    }

    private static final class ValueReader extends JsonDeserializer<Value> {
        @Override
        public Value deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            return ValueCodec.decode(ByteBuffer.wrap(parser.getBinaryValue()));
        }
    }
}
