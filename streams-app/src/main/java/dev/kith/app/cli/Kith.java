package dev.kith.app.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The {@code kith} command. */
@Command(
        name = "kith",
        description = "Keeps a live k-nearest-neighbor graph on Kafka Streams.",
        mixinStandardHelpOptions = true,
        versionProvider = Kith.Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        parameterListHeading = "%nArguments:%n",
        usageHelpWidth = 100,
        optionListHeading = "%nOptions:%n",
        commandListHeading = "%nCommands:%n",
        footerHeading = "%nExamples:%n",
        footer = {
            "  kith demo",
            "  kith build people.jsonl --node-properties embedding:COSINE --top-k 5",
            "  kith serve --help"
        })
public final class Kith {
    private final Console console;

    private Kith(Console console) {
        this.console = console;
    }

    Console console() {
        return console;
    }

    public static void main(String[] args) {
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) ->
                LoggerFactory.getLogger(Kith.class).error("Thread {} died", thread.getName(), failure));
        System.exit(run(Console.system(), args));
    }

    /** Runs one command, and returns its exit status. */
    static int run(Console console, String... args) {
        Failures failures = new Failures(console);
        try {
            return commandLine(console)
                    .setParameterExceptionHandler((problem, arguments) -> failures.report(problem))
                    .setExecutionExceptionHandler((problem, command, parsed) -> failures.report(problem))
                    .execute(args);
        } catch (OutOfMemoryError e) {
            return failures.report(e);
        }
    }

    static CommandLine commandLine(Console console) {
        CommandLine kith = new CommandLine(new Kith(console));
        List<ConfiguredCommand> commands = List.of(
                new DemoCommand(),
                new ServeCommand(),
                new SendCommand(),
                new TailCommand(),
                new NeighborsCommand(),
                new StatsCommand(),
                new RecomputeCommand(),
                new TopicsCommand(),
                new RecoverCommand(),
                new BuildCommand(),
                new ReplayCommand(),
                new EstimateCommand());
        for (ConfiguredCommand command : commands) {
            CommandLine subcommand = new CommandLine(command);
            SettingFlags.addTo(subcommand.getCommandSpec(), command.groups());
            kith.addSubcommand(subcommand);
        }
        return kith.addSubcommand(new CompletionCommand())
                .addSubcommand(new HelpCommand())
                .setOut(new PrintWriter(console.out(), true, StandardCharsets.UTF_8))
                .setErr(console.err())
                .setExpandAtFiles(false) // an id may start with @
                .setOverwrittenOptionsAllowed(true)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpLongOptionsMaxWidth(30);
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Kith.class.getPackage().getImplementationVersion();
            return new String[] {"kith " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
