package dev.kith.engine.disk;

import dev.kith.engine.parallel.Workers;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.similarity.ProfileTable;

/** A shard's values on disk, and the table through which the loaded ones are scored. */
record Storage(
        SpillFolder folder,
        ProfileFiles files,
        ProfileTable table,
        Window window,
        Coordinates coordinates,
        CellMap cells) {

    static Storage empty(SpillFolder folder, ProfileSchema schema, Workers workers) {
        ProfileTable table = new ProfileTable(schema);
        ProfileFiles files = new ProfileFiles(workers);
        Window window = new Window(table, files, folder.shares().loaded());
        return new Storage(folder, files, table, window, new Coordinates(table), new CellMap(workers));
    }
}
