package dev.kith.bench.report;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Prints Markdown, and adds it to {@code results.md} as it comes, so that a run cut short keeps what it found. */
public final class Report {
    private final Path folder;
    private final PrintWriter out;
    private boolean failures;

    public Report(Path folder, PrintWriter out) throws IOException {
        this.folder = Files.createDirectories(folder);
        this.out = out;
    }

    public void heading(String text) {
        paragraph("## " + text);
    }

    public void table(ResultTable table) {
        if (!table.isEmpty()) {
            paragraph(table.markdown().strip());
        }
    }

    public void plot(Plot plot, String fileName) throws IOException {
        Files.writeString(folder.resolve(fileName), plot.svg());
        paragraph("![" + plot.title() + "](" + fileName + ")");
    }

    /** Says that something could not be measured. */
    public void failure(String sentence) {
        failures = true;
        paragraph("**Not measured.** " + sentence);
    }

    public boolean hasFailures() {
        return failures;
    }

    public void paragraph(String text) {
        String block = text + "\n\n";
        out.print(block);
        out.flush();
        try {
            Files.writeString(folder.resolve("results.md"), block, CREATE, APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
