"""Prints every list that Kith publishes, until Ctrl-C. Arguments: the brokers and the schema registry."""

import io
import struct
import sys
import uuid
from contextlib import closing, suppress

import avro.io
import avro.schema
from confluent_kafka import Consumer, KafkaException
from confluent_kafka.schema_registry import SchemaRegistryClient


def describe(value: bytes | None, schemas: SchemaRegistryClient) -> str:
    if value is None:
        return "deleted"
    _, schema_id = struct.unpack(">bI", value[:5])  # Confluent's framing
    reader = avro.io.DatumReader(avro.schema.parse(schemas.get_schema(schema_id).schema_str))
    update = reader.read(avro.io.BinaryDecoder(io.BytesIO(value[5:])))
    return ", ".join(f"{entry['id']} {entry['similarity']:.2f}" for entry in update["neighbors"])


def main(brokers: str = "localhost:9092", registry: str = "http://localhost:8081") -> None:
    schemas = SchemaRegistryClient({"url": registry})
    settings = {
        "bootstrap.servers": brokers,
        "group.id": f"example-{uuid.uuid4()}",
        "auto.offset.reset": "earliest",
        "isolation.level": "read_committed",  # hides the lists of transactions that were rolled back
    }
    with closing(Consumer(settings)) as consumer, suppress(KeyboardInterrupt):
        consumer.subscribe(["neighbors"])
        while True:
            message = consumer.poll(1)
            if message is None:
                continue
            if message.error():
                raise KafkaException(message.error())
            print(f"{message.key().decode()}: {describe(message.value(), schemas)}", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
