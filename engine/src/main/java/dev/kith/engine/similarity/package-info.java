/** The metrics, and the table of property values that they score. */
@NullMarked
package dev.kith.engine.similarity;

import org.jspecify.annotations.NullMarked;
