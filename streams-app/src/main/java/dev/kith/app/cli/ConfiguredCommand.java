package dev.kith.app.cli;

import dev.kith.app.logging.Logging;
import dev.kith.app.settings.Configuration;
import dev.kith.app.settings.Setting;
import dev.kith.app.settings.Settings;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** A command that takes settings. */
abstract class ConfiguredCommand implements Callable<Integer> {
    @ParentCommand
    private Kith kith;

    @Spec
    private CommandSpec spec;

    /** The settings that this command uses. It accepts the others too, so that one set of them serves every command. */
    List<Setting.Group> groups() {
        return List.of(Setting.Group.values());
    }

    final Console console() {
        return kith.console();
    }

    abstract void run(Configuration config) throws IOException, InterruptedException;

    @Override
    public final Integer call() throws IOException, InterruptedException {
        Configuration config = SettingFlags.read(spec, console().environment());
        Logging.setLevel(config.get(Settings.LOG_LEVEL));
        run(config);
        return Failures.DONE;
    }
}
