/** Runs Kafka Streams, with consumers and producers that guard what its processors cannot. */
@NullMarked
package dev.kith.app.streams;

import org.jspecify.annotations.NullMarked;
