package dev.kith.formats.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.kind.Value;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.formats.events.EventDecoder;
import dev.kith.formats.events.Inputs;
import dev.kith.formats.events.ProfileJson;
import dev.kith.formats.events.Route;
import dev.kith.formats.events.RowKey;
import dev.kith.formats.events.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;

/** Profiles on several shards, each of which gets of a record what the service's router sends it. */
final class Shards {
    private final EventDecoder decoder;
    private final List<Assembler> assemblers = new ArrayList<>();
    private final List<HeapProvenance> memories = new ArrayList<>();
    private final Map<String, Profile> profiles = new TreeMap<>();
    private ProfileSchema schema;

    Shards(int count, Inputs inputs, ProfileSchema schema) {
        this.decoder = new EventDecoder(inputs, null);
        this.schema = schema;
        for (int shard = 0; shard < count; shard++) {
            memories.add(new HeapProvenance());
            assemblers.add(new Assembler(inputs, nodesOf(shard), memories.get(shard)));
        }
    }

    /** To the first input. JSON has apostrophes for quotes, and headers are names and values in turn. */
    Shards send(String key, String value, String... headers) {
        return sendTo(decoder.inputs().names().get(0), key, value, headers);
    }

    Shards sendTo(String input, String key, String value, String... headers) {
        return send(input, Samples.json(key), Samples.json(value), headers);
    }

    Shards send(String input, byte[] key, byte[] value, String... named) {
        Headers headers = new RecordHeaders();
        for (int i = 0; i < named.length; i += 2) {
            headers.add(named[i], Samples.json(named[i + 1]));
        }
        EventDecoder.Encoded record = decoder.record(input, key, value, headers);
        Route route = record.route(true);
        int owner = owner(route.id());
        if (route.key() == null) {
            assemblers.get(owner).apply(input, record.write(schema));
        } else {
            IntStream.range(0, assemblers.size())
                    .filter(shard -> shard != owner)
                    .forEach(shard -> assemblers.get(shard).follow(input, keyFor(shard, route.key())));
            assemblers.get(owner).apply(input, route.id(), keyFor(owner, route.key()), () -> record.write(schema));
        }
        if (route.formerId() != null) {
            assemblers.get(owner(route.formerId())).apply(input, record.former(schema));
        }
        return this;
    }

    /** A node that was stored before any key was remembered. */
    Shards store(String id, Map<String, Value> values) {
        profiles.put(id, Profile.of(values));
        return this;
    }

    Map<String, Profile> profiles() {
        return profiles;
    }

    /** All nodes as the HTTP API shows them, with no quotes. */
    String shown() {
        return profiles.entrySet().stream()
                .map(node -> ProfileJson.write(
                        node.getKey(), node.getValue(), decoder.inputs().common()))
                .map(json -> json.toString().replace("\"", ""))
                .collect(Collectors.joining(" "));
    }

    boolean remembersKeys() {
        return memories.stream().anyMatch(Provenance::hasKeys);
    }

    private RowKey keyFor(int shard, RowKey key) {
        return owner(key.home()) == shard ? key : new RowKey(key.digest(), null, key.sharing(), key.kind());
    }

    private int owner(String id) {
        return Math.floorMod(id.hashCode(), assemblers.size());
    }

    private NodeProfiles nodesOf(int shard) {
        return new NodeProfiles() {
            @Override
            public Profile profile(String id) {
                assertThat(owner(id)).isEqualTo(shard);
                return profiles.get(id);
            }

            @Override
            public void apply(Event event) {
                Profile after = event.applyTo(profile(event.id()));
                schema = after == null ? schema : schema.admit(after);
                profiles.compute(event.id(), (id, before) -> after);
            }
        };
    }
}
