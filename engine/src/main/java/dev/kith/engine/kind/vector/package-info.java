/** Vectors, indexed in cells around centroids. */
@NullMarked
package dev.kith.engine.kind.vector;

import org.jspecify.annotations.NullMarked;
