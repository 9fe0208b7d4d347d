/** Runs loops on all cores, with results that do not depend on how many there are. */
@NullMarked
package dev.kith.engine.parallel;

import org.jspecify.annotations.NullMarked;
