/** Markdown tables and the plot. */
@NullMarked
package dev.kith.bench.report;

import org.jspecify.annotations.NullMarked;
