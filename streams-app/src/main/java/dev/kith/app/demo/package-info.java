/** The made-up stream of changing recipes that {@code kith demo} serves. */
@NullMarked
package dev.kith.app.demo;

import org.jspecify.annotations.NullMarked;
