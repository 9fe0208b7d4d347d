/** Holds the recall at its target: audits lists, sets the effort of searches, and rebuilds many lists at once. */
@NullMarked
package dev.kith.engine.recall;

import org.jspecify.annotations.NullMarked;
