/** The similarity of two nodes: the weighted mean of their properties' scores. */
@NullMarked
package dev.kith.engine.similarity;

import org.jspecify.annotations.NullMarked;
