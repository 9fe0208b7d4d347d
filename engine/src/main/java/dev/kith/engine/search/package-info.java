/** Finds neighbors: seeds a list from the indexes or at random, then improves it by local joins. */
@NullMarked
package dev.kith.engine.search;

import org.jspecify.annotations.NullMarked;
