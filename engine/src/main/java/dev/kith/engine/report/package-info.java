/** What the engine hands out: neighbor lists and statistics, as immutable values. */
@NullMarked
package dev.kith.engine.report;

import org.jspecify.annotations.NullMarked;
