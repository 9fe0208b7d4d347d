package dev.kith.app.cli;

import java.io.PrintWriter;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "completion",
        description = "Prints a completion script for Bash and Zsh.",
        footer = "  source <(kith completion)")
final class CompletionCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @SuppressWarnings("unused") // people name their shell out of habit
    @Parameters(arity = "0..1", paramLabel = "bash|zsh", description = "The same script serves both.")
    private Shell shell;

    enum Shell {
        BASH,
        ZSH
    }

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        out.print(AutoComplete.bash(spec.root().name(), spec.root().commandLine()));
        out.flush();
    }
}
