"""Sends two profiles as Avro records of our own schema. Arguments: the brokers and the schema registry."""

import io
import json
import struct
import sys

import avro.io
import avro.schema
from confluent_kafka import KafkaError, KafkaException, Message, Producer
from confluent_kafka.schema_registry import Schema, SchemaRegistryClient

SCHEMA = json.dumps(
    {
        "type": "record",
        "name": "Person",
        "fields": [
            {"name": "id", "type": "string"},
            {"name": "taste", "type": {"type": "array", "items": "float"}},
            {"name": "films", "type": {"type": "array", "items": "string"}},
        ],
    }
)
PEOPLE = [
    {"id": "heidi", "taste": [0.1, 0.9, 0.1], "films": ["Amelie", "Roma"]},
    {"id": "ivan", "taste": [0.2, 0.9, 0.1], "films": ["Amelie", "Roma", "Vertigo"]},
]


def report(error: KafkaError | None, message: Message) -> None:
    if error:
        raise KafkaException(error)
    print("sent", message.key().decode())


def main(brokers: str = "localhost:9092", registry: str = "http://localhost:8081") -> None:
    schema_id = SchemaRegistryClient({"url": registry}).register_schema("profiles-value", Schema(SCHEMA, "AVRO"))
    writer = avro.io.DatumWriter(avro.schema.parse(SCHEMA))
    producer = Producer({"bootstrap.servers": brokers})
    for person in PEOPLE:
        value = io.BytesIO()
        value.write(struct.pack(">bI", 0, schema_id))  # Confluent's framing
        writer.write(person, avro.io.BinaryEncoder(value))
        producer.produce("profiles", key=person["id"], value=value.getvalue(), on_delivery=report)
    producer.flush()


if __name__ == "__main__":
    main(*sys.argv[1:])
