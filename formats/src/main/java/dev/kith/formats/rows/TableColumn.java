package dev.kith.formats.rows;

import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.formats.events.EventSettings;
import dev.kith.formats.fields.Values;
import dev.kith.formats.parse.DecimalMark;
import dev.kith.formats.parse.MalformedFileException;
import dev.kith.formats.parse.Selection;
import dev.kith.formats.parse.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A column that is read.
 *
 * @param name as the settings spell it, if they name the column
 * @param holdsNames whether its cells are ids, labels or text, which stay as written
 */
record TableColumn(int index, String name, DecimalMark mark, boolean holdsNames) {

    /** The columns that the schema needs; without a schema, all that have a name. */
    static List<TableColumn> of(TableLayout layout, EventSettings settings, @Nullable ProfileSchema schema)
            throws MalformedFileException {
        Header header = new Header(layout);
        for (String name : settings.idFields()) {
            header.takePath(name, true);
        }
        for (String name : List.of(settings.idField(), settings.labelsField(), settings.linksField(), "_op")) {
            header.takePath(name, true);
        }
        if (schema == null) {
            for (String name : layout.names()) {
                header.takeRemaining(name);
            }
        } else {
            header.take("__deleted", true);
            header.take("__op", true);
            for (Property property : schema.properties()) {
                if (Values.isText(property)) {
                    header.take(property.name(), true);
                }
                header.require(
                        property.name(),
                        settings.sourcesOf(property.name(), header::has),
                        settings.rules().allowsParts());
            }
            for (String name : settings.otherFields()) {
                header.takePath(name, false);
            }
        }
        return List.copyOf(header.taken.values());
    }

    private static final class Header {
        private final TableLayout layout;
        private final Map<String, List<Integer>> byName = new HashMap<>();
        private final Map<String, List<Integer>> byFoldedName = new HashMap<>();
        private final Map<String, TableColumn> taken = new LinkedHashMap<>();
        private final boolean[] used;

        Header(TableLayout layout) {
            this.layout = layout;
            this.used = new boolean[layout.names().size()];
            for (int i = 0; i < used.length; i++) {
                String name = layout.names().get(i);
                byName.computeIfAbsent(name, key -> new ArrayList<>()).add(i);
                byFoldedName
                        .computeIfAbsent(Selection.fold(name), key -> new ArrayList<>())
                        .add(i);
            }
        }

        boolean has(String name) {
            return byFoldedName.containsKey(Selection.fold(name));
        }

        void require(String property, List<String> sources, boolean optional) throws MalformedFileException {
            boolean added = take("_add." + property, false);
            boolean removed = take("_remove." + property, false);
            boolean whole = take(property, false);
            for (String source : sources) {
                if (!takePath(source, false) && !(optional || whole || added || removed || taken.containsKey("_op"))) {
                    throw new MalformedFileException("no column is named " + Wording.quote(source)
                            + "; the columns are: " + Wording.list(layout.names()));
                }
            }
        }

        /** Takes the column of this name, or else the one that the dotted name leads into. */
        boolean takePath(String path, boolean holdsNames) throws MalformedFileException {
            boolean found = take(path, holdsNames);
            for (int dot = path.lastIndexOf('.'); !found && dot > 0; dot = path.lastIndexOf('.', dot - 1)) {
                found = take(path.substring(0, dot), holdsNames);
            }
            return found;
        }

        boolean take(String name, boolean holdsNames) throws MalformedFileException {
            List<Integer> found = byName.getOrDefault(name, byFoldedName.getOrDefault(Selection.fold(name), List.of()));
            if (found.size() > 1) {
                throw new MalformedFileException("columns " + (found.get(0) + 1) + " and " + (found.get(1) + 1)
                        + " are both named " + Wording.quote(name));
            }
            found.forEach(index -> add(index, name, holdsNames));
            return !found.isEmpty();
        }

        /** Of columns with one name, the first counts: nothing says that any of them is needed. */
        void takeRemaining(String name) {
            int index = byName.getOrDefault(name, List.of()).get(0);
            if (!name.isEmpty() && !used[index]) {
                add(index, name, false);
            }
        }

        private void add(int index, String name, boolean holdsNames) {
            used[index] = true;
            taken.putIfAbsent(name, new TableColumn(index, name, layout.marks().get(index), holdsNames));
        }
    }
}
