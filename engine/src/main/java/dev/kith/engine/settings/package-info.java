/** The engine's settings, as immutable values. */
@NullMarked
package dev.kith.engine.settings;

import org.jspecify.annotations.NullMarked;
