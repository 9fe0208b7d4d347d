package dev.kith.bench.workload;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.LineNumberReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** Reads an edge list in SNAP's form, plain or gzipped: two integers to a line, and comments after a {@code #}. */
final class EdgeList {
    private static final Pattern EDGE = Pattern.compile("\\s*(\\d{1,18})[\\s,]+(\\d{1,18})([\\s,].*)?");

    private EdgeList() {}

    /** Each node's neighbors, ascending, undirected and without self-loops. Nodes are numbered in order of id. */
    static int[][] read(Path file) throws IOException {
        SortedMap<Long, Set<Long>> adjacent = new TreeMap<>();
        try (InputStream bytes = Files.newInputStream(file);
                LineNumberReader lines = new LineNumberReader(new InputStreamReader(
                        file.toString().endsWith(".gz") ? new GZIPInputStream(bytes) : bytes, UTF_8))) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.isBlank() || line.startsWith("#")) {
                    continue;
                }
                Matcher edge = EDGE.matcher(line);
                if (!edge.matches()) {
                    throw new IOException("line " + lines.getLineNumber() + " of " + file + " is not two integers");
                }
                long source = Long.parseLong(edge.group(1));
                long target = Long.parseLong(edge.group(2));
                if (source != target) {
                    adjacent.computeIfAbsent(source, id -> new TreeSet<>()).add(target);
                    adjacent.computeIfAbsent(target, id -> new TreeSet<>()).add(source);
                }
            }
        }
        if (adjacent.isEmpty()) {
            throw new IOException(file + " has no edges");
        }
        long[] ids = adjacent.keySet().stream().mapToLong(id -> id).toArray();
        return adjacent.values().stream()
                .map(others -> others.stream()
                        .mapToInt(id -> Arrays.binarySearch(ids, id))
                        .toArray())
                .toArray(int[][]::new);
    }
}
