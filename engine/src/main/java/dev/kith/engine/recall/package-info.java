/** Measures recall by brute force, and steers the search effort toward the target. */
@NullMarked
package dev.kith.engine.recall;

import org.jspecify.annotations.NullMarked;
