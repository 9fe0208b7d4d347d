/** Runs the topology on a cluster: its topics, its stored settings, its life cycle and the reads that it serves. */
@NullMarked
package dev.kith.app.service;

import org.jspecify.annotations.NullMarked;
