package dev.kith.app.cli;

import dev.kith.formats.files.EventFile;
import java.io.PrintWriter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows on a terminal how far a task is, and nothing anywhere else. Closing it clears the line. */
final class Progress implements AutoCloseable {
    private static final int WIDTH = 78;
    private static final int REFRESH_MILLIS = 200;
    private static final int MEGABYTE = 1_000_000;
    private static final String CLEAR_LINE = "\r\033[K";

    private final Console console;
    private volatile @Nullable ProgressBar bar;
    private @Nullable EventFile file;

    Progress(Console console) {
        this.console = console;
    }

    /** Starts a bar that {@link #update} moves through the file. */
    void follow(String task, EventFile file) {
        start(task, file.size());
        this.file = file;
    }

    /** Shows the time spent on a task of unknown length. */
    void start(String task) {
        start(task, -1);
    }

    void update() {
        if (bar != null && file != null) {
            bar.stepTo(file.bytesRead());
        }
    }

    /** Says something on a line of its own, above the bar. */
    void say(String message) {
        draw("");
        console.say(message);
    }

    private void start(String task, long bytes) {
        clear();
        if (console.isTerminal()) {
            ProgressBarBuilder builder = new ProgressBarBuilder()
                    .setTaskName(task)
                    .setInitialMax(bytes)
                    .setUnit(" MB", MEGABYTE)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(REFRESH_MILLIS)
                    .continuousUpdate()
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH));
            if (bytes < 0) {
                builder.setRenderer((state, width) ->
                        task + "... " + state.getTotalElapsed().toSeconds() + " s");
            }
            bar = builder.build();
        }
    }

    private void draw(String line) {
        if (bar != null) {
            PrintWriter err = console.err();
            err.print(CLEAR_LINE + line + "\r"); // a log line overwrites the bar instead of following it
            err.flush();
        }
    }

    @Override
    public void close() {
        clear();
    }

    void clear() {
        if (bar != null) {
            bar.close();
            draw("");
        }
        bar = null;
        file = null;
    }
}
