/** What a node is: its property values, labels and links, the events that change them, and their limits. */
@NullMarked
package dev.kith.engine.profile;

import org.jspecify.annotations.NullMarked;
