package dev.kith.bench.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;

/** Recall against time as SVG. Both axes are logarithmic, recall's in the share of neighbors missed. */
public final class Plot {
    private static final int LEFT = 70;
    private static final int RIGHT = 590;
    private static final int TOP = 50;
    private static final int BOTTOM = 390;
    private static final double[] RECALL_TICKS = {0, 0.5, 0.8, 0.9, 0.95, 0.98, 0.99, 0.995, 0.998, 0.999};
    private static final double[] SECONDS_TICKS = {
        0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1_000, 2_000, 5_000
    };

    /** Okabe and Ito's palette, which color-blind readers can tell apart. */
    private static final List<String> COLORS =
            List.of("#d55e00", "#56b4e9", "#0072b2", "#009e73", "#cc79a7", "#000000");

    private record Point(double seconds, double recall) {}

    /** A range that starts and ends on a tick. */
    private record Axis(List<Double> ticks) {
        static Axis covering(double[] ticks, DoubleSummaryStatistics values) {
            int first = 0;
            int last = ticks.length - 1;
            while (first + 1 < last && ticks[first + 1] <= values.getMin()) {
                first++;
            }
            while (last - 1 > first && ticks[last - 1] >= values.getMax()) {
                last--;
            }
            return new Axis(Arrays.stream(ticks, first, last + 1).boxed().toList());
        }

        /** How far along the axis a value is, from 0 to 1. */
        double share(double value, DoubleUnaryOperator scale) {
            double low = ticks.get(0);
            double high = ticks.get(ticks.size() - 1);
            return (scale.applyAsDouble(Math.max(low, Math.min(high, value))) - scale.applyAsDouble(low))
                    / (scale.applyAsDouble(high) - scale.applyAsDouble(low));
        }
    }

    private final String title;
    private final Map<String, List<Point>> series = new LinkedHashMap<>();

    /** The title and the series' names must be free of markup. */
    public Plot(String title) {
        this.title = title;
    }

    public void add(String name, double seconds, double recall) {
        series.computeIfAbsent(name, first -> new ArrayList<>()).add(new Point(seconds, recall));
    }

    String title() {
        return title;
    }

    String svg() {
        List<Point> points = series.values().stream().flatMap(List::stream).toList();
        Drawing drawing = new Drawing(
                Axis.covering(
                        SECONDS_TICKS,
                        points.stream().mapToDouble(Point::seconds).summaryStatistics()),
                Axis.covering(
                        RECALL_TICKS, points.stream().mapToDouble(Point::recall).summaryStatistics()));
        StringBuilder svg = new StringBuilder(drawing.grid());
        int index = 0;
        for (Map.Entry<String, List<Point>> entry : series.entrySet()) {
            svg.append(drawing.series(index++, entry.getKey(), entry.getValue()));
        }
        return """
                <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 780 440" font-family="sans-serif" font-size="13">
                <rect width="780" height="440" fill="white"/>
                <text x="%d" y="28" font-size="16" font-weight="bold">%s</text>
                %s</svg>
                """.formatted(LEFT, title, svg);
    }

    private record Drawing(Axis seconds, Axis recall) {
        String grid() {
            StringBuilder svg = new StringBuilder();
            for (double tick : seconds.ticks()) {
                svg.append("<path d=\"M%d %dV%d\" stroke=\"#ddd\"/>\n".formatted(x(tick), TOP, BOTTOM));
                svg.append(text(x(tick), BOTTOM + 18, "middle", label(tick)));
            }
            for (double tick : recall.ticks()) {
                svg.append("<path d=\"M%d %dH%d\" stroke=\"#ddd\"/>\n".formatted(LEFT, y(tick), RIGHT));
                svg.append(text(LEFT - 8, y(tick) + 4, "end", label(tick)));
            }
            return svg.append(text((LEFT + RIGHT) / 2, BOTTOM + 40, "middle", "seconds"))
                    .append("<g transform=\"rotate(-90)\">" + text(-(TOP + BOTTOM) / 2, 18, "middle", "recall")
                            + "</g>\n")
                    .toString();
        }

        String series(int index, String name, List<Point> points) {
            String color = COLORS.get(index % COLORS.size());
            String path = points.stream()
                    .sorted(Comparator.comparingDouble(Point::recall))
                    .map(point -> x(point.seconds()) + "," + y(point.recall()))
                    .collect(Collectors.joining(" "));
            StringBuilder svg =
                    new StringBuilder("<polyline points=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"2\"/>\n"
                            .formatted(path, color));
            points.forEach(point -> svg.append(dot(x(point.seconds()), y(point.recall()), color)));
            int legend = TOP + 10 + 24 * index;
            return svg.append(dot(RIGHT + 24, legend, color))
                    .append(text(RIGHT + 36, legend + 4, "start", name))
                    .toString();
        }

        private long x(double value) {
            return Math.round(LEFT + (RIGHT - LEFT) * seconds.share(value, Math::log));
        }

        private long y(double value) {
            return Math.round(BOTTOM - (BOTTOM - TOP) * recall.share(value, found -> Math.log(1 - found)));
        }

        private static String dot(long x, long y, String color) {
            return "<circle cx=\"%d\" cy=\"%d\" r=\"5\" fill=\"%s\"/>\n".formatted(x, y, color);
        }

        private static String text(long x, long y, String anchor, String text) {
            return "<text x=\"%d\" y=\"%d\" text-anchor=\"%s\">%s</text>\n".formatted(x, y, anchor, text);
        }

        private static String label(double tick) {
            return BigDecimal.valueOf(tick).stripTrailingZeros().toPlainString();
        }
    }
}
