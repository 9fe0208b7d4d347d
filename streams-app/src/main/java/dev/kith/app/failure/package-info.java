/** Failures that end a start or the service, each as one sentence for the operator. */
@NullMarked
package dev.kith.app.failure;

import org.jspecify.annotations.NullMarked;
