/** The Kafka Streams topology, and the driver that feeds each shard's engine and carries out what it computes. */
@NullMarked
package dev.kith.app.topology;

import org.jspecify.annotations.NullMarked;
