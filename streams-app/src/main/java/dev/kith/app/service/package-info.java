/** One running instance: opens its parts, opens them again when the topics change, and serves reads. */
@NullMarked
package dev.kith.app.service;

import org.jspecify.annotations.NullMarked;
