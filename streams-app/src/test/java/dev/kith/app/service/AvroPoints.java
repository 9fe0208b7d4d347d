package dev.kith.app.service;

import static dev.kith.app.service.TestApplication.bytes;

import dev.kith.formats.registry.Framing;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Points as a producer with a schema registry writes them. */
final class AvroPoints {
    static final Schema SCHEMA = SchemaBuilder.record("Point")
            .fields()
            .name("at")
            .type(SchemaBuilder.array().items().floatType())
            .noDefault()
            .endRecord();

    private AvroPoints() {}

    static ProducerRecord<byte[], byte[]> record(String topic, int schemaId, String id, float x, float y) {
        byte twoItems = 4;
        byte end = 0;
        byte[] avro = ByteBuffer.allocate(10)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(twoItems)
                .putFloat(x)
                .putFloat(y)
                .put(end)
                .array();
        return new ProducerRecord<>(topic, bytes(id), Framing.frame(schemaId, avro));
    }
}
