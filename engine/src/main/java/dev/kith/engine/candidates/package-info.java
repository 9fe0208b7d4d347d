/** Runs each property's index, and offers the pairs that it finds to the lists. */
@NullMarked
package dev.kith.engine.candidates;

import org.jspecify.annotations.NullMarked;
