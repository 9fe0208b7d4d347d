/** The workloads: where their rows come from, and the files that hand them to a contender. */
@NullMarked
package dev.kith.bench.workload;

import org.jspecify.annotations.NullMarked;
