/** One class for each question that the benchmark answers. */
@NullMarked
package dev.kith.bench.suite;

import org.jspecify.annotations.NullMarked;
