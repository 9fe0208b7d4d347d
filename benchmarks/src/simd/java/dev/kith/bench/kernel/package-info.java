/** JMH benchmarks of the engine's kernels, and of the processor's peak. */
@NullMarked
package dev.kith.bench.kernel;

import org.jspecify.annotations.NullMarked;
