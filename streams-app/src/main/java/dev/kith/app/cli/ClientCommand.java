package dev.kith.app.cli;

import dev.kith.app.settings.Configuration;
import dev.kith.app.settings.Setting.Group;
import java.io.IOException;
import java.util.List;

/** A command that asks a running service over HTTP. */
abstract class ClientCommand extends ConfiguredCommand {
    abstract void ask(ServiceClient service) throws IOException, InterruptedException;

    @Override
    final List<Group> groups() {
        return List.of(Group.HTTP);
    }

    @Override
    final void run(Configuration config) throws IOException, InterruptedException {
        ask(new ServiceClient(config));
    }
}
