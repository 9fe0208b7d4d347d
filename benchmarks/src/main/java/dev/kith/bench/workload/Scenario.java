package dev.kith.bench.workload;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** How a workload's rows become events. There is one event for each row, and a node's id is its number. */
public enum Scenario {
    /** Each row inserts a node. */
    INSERTS,
    /** The first half inserts; of the other rows, four in five go to a random node, and the fifth deletes one. */
    CHURN,
    /** As {@link #CHURN}, but all rows insert except for the last thirteenth. */
    LIGHT_CHURN,
    /** Inserts, where only every hundredth node may be listed. */
    RARE_TARGETS,
    /** Inserts of sets whose items are node numbers, and are the node's links too. */
    LINKED;

    /** The node that each row goes to, or its complement ({@code ~node}) where the event is a delete. */
    public int[] events(int rows) {
        int nodes = nodeCount(rows);
        Random random = new Random(3);
        return IntStream.range(0, rows)
                .map(row -> {
                    if (row < nodes) {
                        return row;
                    }
                    int node = random.nextInt(nodes);
                    return random.nextInt(5) == 0 ? ~node : node;
                })
                .toArray();
    }

    /** The row that each node holds after all events, or -1 if it was deleted. */
    public int[] finalRows(int rows) {
        int[] held = new int[nodeCount(rows)];
        Arrays.fill(held, -1);
        int[] events = events(rows);
        for (int row = 0; row < rows; row++) {
            if (events[row] >= 0) {
                held[events[row]] = row;
            } else {
                held[~events[row]] = -1;
            }
        }
        return held;
    }

    /** Every node's number is below this. */
    public int nodeCount(int rows) {
        return switch (this) {
            case CHURN -> rows / 2;
            case LIGHT_CHURN -> rows - rows / 13;
            case INSERTS, RARE_TARGETS, LINKED -> rows;
        };
    }

    public boolean isTarget(int node) {
        return this != RARE_TARGETS || node % 100 == 0;
    }
}
