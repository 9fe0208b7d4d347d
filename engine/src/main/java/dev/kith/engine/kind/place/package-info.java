/** Places on the Earth. They are indexed as points in space, where the poles and the date line are nothing special. */
@NullMarked
package dev.kith.engine.kind.place;

import org.jspecify.annotations.NullMarked;
