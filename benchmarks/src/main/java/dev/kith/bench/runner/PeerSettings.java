package dev.kith.bench.runner;

import dev.kith.bench.trial.Job;
import dev.kith.bench.workload.Workload;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Which peers run on which workload, and how: the lines of {@code peers/settings.txt}, which explains its columns. */
public final class PeerSettings {
    /** Why a line is there. */
    public enum Role {
        BEST,
        SLOW,
        EXTRA
    }

    /** One peer at one setting. */
    public record Line(String workload, Contender peer, Role role, List<String> settings) {
        public static Line parse(String text) {
            List<String> words = List.of(text.strip().split("\\s+", -1));
            if (words.size() < 3) {
                throw new IllegalArgumentException("\"" + text + "\" needs a workload, a peer and a role");
            }
            List<String> settings = words.subList(3, words.size());
            Job.pairs(settings);
            Role role = Role.valueOf(words.get(2).toUpperCase(Locale.ROOT));
            return new Line(words.get(0), Contender.named(words.get(1)), role, settings);
        }

        public Trial on(Workload data) {
            return Trial.of(peer, data, settings);
        }
    }

    private final List<Line> lines;
    private final Set<Contender> chosen;

    /** Runs every line of the chosen peers; with none chosen, every peer's lines but the slow ones. */
    public PeerSettings(List<String> text, Set<Contender> chosen) {
        this.lines = text.stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(Line::parse)
                .filter(line -> chosen.isEmpty() || chosen.contains(line.peer()))
                .toList();
        this.chosen = chosen;
    }

    public List<Line> toRun(Workload workload) {
        return linesFor(workload).filter(line -> !isLeftOut(line)).toList();
    }

    public List<Contender> leftOut(Workload workload) {
        return linesFor(workload)
                .filter(this::isLeftOut)
                .map(Line::peer)
                .distinct()
                .toList();
    }

    private boolean isLeftOut(Line line) {
        return line.role() == Role.SLOW && chosen.isEmpty();
    }

    private Stream<Line> linesFor(Workload workload) {
        String name = workload.holdsSets() ? "sets" : workload.name();
        return lines.stream().filter(line -> line.workload().equals(name));
    }
}
