package org.stillpoint.geo.report;

import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.stillpoint.geo.layer.MapScale;
import org.stillpoint.geo.table.Table;

/** Which points a map shows, where they lie on the page, and how much their displacements are exaggerated. */
final class MapView {
    static final double WIDTH = 700;
    static final int MOST_DRAWN = 2000;
    static final int MOST_LABELLED = 150;

    /** The second arrow, of the vertical part of a movement in 3D, starts so far to the right of its point. */
    static final double RISE_OFFSET = 8;

    private static final double MARGIN = 36;
    private static final double MOST_HEIGHT = 420;

    /** The most telling first. */
    final int[] rows;

    final double exaggeration;

    /** Units of the page for each metre. */
    final double scale;

    final double height;
    private final PointRows points;
    private final Coordinate centre;

    MapView(PointRows points, int[] ranked, IntPredicate shown) {
        this.points = points;
        Table table = points.table();
        String epoch = table.name().equals("adjusted") ? table.column("epoch").text(table.size() - 1) : "";
        IntPredicate drawable = shown.and(row -> points.position(row) != null
                && (epoch.isEmpty() || table.column("epoch").text(row).equals(epoch)));
        rows = Stream.of(
                        Stream.of("alarm", "warning")
                                .flatMapToInt(level -> Arrays.stream(ranked)
                                        .filter(row -> points.level(row).equals(level))
                                        .limit(MOST_DRAWN)),
                        Arrays.stream(ranked).filter(drawable).limit(MOST_LABELLED),
                        IntStream.range(0, table.size())
                                .filter(row -> table.size() <= MOST_DRAWN
                                        || new SplittableRandom(row).nextInt(table.size()) < MOST_DRAWN))
                .flatMapToInt(part -> part)
                .distinct()
                .filter(drawable)
                .toArray();
        double given = points.summary().number("exaggeration");
        exaggeration = !points.compared()
                ? points.has("ell_a_mm") ? forEllipses() : 1
                : points.summary().wasSet("exaggeration") ? given : clearOfNeighbours(given);
        Envelope extent = extent(exaggeration);
        centre = extent.isNull() ? new Coordinate() : extent.centre();
        scale = scale(extent);
        height = scale * extent.getHeight() + 2 * MARGIN;
    }

    /** Whether there are too many points to label each. */
    boolean crowded() {
        return rows.length > MOST_LABELLED;
    }

    double symbolSize() {
        return crowded() ? 1.8 : 3.5;
    }

    /** No symbol reaches further from its point. */
    double symbolReach() {
        return 1.7 * symbolSize();
    }

    private Coordinate at(int row) {
        return Objects.requireNonNull(points.position(row));
    }

    private Envelope extent(double factor) {
        Envelope extent = new Envelope();
        for (int row : rows) {
            Coordinate at = at(row);
            double[] mm = shiftMm(row);
            extent.expandToInclude(at);
            extent.expandToInclude(at.x + mm[0] * factor / 1000, at.y + mm[1] * factor / 1000);
            extent.expandToInclude(at.x, at.y + riseMm(row) * factor / 1000);
        }
        return extent;
    }

    private static double scale(Envelope extent) {
        return extent.maxExtent() == 0
                ? 1
                : Math.min((WIDTH - 2 * MARGIN) / extent.getWidth(), MOST_HEIGHT / extent.getHeight());
    }

    /** An adjustment or a plan has no arrows, so its longest ellipse sets the exaggeration. */
    private double forEllipses() {
        double spanM = extent(0).maxExtent();
        double longestMm = Arrays.stream(rows)
                .mapToDouble(row -> points.number("ell_a_mm", row))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        return longestMm * spanM > 0 ? MapScale.roundDown(50 * spanM / longestMm) : 1;
    }

    /** The layers' exaggeration, or less if an arrow would reach a point in its way. Points that all but touch don't count. */
    private double clearOfNeighbours(double most) {
        double reachM = (symbolReach() + 1) / scale(extent(most));
        double offsetM = RISE_OFFSET / scale(extent(most));
        Coordinate[] places = Arrays.stream(rows).mapToObj(this::at).toArray(Coordinate[]::new);
        double factor = most;
        for (int k = 0; k < rows.length; k++) {
            double[] mm = hasArrow(rows[k]) ? shiftMm(rows[k]) : new double[2];
            Coordinate beside = new Coordinate(places[k].x + offsetM, places[k].y);
            factor = Math.min(factor, room(places[k], mm[0], mm[1], places, reachM));
            factor = Math.min(factor, room(beside, 0, riseMm(rows[k]), places, reachM));
        }
        return factor < most ? roundDown(factor) : most;
    }

    /** The exaggeration at which an arrow ends just short of the first place in its way. */
    private static double room(Coordinate start, double eastMm, double northMm, Coordinate[] places, double reachM) {
        double lengthMm = Math.hypot(eastMm, northMm);
        double factor = Double.POSITIVE_INFINITY;
        for (int k = 0; k < places.length && lengthMm > 0; k++) {
            double east = places[k].x - start.x;
            double north = places[k].y - start.y;
            double aheadM = (east * eastMm + north * northMm) / lengthMm;
            if (aheadM > 3 * reachM && Math.abs(east * northMm - north * eastMm) / lengthMm < reachM) {
                factor = Math.min(factor, 1000 * (aheadM - reachM) / lengthMm);
            }
        }
        return factor;
    }

    /** To one digit, which wastes less of a short arrow than 1, 2 and 5 would. */
    private static double roundDown(double value) {
        double power = Math.pow(10, Math.floor(Math.log10(value)));
        return Math.floor(value / power) * power;
    }

    /** In a crowd, heights are told by the contours alone. */
    boolean hasArrows() {
        return points.measured() && (points.spatial() || !crowded());
    }

    boolean hasArrow(int row) {
        double[] mm = shiftMm(row);
        return (points.moved(row) || points.spatial() || points.undecided(row)) && Math.hypot(mm[0], mm[1]) > 0;
    }

    /** The displacement as it is drawn, east and north. */
    double[] shiftMm(int row) {
        if (!hasArrows() || (points.spatial() ? !points.horizontal(row) : points.heightless(row))) {
            return new double[2];
        }
        return points.spatial()
                ? new double[] {points.number("east_mm", row), points.number("north_mm", row)}
                : new double[] {0, points.number("up_mm", row)};
    }

    double riseMm(int row) {
        return points.spatial() && !crowded() && points.moved(row) && !points.heightless(row)
                ? points.number("up_mm", row)
                : 0;
    }

    /** Units of the page for each millimetre of displacement. */
    double perMm() {
        return scale * exaggeration / 1000;
    }

    double[] place(int row) {
        return onPage(at(row));
    }

    private double[] onPage(Coordinate metres) {
        return new double[] {WIDTH / 2 + scale * (metres.x - centre.x), height / 2 - scale * (metres.y - centre.y)};
    }

    double[] path(@Nullable Geometry line) {
        return line == null
                ? new double[0]
                : Arrays.stream(line.getCoordinates())
                        .map(points::metres)
                        .map(this::onPage)
                        .flatMapToDouble(Arrays::stream)
                        .toArray();
    }
}
