package dev.kith.formats.fields;

import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.NumberText;
import dev.kith.formats.parse.Wording;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Warns of a property that names no metric and holds prose, which as a set would match only where it is equal. It looks
 * at each one's first values. Safe for many threads.
 */
public final class Prose {
    private static final Logger LOG = LoggerFactory.getLogger(Prose.class);
    private static final int WATCHED_VALUES = 200;

    /** A tag seldom has so many words. */
    private static final int WORDS_OF_A_PHRASE = 4;

    /** Names have as few words as tags, but do not repeat. */
    private static final int MANY_NAMES = 20;

    private static final Pattern LIST = Pattern.compile("^[\\[{(]|^[\\w.]++\\(|\\|");
    private static final Pattern SEPARATOR = Pattern.compile("[,;]");

    /** In scripts that have no spaces, a few letters count as one. */
    private static final Pattern WORD = Pattern.compile(
            "[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}]{2,3}+|\\p{IsThai}{4,8}+|(?<!\\S)\\S{0,40}?\\p{L}\\S*+");

    private final Map<String, Tally> tallies = new ConcurrentHashMap<>();

    private static final class Tally {
        private final Set<String> phrases = new HashSet<>();
        private volatile boolean done;
        private int values;

        /** Returns true at most once: when most values so far are different phrases or names. */
        synchronized boolean showsProse(String text) {
            long words = LIST.matcher(text).find() ? 0 : mostWords(text);
            if (words > 1) {
                phrases.add(Wording.shorten(text));
            }
            boolean prose = !done
                    && 2 * phrases.size() > ++values
                    && (words >= WORDS_OF_A_PHRASE || (words > 1 && phrases.size() >= MANY_NAMES));
            done = done || prose || values >= WATCHED_VALUES;
            return prose;
        }
    }

    /** Takes note of a row. A property is watched from when it is seen without a metric. */
    public void note(Datum.Struct row, ProfileSchema schema) {
        for (Property property : schema.properties()) {
            String name = property.name();
            Tally tally =
                    property.metric() == null ? tallies.computeIfAbsent(name, key -> new Tally()) : tallies.get(name);
            if (tally != null
                    && !tally.done
                    && row.find(name) instanceof Datum.Text text
                    && !Values.isMissing(text)
                    && tally.showsProse(NumberText.trim(text.value()))) {
                LOG.warn(
                        "{} has values such as {}, which look like prose and will match only where they are equal;"
                                + " to compare them as text, write {}:TEXT in node-properties",
                        name,
                        text.describe(),
                        name);
            }
        }
    }

    /** Of any one item, were the text read as a list. */
    private static long mostWords(String text) {
        return SEPARATOR
                .splitAsStream(text)
                .mapToLong(item -> WORD.matcher(item).results().count())
                .max()
                .orElse(0);
    }
}
