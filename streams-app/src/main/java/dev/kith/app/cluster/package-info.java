/** An application's topics and its manifest: plans, checks, mends and migrates them. */
@NullMarked
package dev.kith.app.cluster;

import org.jspecify.annotations.NullMarked;
