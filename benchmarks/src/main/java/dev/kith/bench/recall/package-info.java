/** Judges a contender's lists against brute force, sharing no scoring code with the engine. */
@NullMarked
package dev.kith.bench.recall;

import org.jspecify.annotations.NullMarked;
