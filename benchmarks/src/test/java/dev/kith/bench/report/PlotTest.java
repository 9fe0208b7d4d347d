package dev.kith.bench.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PlotTest {
    @Test
    void bothAxesAreLogarithmicAndEndAtTheTicksAroundThePoints() {
        Plot plot = new Plot("title");
        plot.add("contender", 100, 0.999);
        plot.add("contender", 1, 0.9);
        plot.add("contender", 10, 0.99);

        assertThat(plot.svg()).contains("points=\"70,390 330,220 590,50\"");
    }

    @Test
    void aPerfectRecallIsDrawnAtTheTop() {
        Plot plot = new Plot("title");
        plot.add("contender", 1, 1);

        assertThat(plot.svg()).contains("points=\"70,50\"");
    }
}
