package dev.kith.app.cli;

import dev.kith.app.failure.Causes;
import dev.kith.app.failure.ServiceException;
import dev.kith.app.settings.SettingException;
import dev.kith.app.settings.Spelling;
import dev.kith.engine.disk.SpillException;
import dev.kith.engine.limits.Bytes;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.registry.RegistryRefusedException;
import dev.kith.formats.registry.RegistryUnavailableException;
import dev.kith.formats.rows.InvalidFileException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The one place where a failure becomes a sentence and an exit status. */
final class Failures {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int WRONG_USAGE = 2;

    private static final Logger LOG = LoggerFactory.getLogger(Failures.class);

    /** Bad input, whose message is the sentence. */
    private static final List<Class<? extends Exception>> BAD_INPUT = List.of(
            SettingException.class,
            InvalidFileException.class,
            InvalidEventException.class,
            ConfigException.class,
            InvalidPathException.class);

    /** Other failures whose message is the sentence. */
    private static final List<Class<? extends Exception>> WORDED =
            List.of(RegistryRefusedException.class, RegistryUnavailableException.class, SpillException.class);

    /** Failures of the surroundings, whose cause says the most. */
    private static final List<Class<? extends Exception>> EXPECTED =
            List.of(IOException.class, UncheckedIOException.class, KafkaException.class);

    private final Console console;

    Failures(Console console) {
        this.console = console;
    }

    int report(Throwable failure) {
        LOG.debug("The command failed", failure);
        Throwable root = Causes.rootOf(failure);
        if (failure instanceof CommandException expected) {
            return say(expected.status(), describe(expected));
        }
        if (failure instanceof ServiceException service) {
            return say(service.isWrongSettings() ? WRONG_USAGE : FAILED, describe(service));
        }
        if (failure instanceof ParameterException usage) {
            return reportUsage(usage);
        }
        if (!isAny(WORDED, failure) && "Broken pipe".equals(root.getMessage())) {
            return DONE; // the reader has all that it wants, as with "| head"
        }
        if (root instanceof OutOfMemoryError) {
            return say(
                    FAILED,
                    "out of memory with a heap of %s; raise -Xmx in JAVA_OPTS"
                            .formatted(Bytes.format(Runtime.getRuntime().maxMemory())));
        }
        if (isAny(BAD_INPUT, failure) || root instanceof ConfigException) {
            return say(WRONG_USAGE, describe(isAny(BAD_INPUT, failure) ? failure : root));
        }
        if (isAny(WORDED, failure)) {
            return say(FAILED, describe(failure));
        }
        if (isAny(EXPECTED, failure)) {
            return say(FAILED, explain(failure));
        }
        LOG.error("Unexpected failure", failure);
        return say(FAILED, "this is a fault in Kith: " + root);
    }

    /** What went wrong, followed by its first cause unless it names that already. */
    static String explain(Throwable failure) {
        Throwable root = Causes.rootOf(failure);
        String outer = describe(failure);
        String cause = describe(root);
        if (outer.equals(root.toString())) {
            return cause;
        }
        return outer.contains(cause) ? outer : outer + ": " + cause;
    }

    private int reportUsage(ParameterException usage) {
        CommandLine command = usage.getCommandLine();
        if (command.getParent() == null
                && command.getParseResult().originalArgs().isEmpty()) {
            command.usage(console.err());
            return WRONG_USAGE;
        }
        CommandSpec spec = command.getCommandSpec();
        String sentence = usage instanceof UnmatchedArgumentException unmatched
                ? unknown(unmatched.getUnmatched().get(0), spec)
                : describe(usage).replaceFirst("(?s)('--[\\w-]+)=.*", "$1'");
        return say(
                WRONG_USAGE,
                sentence.endsWith("?") ? sentence : sentence + "; see " + spec.qualifiedName() + " --help");
    }

    /** Names the first unknown word alone: what follows a misspelled flag may be a secret. */
    private static String unknown(String word, CommandSpec spec) {
        if (word.startsWith("-")) {
            String flag = word.replaceFirst("(?s)=.*", "");
            return flag + " is not an option" + Spelling.hint(flag, spec.optionsMap().keySet().stream());
        }
        return spec.subcommands().isEmpty()
                ? "'" + word + "' is one argument too many"
                : word + " is not a command" + Spelling.hint(word, spec.subcommands().keySet().stream());
    }

    private static String describe(Throwable failure) {
        if (failure instanceof NoSuchFileException missing) {
            return missing.getFile() + " does not exist";
        }
        if (failure instanceof AccessDeniedException denied) {
            return "access to " + denied.getFile() + " is denied";
        }
        if (failure instanceof FileAlreadyExistsException taken) {
            return taken.getFile() + " is in the way, and is not a folder";
        }
        return Objects.requireNonNullElse(
                        failure.getMessage(), failure.getClass().getSimpleName())
                .replaceFirst("\\.$", "");
    }

    private static boolean isAny(List<Class<? extends Exception>> kinds, Throwable failure) {
        return kinds.stream().anyMatch(kind -> kind.isInstance(failure));
    }

    private int say(int status, String sentence) {
        console.say("kith: " + sentence + (sentence.endsWith("?") ? "" : "."));
        return status;
    }
}
