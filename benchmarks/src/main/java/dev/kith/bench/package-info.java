/** The benchmark's command line. */
@NullMarked
package dev.kith.bench;

import org.jspecify.annotations.NullMarked;
