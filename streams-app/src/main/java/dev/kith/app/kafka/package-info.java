/** Kafka's clients as Kith calls them: made with the user's settings, blocking, and failing with one sentence. */
@NullMarked
package dev.kith.app.kafka;

import org.jspecify.annotations.NullMarked;
