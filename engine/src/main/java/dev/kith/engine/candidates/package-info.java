/** The indexes that propose a node's first candidates: cells, postings and sorted order. */
@NullMarked
package dev.kith.engine.candidates;

import org.jspecify.annotations.NullMarked;
