/** Turns Kafka records and the rows of files into the engine's events. */
@NullMarked
package dev.kith.formats.events;

import org.jspecify.annotations.NullMarked;
