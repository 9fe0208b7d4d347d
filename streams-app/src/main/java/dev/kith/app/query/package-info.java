/** Answers to questions about the whole graph, gathered from the shards here and on other instances. */
@NullMarked
package dev.kith.app.query;

import org.jspecify.annotations.NullMarked;
