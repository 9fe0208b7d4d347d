package dev.kith.engine.durable;

import dev.kith.engine.profile.Profile;
import dev.kith.engine.shard.Message;
import dev.kith.engine.shard.Message.Purpose;
import dev.kith.engine.shard.Outcome.OpenSearch;
import dev.kith.engine.shard.SnapshotProgress;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Brings a newly opened engine up to the store, a page at a time, so that no transaction stays open for long and no
 * more than a few pages of profiles are in memory. Events keep coming meanwhile; their nodes join the backlog, which
 * the engine gets only afterwards.
 */
final class ShardLoader {
    private static final int NEIGHBOR_BYTES = 80;

    private final Store store;
    private final Profiles profiles;
    private final OpenWork work;
    private final EngineWorker worker;

    /** Each does one page per call, and returns false once it is done. */
    private final Queue<BooleanSupplier> stages = new ArrayDeque<>();

    ShardLoader(Store store, Profiles profiles, OpenWork work, EngineWorker worker) {
        this.store = store;
        this.profiles = profiles;
        this.work = work;
        this.worker = worker;
        scan(store.changes(), (id, mark) -> work.changes().resume(id));
        scan(store.inbox(), (position, batch) -> work.inbox().resume(position));
    }

    /** Restores the graph as it was published, so that nothing is computed or published again. */
    void planRestore(Summary.Audit audit) {
        restoreSnapshot();
        scan(store.profiles(), this::restoreProfile);
        scan(store.lists(), this::restoreList);
        scan(store.searches(), this::restoreSearch);
        once(() -> worker.endLoad(shard -> {
            shard.restoration().audit(audit.effort(), audit.estimatedRecall(), audit.auditedAt());
            shard.restoration().finish();
        }));
    }

    /** Treats every node as changed, because the stored lists follow other settings. */
    void planRebuild() {
        work.snapshots().reset();
        restoreSnapshot();
        scan(store.profiles(), (id, profile) -> {
            profiles.adopt(id, profile);
            work.changes().add(id, 0);
        });
        scan(store.lists(), (id, list) -> work.changes().add(id, 0));
        scan(store.searches(), (id, mark) -> work.searches().finish(id));
        once(() -> worker.endLoad(shard -> {}));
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

    private void restoreSnapshot() {
        SnapshotProgress progress = work.snapshots().progress();
        List<Message.Counts> pieces = new ArrayList<>();
        scan(store.snapshots(), (key, piece) -> {
            if (piece.snapshot() == progress.scored()) {
                pieces.add(piece);
            }
        });
        once(() -> worker.submit(0, shard -> shard.restoration().snapshot(progress, pieces)));
    }

    private void restoreProfile(String id, Profile stored) {
        if (!work.changes().contains(id)) {
            Profile profile = profiles.adopt(id, stored);
            worker.submit(profile.bytes(), shard -> shard.restoration().profile(id, profile));
        }
    }

    private void restoreList(String id, PublishedList list) {
        if (!work.changes().contains(id)) {
            worker.submit(
                    (long) NEIGHBOR_BYTES * list.neighbors().size(),
                    shard -> shard.restoration().list(id, list.neighbors()));
        }
    }

    /** Also for a node with a change, which may turn out to need no search of its own. */
    private void restoreSearch(String id, Purpose purpose) {
        if (store.profiles().get(id) == null) {
            work.searches().finish(id);
        } else {
            work.searches().resume(id);
            worker.submit(0, shard -> shard.restoration().search(new OpenSearch(id, purpose)));
        }
    }

    private void once(Runnable action) {
        stages.add(() -> {
            action.run();
            return false;
        });
    }

    private <K, V> void scan(Table<K, V> table, BiConsumer<K, V> visitor) {
        stages.add(new BooleanSupplier() {
            private @Nullable K after;

            @Override
            public boolean getAsBoolean() {
                List<Map.Entry<K, V>> page = table.page(after);
                for (Map.Entry<K, V> entry : page) {
                    visitor.accept(entry.getKey(), entry.getValue());
                    after = entry.getKey();
                }
                return !page.isEmpty();
            }
        });
    }
}
