package dev.kith.app.store;

import dev.kith.avro.internal.StoredRow;
import dev.kith.avro.internal.StoredSources;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.profile.Profile;
import dev.kith.formats.assembly.Givers;
import dev.kith.formats.assembly.Provenance;
import dev.kith.formats.assembly.Provenance.Use;
import dev.kith.formats.assembly.Provenance.Written;
import dev.kith.formats.assembly.Sources;
import dev.kith.formats.events.RowKey;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** A shard's provenance, in its store. A section that has never had a record is not read. */
public final class StoredProvenance implements Provenance {
    private static final byte[] ROW = {StoredFormat.VERSION};
    private static final byte[] ID = {StoredFormat.VERSION, 'i'};

    private final KeyValueStore<Bytes, byte[]> store;
    private final Set<Section> used = EnumSet.noneOf(Section.class);

    public StoredProvenance(KeyValueStore<Bytes, byte[]> store) {
        this.store = store;
        for (Section section : List.of(Section.KEYS, Section.ROWS, Section.ROW_COUNTS, Section.SOURCES)) {
            if (!new ShardView(store).ids(section, null, 1).isEmpty()) {
                used.add(section);
            }
        }
    }

    /** The node that a record of {@link Section#ROWS} is about. */
    public static String nodeOfRow(byte[] stored) {
        return StoredFormat.ROW.read(stored).getId();
    }

    @Override
    public @Nullable Written written(String digest) {
        byte[] stored = get(Section.ROWS, () -> Section.ROWS.key(digest));
        if (stored == null) {
            return null;
        }
        StoredRow row = StoredFormat.ROW.read(stored);
        Map<String, ItemSet> items = new HashMap<>();
        StoredForms.profile(row.getItems()).values().forEach((name, set) -> items.put(name, (ItemSet) set));
        return new Written(row.getId(), items, row.getSharing());
    }

    @Override
    public void putWritten(String digest, @Nullable Written written) {
        put(
                Section.ROWS,
                Section.ROWS.key(digest),
                written == null
                        ? null
                        : StoredFormat.ROW.write(new StoredRow(
                                written.id(),
                                StoredForms.of(Profile.of(Map.copyOf(written.items()))),
                                written.sharing())));
    }

    @Override
    public @Nullable Use use(RowKey key) {
        byte[] stored = get(Section.KEYS, () -> useKey(key));
        if (stored == null) {
            return null;
        }
        return stored.length == ID.length ? Use.ID : Use.ROW;
    }

    @Override
    public void putUse(RowKey key, @Nullable Use use) {
        put(Section.KEYS, useKey(key), use == null ? null : use == Use.ID ? ID : ROW);
    }

    @Override
    public Givers givers(String id, String item) {
        byte[] stored = get(Section.ROW_COUNTS, () -> Section.ROW_COUNTS.key(id, item));
        if (stored == null) {
            return Givers.NONE;
        }
        ByteBuffer in = ByteBuffer.wrap(stored).position(1);
        int rows = in.getInt();
        float olderWeight = in.hasRemaining() ? in.getFloat() : 1;
        List<Givers.Giver> latest = new ArrayList<>();
        while (in.hasRemaining()) {
            latest.add(new Givers.Giver(in.getInt(), in.getFloat()));
        }
        return new Givers(rows, olderWeight, latest);
    }

    @Override
    public void putGivers(String id, String item, Givers givers) {
        put(Section.ROW_COUNTS, Section.ROW_COUNTS.key(id, item), givers.rows() > 0 ? bytes(givers) : null);
    }

    @Override
    public @Nullable Sources sources(String id) {
        byte[] stored = get(Section.SOURCES, () -> Section.SOURCES.key(id));
        if (stored == null) {
            return null;
        }
        StoredSources sources = StoredFormat.SOURCES.read(stored);
        return new Sources(Set.copyOf(sources.getHolders()), sources.getGivers());
    }

    @Override
    public void putSources(String id, @Nullable Sources sources) {
        put(
                Section.SOURCES,
                Section.SOURCES.key(id),
                sources == null
                        ? null
                        : StoredFormat.SOURCES.write(
                                new StoredSources(List.copyOf(sources.holders()), sources.givers())));
    }

    @Override
    public int ownKeyLead(String input) {
        return number(store.get(Section.KEY_HABITS.key(input)));
    }

    @Override
    public void putOwnKeyLead(String input, int lead) {
        store.put(Section.KEY_HABITS.key(input), bytes(lead));
    }

    @Override
    public boolean hasKeys() {
        return used.contains(Section.KEYS) || used.contains(Section.ROWS);
    }

    /** The number of rows, and then their weights unless all are 1. */
    private static byte[] bytes(Givers givers) {
        byte[] rows = bytes(givers.rows());
        if (givers.olderWeight() == 1 && givers.latest().isEmpty()) {
            return rows;
        }
        ByteBuffer out = ByteBuffer.allocate(rows.length
                + Float.BYTES
                + (Integer.BYTES + Float.BYTES) * givers.latest().size());
        out.put(rows).putFloat(givers.olderWeight());
        givers.latest().forEach(giver -> out.putInt(giver.row()).putFloat(giver.weight()));
        return out.array();
    }

    private static byte[] bytes(int number) {
        return ByteBuffer.allocate(1 + Integer.BYTES)
                .put(StoredFormat.VERSION)
                .putInt(number)
                .array();
    }

    private static int number(byte @Nullable [] stored) {
        return stored == null ? 0 : ByteBuffer.wrap(stored).getInt(1);
    }

    /** Without what a change of the shard count may have appended to the digest. */
    private static Bytes useKey(RowKey key) {
        return Section.KEYS.key(Objects.requireNonNull(key.home()), key.digest().substring(0, RowKey.DIGEST_LENGTH));
    }

    private byte @Nullable [] get(Section section, Supplier<Bytes> key) {
        return used.contains(section) ? store.get(key.get()) : null;
    }

    private void put(Section section, Bytes key, byte @Nullable [] value) {
        used.add(section);
        store.put(key, value);
    }
}
