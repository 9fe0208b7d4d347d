package dev.kith.app.cluster;

import dev.kith.app.failure.ServiceException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Begins a graph, or brings a stopped one over to this instance's settings. */
record Migration(Application app) {
    private static final Logger LOG = LoggerFactory.getLogger(Migration.class);

    /** Writes the first manifest. Topics that were made beforehand are welcome, as long as no graph has used them. */
    Manifest begin() {
        Manifest first = Manifest.first(SharedSettings.of(app.settings()), 1, 1, app.versionsAbove(0));
        Inventory inventory = app.inventory(first);
        if (app.hasBegun(inventory)) {
            return app.manifests()
                    .read() // another instance may just have begun
                    .orElseThrow(() ->
                            Recovery.needed("The topic " + app.topics(first).manifest()
                                    + " was emptied or deleted, so the settings of the stored graph are unknown"));
        }
        inventory.check();
        return app.manifests().propose(first);
    }

    Manifest migrate(Manifest stale) {
        if (!app.awaitStopped()) {
            throw ServiceException.wrongSettings("Instances of application-id " + app.id() + " are running with "
                    + app.differences(stale) + "; stop them all before you migrate.");
        }
        Manifest old = new TopicRepair(app).run(stale.settings()).manifest();
        if (app.agreesWith(old)) {
            return old;
        }
        LOG.info("Migrating the graph, which had {}.", app.differences(old));
        SharedSettings wanted = SharedSettings.of(app.settings());
        Manifest.Change change =
                old.revised(app.versionsAbove(old.stored().getVersionFloor())).settings(wanted);
        if (old.settings().shards() == wanted.shards()) {
            return app.manifests().propose(change.done());
        }
        Resharding resharding = new Resharding(app, old);
        return resharding.finish(change, resharding.copyTo(wanted.shards()));
    }
}
