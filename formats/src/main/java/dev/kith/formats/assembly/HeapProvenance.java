package dev.kith.formats.assembly;

import dev.kith.formats.assembly.Provenance.Use;
import dev.kith.formats.assembly.Provenance.Written;
import dev.kith.formats.events.RowKey;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** For one run over files. Their rows have no keys, so it holds little but one reference for each node. */
public final class HeapProvenance implements Provenance {
    private final Map<String, Written> written = new HashMap<>();
    private final Map<String, Use> uses = new HashMap<>();
    private final Map<List<String>, Givers> givers = new HashMap<>();
    private final Map<String, Sources> sources = new HashMap<>();
    private final Map<String, Integer> leads = new HashMap<>();
    private final Map<Sources, Sources> distinct = new HashMap<>();

    @Override
    public @Nullable Written written(String digest) {
        return written.get(digest);
    }

    @Override
    public void putWritten(String digest, @Nullable Written row) {
        written.compute(digest, (key, old) -> row);
    }

    @Override
    public @Nullable Use use(RowKey key) {
        return uses.get(key.digest());
    }

    @Override
    public void putUse(RowKey key, @Nullable Use use) {
        uses.compute(key.digest(), (digest, old) -> use);
    }

    @Override
    public Givers givers(String id, String item) {
        return givers.getOrDefault(List.of(id, item), Givers.NONE);
    }

    @Override
    public void putGivers(String id, String item, Givers now) {
        givers.compute(List.of(id, item), (key, old) -> now.rows() == 0 ? null : now);
    }

    @Override
    public @Nullable Sources sources(String id) {
        return sources.get(id);
    }

    @Override
    public void putSources(String id, @Nullable Sources given) {
        sources.compute(id, (key, old) -> given == null ? null : distinct.computeIfAbsent(given, same -> same));
    }

    @Override
    public int ownKeyLead(String input) {
        return leads.getOrDefault(input, 0);
    }

    @Override
    public void putOwnKeyLead(String input, int lead) {
        leads.put(input, lead);
    }

    @Override
    public boolean hasKeys() {
        return !written.isEmpty() || !uses.isEmpty();
    }
}
