package dev.kith.app.topology;

import dev.kith.app.store.Ledger;
import dev.kith.app.store.PublishedList;
import dev.kith.app.store.Section;
import dev.kith.app.store.ShardStore;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.shard.Outcome.OpenSearch;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Brings a newly opened engine up to the store, a page at a time, so that no transaction stays open for long and no
 * more than a few pages of profiles are in memory. Events keep coming meanwhile; their nodes join the backlog, which
 * the engine gets only afterwards.
 */
final class ShardLoader {
    private static final int PAGE = 256;
    private static final int NEIGHBOR_BYTES = 80;

    private final ShardStore store;
    private final Profiles profiles;
    private final OpenWork work;
    private final EngineWorker worker;

    /** Each does one page per call, and returns false once it is done. */
    private final Queue<BooleanSupplier> stages = new ArrayDeque<>();

    ShardLoader(ShardStore store, Profiles profiles, OpenWork work, EngineWorker worker) {
        this.store = store;
        this.profiles = profiles;
        this.work = work;
        this.worker = worker;
    }

    /** Restores the graph as it was published, so that nothing is computed or published again. */
    void planRestore(Ledger ledger) {
        scanIds(Section.CHANGES, work.changes()::resume);
        scan(store::profiles, Map.Entry::getKey, entry -> restoreProfile(entry.getKey(), entry.getValue()));
        scan(store::lists, PublishedList::id, this::restoreList);
        scanIds(Section.SEARCHES, this::restoreSearch);
        stages.add(() -> work.inbox().resume(PAGE));
        int effort = ledger.effort();
        Double recall = ledger.estimatedRecall();
        long auditedAt = ledger.auditedAt();
        once(() -> worker.submit(0, shard -> shard.restoreAudit(effort, recall, auditedAt)));
    }

    /** Treats every node as changed, because the stored lists follow other settings. */
    void planRebuild(Ledger ledger, int revision) {
        scanIds(Section.CHANGES, work.changes()::resume);
        scan(store::profiles, Map.Entry::getKey, entry -> {
            profiles.adopt(entry.getKey(), entry.getValue());
            work.changes().add(entry.getKey(), 0);
        });
        scanIds(Section.LISTS, id -> work.changes().add(id, 0));
        scanIds(Section.SEARCHES, work.searches()::finish);
        stages.add(() -> work.inbox().resume(PAGE));
        once(() -> {
            ledger.setSchema(profiles.schema());
            ledger.setAudit(0, null, 0);
            ledger.setRevision(revision);
        });
    }

    /** Whether all was handed to the worker. */
    boolean isDone() {
        return stages.isEmpty();
    }

    void load(Slice slice) {
        while (!stages.isEmpty() && worker.hasRoom() && slice.lasts()) {
            if (!stages.element().getAsBoolean()) {
                stages.remove();
            }
            worker.wake();
        }
    }

    private void restoreProfile(String id, Profile stored) {
        if (!work.changes().contains(id)) {
            Profile profile = profiles.adopt(id, stored);
            worker.submit(profile.bytes(), shard -> shard.restoreProfile(id, profile));
        }
    }

    private void restoreList(PublishedList list) {
        if (!work.changes().contains(list.id())) {
            worker.submit(
                    (long) NEIGHBOR_BYTES * list.neighbors().size(),
                    shard -> shard.restoreList(list.id(), list.neighbors()));
        }
    }

    /** Also for a node with a change, which may turn out to need no search of its own. */
    private void restoreSearch(String id) {
        if (store.profile(id) == null) {
            work.searches().finish(id);
        } else {
            work.searches().resume(id);
            OpenSearch search = store.search(id);
            worker.submit(0, shard -> shard.restoreSearch(search));
        }
    }

    private void once(Runnable action) {
        stages.add(() -> {
            action.run();
            return false;
        });
    }

    private void scanIds(Section section, Consumer<String> visitor) {
        scan((after, limit) -> store.ids(section, after, limit), id -> id, visitor);
    }

    private <T> void scan(
            BiFunction<@Nullable String, Integer, List<T>> pages, Function<T, String> idOf, Consumer<T> visitor) {
        stages.add(new BooleanSupplier() {
            private @Nullable String after;

            @Override
            public boolean getAsBoolean() {
                List<T> page = pages.apply(after, PAGE);
                for (T entry : page) {
                    visitor.accept(entry);
                    after = idOf.apply(entry);
                }
                return !page.isEmpty();
            }
        });
    }
}
