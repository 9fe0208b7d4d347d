/** The HTTP API and the explorer: routes, parameters, errors and access. */
@NullMarked
package dev.kith.app.http;

import org.jspecify.annotations.NullMarked;
