/** Predicts the memory and disk that a graph needs, without building it. */
@NullMarked
package dev.kith.engine.estimate;

import org.jspecify.annotations.NullMarked;
