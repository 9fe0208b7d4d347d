/** Neo4j GDS as a contender. */
@NullMarked
package dev.kith.bench.gds;

import org.jspecify.annotations.NullMarked;
