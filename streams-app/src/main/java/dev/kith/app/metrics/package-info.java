/** What Prometheus scrapes from one instance, and the watch on its heap. */
@NullMarked
package dev.kith.app.metrics;

import org.jspecify.annotations.NullMarked;
