package org.stillpoint.geo.layer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.linemerge.LineMerger;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.verdict.Answer;
import org.stillpoint.geo.survey.Positions;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Shapes;
import org.stillpoint.geo.table.Table;
import org.stillpoint.styles.Style;

/**
 * Lines of equal vertical displacement, on a smooth {@link Surface} through the points, within the {@link ContourArea}.
 *
 * <p>They are traced in fine triangles, so they never cross. There is no zero line, which would only trace noise, and no
 * contour at all unless some point fails its test. They are undecided unless some point surely moved.
 */
final class Contours {
    private static final int INTERVALS = 6;

    /** Each triangle's sides are cut into so many pieces at most, and all triangles into about so many small ones. */
    private static final int MOST_PIECES = 16;

    private static final int MOST_FINE = 60_000;

    private final Movements movements;
    private final Positions positions;
    private final Map<Long, LineMerger> byLevel = new TreeMap<>();
    private final STRtree measured = new STRtree();
    private double intervalMm = 1;

    private Contours(Movements movements) {
        this.movements = movements;
        positions = movements.survey().positions();
    }

    static Table of(Judged judged) {
        Movements movements = judged.movements();
        Contours contours = new Contours(movements);
        if (movements.vertical() && movements.tests().movedPoints().length > 0) {
            contours.trace();
        }
        List<Double> levels = new ArrayList<>();
        List<Geometry> lines = new ArrayList<>();
        contours.byLevel.forEach((level, merger) -> {
            for (Object line : merger.getMergedLineStrings()) {
                if (contours.shown((LineString) line)) {
                    levels.add(level * contours.intervalMm);
                    lines.add((Geometry) line);
                }
            }
        });
        String verdict = judged.verdicts().points(Answer.MOVED).length > 0 ? "moved" : "undecided";
        return Table.of(
                        "contours",
                        lines.size(),
                        List.of(Column.ofReal("up_mm", levels::get), Column.ofText("verdict", line -> verdict)))
                .withShapes(
                        new Shapes(Shapes.Kind.LINE, lines::get),
                        movements.survey().crs())
                .styled(Style.named("contours"));
    }

    /** A corner of a fine triangle, with its value in intervals. */
    private record Node(Coordinate at, double level) {}

    private void trace() {
        ContourArea area = new ContourArea(
                positions,
                movements
                        .points()
                        .filter(point -> positions.has(point) && !Double.isNaN(movements.upMm(point)))
                        .toArray(),
                movements.survey().reference());
        if (area.triangles.isEmpty()) {
            return;
        }
        double greatest = Arrays.stream(area.points)
                .mapToDouble(point -> Math.abs(movements.upMm(point)))
                .max()
                .orElse(0);
        double noise = Arrays.stream(area.points)
                .mapToDouble(movements::sdUpMm)
                .average()
                .orElse(0);
        intervalMm = MapScale.roundDown(Math.max(1e-6, Math.max(greatest / INTERVALS, 5 * noise)));
        Arrays.stream(area.points).mapToObj(positions::at).forEach(at -> measured.insert(new Envelope(at), at));
        Surface surface = new Surface(positions, area.points, movements::upMm, area.usualSideM);
        int pieces = Math.min(MOST_PIECES, Math.max(1, (int) Math.sqrt((double) MOST_FINE / area.triangles.size())));
        Map<List<Integer>, Node> onSides = new HashMap<>();
        for (int[] corners : area.triangles) {
            Supervision.checkpoint();
            Arrays.sort(corners);
            Node[][] nodes = new Node[pieces + 1][];
            for (int a = 0; a <= pieces; a++) {
                nodes[a] = new Node[pieces + 1 - a];
                for (int b = 0; a + b <= pieces; b++) {
                    int[] weights = {a, b, pieces - a - b};
                    // Both triangles at a side must get the very same node, so that their pieces join.
                    nodes[a][b] = a * b * weights[2] > 0
                            ? node(surface, corners, weights, pieces)
                            : onSides.computeIfAbsent(
                                    key(corners, weights), key -> node(surface, corners, weights, pieces));
                }
            }
            cutAll(nodes);
        }
    }

    private static List<Integer> key(int[] corners, int[] weights) {
        return IntStream.range(0, 3)
                .filter(k -> weights[k] > 0)
                .boxed()
                .flatMap(k -> Stream.of(corners[k], weights[k]))
                .toList();
    }

    /** On the outline, the surface runs straight from point to point. */
    private Node node(Surface surface, int[] corners, int[] weights, int pieces) {
        Coordinate at = new Coordinate(0, 0);
        double[] metres = new double[2];
        double straightMm = 0;
        boolean corner = false;
        for (int k = 0; k < 3; k++) {
            double share = (double) weights[k] / pieces;
            Coordinate own = positions.at(corners[k]);
            double[] plane = positions.metres(corners[k]);
            at.x += share * own.x;
            at.y += share * own.y;
            metres[0] += share * plane[0];
            metres[1] += share * plane[1];
            straightMm += share * movements.upMm(corners[k]);
            corner |= weights[k] == pieces;
        }
        double smoothMm = corner ? Double.NaN : surface.at(metres[0], metres[1]);
        return new Node(at, Column.rounded((Double.isNaN(smoothMm) ? straightMm : smoothMm) / intervalMm));
    }

    private void cutAll(Node[][] nodes) {
        for (int a = 0; a + 1 < nodes.length; a++) {
            for (int b = 0; b + 1 < nodes[a].length; b++) {
                cut(nodes[a][b], nodes[a][b + 1], nodes[a + 1][b]);
                if (b + 1 < nodes[a + 1].length) {
                    cut(nodes[a][b + 1], nodes[a + 1][b], nodes[a + 1][b + 1]);
                }
            }
        }
    }

    private void cut(Node a, Node b, Node c) {
        double highest = Math.max(a.level, Math.max(b.level, c.level));
        for (long level = (long) Math.ceil(Math.min(a.level, Math.min(b.level, c.level))); level <= highest; level++) {
            List<Coordinate> crossings = new ArrayList<>();
            addCrossing(a, b, level, crossings);
            addCrossing(a, c, level, crossings);
            addCrossing(b, c, level, crossings);
            if (crossings.size() == 2 && !crossings.get(0).equals2D(crossings.get(1))) {
                byLevel.computeIfAbsent(level, unused -> new LineMerger())
                        .add(Shapes.line(crossings.get(0), crossings.get(1)));
            }
        }
    }

    /** Measured from the end that moved less, so that both triangles at a side find the same place. */
    private static void addCrossing(Node one, Node other, long level, List<Coordinate> crossings) {
        boolean oneBeyond = (one.level - level) * level >= 0;
        if (level != 0 && oneBeyond != ((other.level - level) * level >= 0)) {
            Node from = oneBeyond ? other : one;
            Node to = oneBeyond ? one : other;
            double share = (level - from.level) / (to.level - from.level);
            crossings.add(
                    to.level == level
                            ? to.at
                            : new Coordinate(
                                    from.at.x + share * (to.at.x - from.at.x),
                                    from.at.y + share * (to.at.y - from.at.y)));
        }
    }

    /** A ring around no point would be a peak that nobody measured. */
    private boolean shown(LineString line) {
        List<?> near = line.isClosed() ? measured.query(line.getEnvelopeInternal()) : List.of();
        return !line.isClosed()
                || near.stream().anyMatch(at -> PointLocation.isInRing((Coordinate) at, line.getCoordinates()));
    }
}
