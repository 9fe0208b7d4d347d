/** The programs that are timed, each in a fresh JVM. */
@NullMarked
package dev.kith.bench.trial;

import org.jspecify.annotations.NullMarked;
