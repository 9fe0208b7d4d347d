package dev.kith.formats.fuzz;

import dev.kith.engine.profile.ProfileSchema;
import dev.kith.formats.OneInput;
import dev.kith.formats.events.EventSettings;
import dev.kith.formats.events.Key;
import dev.kith.formats.events.Samples;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.header.internals.RecordHeaders;

/** A record's key, on a tombstone and on a value that has no id. The router and the shard must find the same id in it. */
final class KeyTarget implements Target {
    private static final ProfileSchema SCHEMA = Samples.schema("x:SCALAR");
    private static final byte[] VALUE = Samples.json("{'x': 1}");

    private final OneInput decoder = new OneInput(EventSettings.DEFAULT, null);

    @Override
    public List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>(Target.utf8(
                "item:1",
                "\"sku-\\u00e9\"",
                "Struct{id=1,shop=a,b}",
                "{\"id\": 7, \"shop\": [1.5]}",
                "{\"schema\": {\"type\": \"struct\"}, \"payload\": {\"id\": 7}}"));
        seeds.addAll(List.of(new byte[] {0, 0, 1, 2}, new byte[] {0, 0, 0, 0, 0, 0, 1, 2}));
        return seeds;
    }

    @Override
    public void parse(byte[] key) {
        if (!Target.accepts(() -> Key.parse(key))) {
            throw new AssertionError("any bytes are a key");
        }
        Target.accepts(() ->
                decoder.decoder().record("t", key, null, new RecordHeaders()).route(true));
        Target.accepts(() ->
                decoder.decoder().record("t", key, null, new RecordHeaders()).write(SCHEMA));
        Samples.decode(decoder, key, VALUE, SCHEMA);
    }
}
