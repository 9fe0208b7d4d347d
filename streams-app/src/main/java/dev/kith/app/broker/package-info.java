/** A real single-node Kafka broker inside this JVM. */
@NullMarked
package dev.kith.app.broker;

import org.jspecify.annotations.NullMarked;
