/** Measures recall by brute force, and steers the search effort toward the target. */
@NullMarked
package dev.kith.engine.audit;

import org.jspecify.annotations.NullMarked;
