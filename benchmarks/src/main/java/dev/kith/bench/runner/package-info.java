/** Starts each contender in a process of its own, and collects its figures. */
@NullMarked
package dev.kith.bench.runner;

import org.jspecify.annotations.NullMarked;
