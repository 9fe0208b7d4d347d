/** The arithmetic of vectors, in SIMD and in plain Java. */
@NullMarked
package dev.kith.engine.kind.vector.kernel;

import org.jspecify.annotations.NullMarked;
