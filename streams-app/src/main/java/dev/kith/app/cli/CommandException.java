package dev.kith.app.cli;

/** An expected end of a command: one sentence and an exit status. */
final class CommandException extends RuntimeException {
    private final int status;

    private CommandException(int status, String sentence) {
        super(sentence);
        this.status = status;
    }

    static CommandException failed(String sentence) {
        return new CommandException(Failures.FAILED, sentence);
    }

    static CommandException wrongUsage(String sentence) {
        return new CommandException(Failures.WRONG_USAGE, sentence);
    }

    static void requireRange(String flag, long value, long min, long max) {
        if (value < min || value > max) {
            throw wrongUsage(flag + " must be a whole number from " + min + " to " + max + ", not '" + value + "'");
        }
    }

    int status() {
        return status;
    }
}
