package dev.kith.bench.suite;

import java.io.IOException;

/** Measures one thing, and reports it under the heading that {@link Suites} gives it. */
interface Suite {
    void run(Bench bench) throws IOException;
}
