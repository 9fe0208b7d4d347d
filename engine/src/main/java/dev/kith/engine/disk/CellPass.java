package dev.kith.engine.disk;

import dev.kith.engine.graph.Roles;
import dev.kith.engine.kind.Pairs;
import dev.kith.engine.kind.Term;
import dev.kith.engine.kind.vector.CellScanner;
import dev.kith.engine.kind.vector.Coverage;
import dev.kith.engine.kind.vector.VectorColumn;
import dev.kith.engine.parallel.Workers;
import dev.kith.engine.search.NodeValues;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Phases two to four for the vector property that the partitions follow. A tuple is a cell and a query that is to scan
 * it, so only the cells near some query are read.
 */
final class CellPass {
    /** The most scans that are planned side by side. */
    private static final int PLANNED = 1 << 16;

    /** A record of the scanned cells may take about as much memory for each query as its list does. */
    private static final int MOST_TRACKED_CELLS = 2048;

    private final Storage storage;
    private final CellMap cells;
    private final VectorColumn vectors;
    private final Roles roles;
    private final Workers workers;
    private final Coverage coverage = new Coverage();
    private final IntFunction<CellScanner> scanners;

    CellPass(Storage storage, Term term, Roles roles, Pairs pairs, Workers workers) {
        this.storage = storage;
        this.cells = storage.cells();
        this.vectors = (VectorColumn) term.column();
        this.roles = roles;
        this.workers = workers;
        this.scanners =
                workers.each(() -> new CellScanner(term, pairs, cells.get(0).centroid.length, CellMap.LARGEST_CELL));
    }

    /** Has each query scan about so many targets, and offer itself as far to the other residents if it is a target. */
    void seed(Iteration iteration, int effort) {
        run(iteration, effort, cells.side(false), (query, cell) -> coverage.add(query, cell.number));
    }

    /** Has each query scan the targets that it has not. An audit lets few lists take offers, so this covers nothing. */
    void scanAllTargets(Iteration iteration) {
        run(iteration, NodeValues.EXHAUSTIVE, null, (query, cell) -> !hasScanned(query, cell));
    }

    private void run(Iteration iteration, int effort, CellMap.@Nullable Side others, Filter wanted) {
        CellMap.Side targets = cells.side(true);
        double reach = Math.min(1, (double) effort / Math.max(1, roles.targets().size()));
        Tuples tuples = new Tuples(storage.folder());
        for (int group = 0; group < iteration.groupCount(); group++) {
            storage.window().load(Window.setOf(iteration.queriesOf(group)));
            int[] queries = Arrays.stream(iteration.queriesOf(group))
                    .filter(vectors::has)
                    .toArray();
            if (cells.count() <= MOST_TRACKED_CELLS) {
                coverage.track(queries, cells.count());
            }
            Tuples homes = new Tuples(storage.folder());
            if (targets != null) {
                planHomes(queries, targets, into(homes, iteration, wanted));
                planNearest(queries, targets, effort, into(tuples, iteration, wanted));
            }
            if (others != null) {
                int[] offered = Arrays.stream(queries).filter(roles::isTarget).toArray();
                double asFar = Math.max(effort, reach * others.memberCount());
                planNearest(offered, others, asFar, into(tuples, iteration, wanted));
            }
            homes.workOff(iteration, this::scan);
        }
        tuples.workOff(iteration, this::scan);
    }

    /** Whether a search since the last {@link #forget} is known to have looked at this pair. */
    boolean hasCovered(int a, int b) {
        return hasScanned(a, cells.homeOf(b)) || hasScanned(b, cells.homeOf(a));
    }

    void forget() {
        coverage.clear();
    }

    private boolean hasScanned(int query, CellMap.@Nullable Cell cell) {
        return cell != null && coverage.contains(query, cell.number);
    }

    private interface Filter {
        boolean test(int query, CellMap.Cell cell);
    }

    private interface Planner {
        void add(int query, CellMap.Cell cell);
    }

    /** The best cell goes first: the floors that it raises let the tiles dismiss nearly all of the other cells. */
    private void planHomes(int[] queries, CellMap.Side targets, Planner planner) {
        IntList strangers = new IntArrayList();
        for (int query : queries) {
            CellMap.Cell home = cells.homeOf(query);
            if (home != null && home.ofTargets) {
                planner.add(query, home);
            } else {
                strangers.add(query);
            }
        }
        int[] nearest = targets.centroids().nearest(vectors, strangers.toIntArray());
        for (int i = 0; i < nearest.length; i++) {
            planner.add(strangers.getInt(i), targets.cells().get(nearest[i]));
        }
    }

    /** Copies that are targets fill one another's lists, so their twin cells can be left out. Other copies cannot. */
    private void planNearest(int[] queries, CellMap.Side side, double effort, Planner planner) {
        int count = side.cells().size();
        int breadth = (int) Math.min(count, effort * count / side.memberCount() + 1);
        boolean withTwins = breadth == count || !side.cells().get(0).ofTargets;
        int slice = Math.max(64, PLANNED / breadth);
        for (int from = 0; from < queries.length; from += slice) {
            int[] some = Arrays.copyOfRange(queries, from, Math.min(queries.length, from + slice));
            int[][] nearest = side.centroids().nearest(vectors, some, breadth);
            for (int i = 0; i < some.length; i++) {
                for (int first : nearest[i]) {
                    for (int cell = first;
                            cell >= 0;
                            cell = withTwins ? side.centroids().twinOf(cell) : -1) {
                        planner.add(some[i], side.cells().get(cell));
                    }
                }
            }
        }
    }

    private static Planner into(Tuples tuples, Iteration iteration, Filter wanted) {
        return (query, cell) -> {
            if (wanted.test(query, cell)) {
                long meeting = Iteration.meetingOf(iteration.groupOf(query), cell.partition.number);
                tuples.add(meeting, Tuples.of(cell.number, query));
            }
        };
    }

    private void scan(long[] tuples) {
        BitSet needed = new BitSet();
        IntList starts = new IntArrayList();
        int[] queries = new int[tuples.length];
        for (int i = 0; i < tuples.length; i++) {
            queries[i] = Tuples.second(tuples[i]);
            needed.set(queries[i]);
            if (i == 0 || Tuples.first(tuples[i]) != Tuples.first(tuples[i - 1])) {
                starts.add(i);
                cells.get(Tuples.first(tuples[i])).members.forEach(needed::set);
            }
        }
        starts.add(tuples.length);
        storage.window().load(needed);
        workers.run(starts.size() - 1, 1, (worker, run, next) -> {
            CellMap.Cell cell = cells.get(Tuples.first(tuples[starts.getInt(run)]));
            int[] ofCell = Arrays.copyOfRange(queries, starts.getInt(run), starts.getInt(next));
            scanners.apply(worker).scan(cell.centroid, cell.members, cell.ofTargets, ofCell);
        });
    }
}
