/** Kith as a service: a real broker, real processes, and the clients that feed and watch them. */
@NullMarked
package dev.kith.bench.kafka;

import org.jspecify.annotations.NullMarked;
