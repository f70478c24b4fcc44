package org.stillpoint.geo.report;

import static j2html.TagCreator.each;
import static j2html.TagCreator.figcaption;
import static j2html.TagCreator.figure;
import static j2html.TagCreator.section;

import j2html.tags.DomContent;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;

/** The points' displacements side by side, in the order of their layer. Points whose ids share their letters are joined. */
final class Profiles {
    private static final int MOST = 60;

    private Profiles() {}

    static DomContent of(PointRows points, int[] ranked) {
        boolean cut = ranked.length > MOST;
        int[] rows =
                cut ? section(points, ranked) : Arrays.stream(ranked).sorted().toArray();
        List<String> axes = points.axes();
        String which = !cut
                ? "Points stand in the order in which they were given."
                : points.position(ranked[0]) == null
                        ? "These are the " + MOST + " largest figures."
                        : "This is a section from west to east through point " + points.id(ranked[0]) + ".";
        return figure(
                each(axes, axis -> chart(points, rows, axis)),
                figcaption(
                        which
                                + (!points.compared()
                                        ? ""
                                        : " The bands hold for all points together at the confidence of the tests. A band that misses zero means a failed test; the symbol gives the verdict.")));
    }

    /** In each of some strips from west to east, the point that is most nearly due east or west of the first. */
    private static int[] section(PointRows points, int[] ranked) {
        Coordinate through = points.position(ranked[0]);
        if (through == null) {
            return Arrays.stream(ranked).limit(MOST).sorted().toArray();
        }
        IntFunction<Coordinate> at = row -> Objects.requireNonNull(points.position(row));
        int[] placed = Arrays.stream(ranked)
                .filter(row -> points.position(row) != null)
                .toArray();
        DoubleSummaryStatistics span =
                Arrays.stream(placed).mapToDouble(row -> at.apply(row).x).summaryStatistics();
        Map<Integer, Integer> nearest = new TreeMap<>();
        for (int row : placed) {
            nearest.merge(
                    (int) ((MOST - 1)
                            * (at.apply(row).x - span.getMin())
                            / Math.max(1e-9, span.getMax() - span.getMin())),
                    row,
                    (a, b) -> Math.abs(at.apply(b).y - through.y) < Math.abs(at.apply(a).y - through.y) ? b : a);
        }
        return nearest.values().stream().mapToInt(row -> row).toArray();
    }

    private static DomContent chart(PointRows points, int[] shown, String axis) {
        String field = points.compared() ? axis + "_mm" : points.headline();
        int[] rows = Arrays.stream(shown)
                .filter(row -> !Double.isNaN(points.number(field, row)))
                .toArray();
        if (rows.length == 0) {
            return each();
        }
        List<double[]> samples = IntStream.range(0, rows.length)
                .mapToObj(k -> new double[] {
                    (k + 0.5) / rows.length,
                    points.number(field, rows[k]),
                    points.compared()
                            ? points.reach(rows[k]) * points.number("sd_" + axis.charAt(0) + "_mm", rows[k])
                            : 0
                })
                .toList();
        String title = points.compared()
                ? "Displacement " + axis
                : points.has("mdd_mm") ? "Detectable displacement" : "Standard deviation";
        int longest =
                Arrays.stream(rows).map(row -> points.id(row).length()).max().orElse(0);
        Chart chart =
                new Chart(title + ", mm", 700, points.spatial() ? 110 : 170, 12 + 6.5 * longest, Chart.range(samples));
        IntFunction<String> letters = k -> points.id(rows[k]).replaceAll("\\d", "");
        for (int first = 0, end = 1; end <= rows.length; end++) {
            if (end == rows.length || !letters.apply(end).equals(letters.apply(first))) {
                chart.curve(samples.subList(first, end));
                first = end;
            }
        }
        for (int k = 0; k < rows.length; k++) {
            double[] sample = samples.get(k);
            double x = chart.x(sample[0]);
            chart.svg.line("thin", x, chart.y(sample[1] - sample[2]), x, chart.y(sample[1] + sample[2]));
            chart.svg.marker(points.kind(rows[k]), x, chart.y(sample[1]), 2.8);
            chart.svg.upright(x + 3, chart.bottom + 6, points.id(rows[k]));
        }
        return chart.svg.content();
    }
}
