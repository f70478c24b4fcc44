package org.stillpoint.geo.crs;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.util.AffineTransformation;

/**
 * The plane on which angles and distances are adjusted, in metres east and north. It keeps angles true.
 *
 * <p>A conformal grid is that plane itself, turned if it counts south or west. Any other system, such as degrees or an
 * equal-area map, gets a stereographic plane at the site, with the map's north. Scales are measured on the system's own
 * formulas, so they hold for every projection.
 */
public final class SurveyPlane {
    private static final double STEP_M = 100;

    /** A grid whose scale differs by less than this between directions counts as conformal. */
    private static final double CONFORMAL = 2e-7;

    private static final double POLAR_LATITUDE = 70;
    private static final double RADIUS_M = 6_371_000;

    private final Form form;
    private final double unit;
    private final PlaneAxes axes;
    private final UnaryOperator<Coordinate> toMetres;
    private final UnaryOperator<Coordinate> toMap;
    private final DoubleBinaryOperator scale;

    /** What the plane is. */
    public enum Form {
        /** Coordinates with no place on the Earth, whose lengths are those at the site. */
        LOCAL,
        GRID,
        /** A plane of its own, in place of a system that distorts angles. */
        TANGENT
    }

    private SurveyPlane(Form form, double unit, PlaneAxes axes, DoubleBinaryOperator scale) {
        this.form = form;
        this.unit = unit;
        this.axes = axes;
        this.scale = scale;
        toMetres = at -> axes.eastNorth(new Coordinate(at.x * unit, at.y * unit));
        toMap = at -> axes.own(new Coordinate(at.x / unit, at.y / unit));
    }

    private SurveyPlane(double unit, PlaneAxes axes, UnaryOperator<Coordinate> toMetres, Coordinate site, double step) {
        form = Form.TANGENT;
        this.unit = unit;
        this.axes = axes;
        this.toMetres = toMetres;
        scale = (east, north) -> 1 + (east * east + north * north) / (4 * RADIUS_M * RADIUS_M);
        double[] slopes = slopes(toMetres, site, step);
        double determinant = slopes[0] * slopes[3] - slopes[1] * slopes[2];
        toMap = wanted -> {
            Coordinate at = new Coordinate(site.x, site.y);
            for (int round = 0; round < 30; round++) {
                Coordinate reached = toMetres.apply(at);
                double east = wanted.x - reached.x;
                double north = wanted.y - reached.y;
                at.x += (slopes[3] * east - slopes[1] * north) / determinant;
                at.y += (slopes[0] * north - slopes[2] * east) / determinant;
                if (!(Math.hypot(east, north) > 1e-7)) {
                    break;
                }
            }
            return at;
        };
    }

    /** Coordinates as they are, apart from their unit. */
    public static SurveyPlane local(Crs crs) {
        return new SurveyPlane(Form.LOCAL, crs.unit(), PlaneAxes.EAST_NORTH, (east, north) -> 1);
    }

    /** The plane for points that lie in this part of the map. */
    public static SurveyPlane of(Crs crs, Envelope extent) {
        if (!crs.earthBound() || extent.isNull()) {
            return local(extent.isNull() ? Crs.LOCAL : crs);
        }
        Ground ground = new Ground(crs);
        Coordinate site = extent.centre();
        UnaryOperator<Coordinate> tangent = ground.stereographic(site);
        double step = STEP_M / crs.unit() / (crs.geographic() ? RADIUS_M : 1);
        if (crs.geographic()) {
            return new SurveyPlane(Double.NaN, PlaneAxes.EAST_NORTH, tangent, site, step);
        }
        double[] slopes = slopes(tangent, site, step);
        PlaneAxes axes = axes(slopes, ground.degrees(site).y);
        SurveyPlane grid = new SurveyPlane(Form.GRID, crs.unit(), axes, (east, north) -> 1);
        double reachM = Math.max(1000, crs.unit() * Math.max(extent.getWidth(), extent.getHeight()) / 2);
        Coordinate centre = grid.metres(site);
        double[][] samples = new double[9][];
        Arrays.setAll(samples, k -> {
            Coordinate at =
                    new Coordinate(centre.x + (k % 3 - 1) * reachM, centre.y + (Math.floorDiv(k, 3) - 1) * reachM);
            UnaryOperator<Coordinate> there = ground.stereographic(grid.onMap(at));
            return slopes(onGrid -> there.apply(grid.onMap(onGrid)), at, STEP_M);
        });
        if (Arrays.stream(samples).allMatch(at -> Math.hypot(at[0] - at[3], at[1] + at[2]) < CONFORMAL)) {
            double[] scales = Arrays.stream(samples)
                    .mapToDouble(at -> 1 / Math.sqrt(at[0] * at[3] - at[1] * at[2]))
                    .toArray();
            return new SurveyPlane(
                    Form.GRID,
                    crs.unit(),
                    axes,
                    (east, north) -> between(scales, (east - centre.x) / reachM, (north - centre.y) / reachM));
        }
        AffineTransformation turn = AffineTransformation.rotationInstance(Math.atan2(samples[4][1], samples[4][3]));
        return new SurveyPlane(crs.unit(), axes, at -> turn.transform(tangent.apply(at), new Coordinate()), site, step);
    }

    /** The derivatives of x and then of y, each by the first and the second coordinate. */
    private static double[] slopes(UnaryOperator<Coordinate> function, Coordinate at, double step) {
        double[] slopes = new double[4];
        for (int axis = 0; axis < 2; axis++) {
            Coordinate ahead = function.apply(new Coordinate(at.x + (1 - axis) * step, at.y + axis * step));
            Coordinate behind = function.apply(new Coordinate(at.x - (1 - axis) * step, at.y - axis * step));
            slopes[axis] = (ahead.x - behind.x) / (2 * step);
            slopes[2 + axis] = (ahead.y - behind.y) / (2 * step);
        }
        return slopes;
    }

    /** Near a pole, the grid's north may be any way at all. */
    private static PlaneAxes axes(double[] slopes, double latitude) {
        int quarter = Math.floorMod(Math.round(Math.atan2(slopes[0], slopes[2]) / (Math.PI / 2)), 4);
        if (slopes[0] * slopes[3] < slopes[1] * slopes[2]) {
            return new PlaneAxes(List.of("ne", "es", "sw", "wn").get(quarter));
        }
        return quarter == 3 && Math.abs(latitude) < POLAR_LATITUDE ? new PlaneAxes("ws") : PlaneAxes.EAST_NORTH;
    }

    /** The parabolas through three by three values, which lie at −1, 0 and 1. */
    private static double between(double[] values, double x, double y) {
        return parabola(
                parabola(values[0], values[1], values[2], x),
                parabola(values[3], values[4], values[5], x),
                parabola(values[6], values[7], values[8], x),
                y);
    }

    private static double parabola(double before, double middle, double after, double at) {
        return middle + at * (after - before) / 2 + at * at * (after + before - 2 * middle) / 2;
    }

    public Form form() {
        return form;
    }

    /** Where the map's own x and y point. */
    public PlaneAxes axes() {
        return axes;
    }

    public Coordinate metres(Coordinate onMap) {
        return toMetres.apply(onMap);
    }

    public Coordinate onMap(Coordinate metres) {
        return toMap.apply(metres);
    }

    /** The map's own x and y in metres. Degrees have none, and keep the plane's east and north. */
    public Coordinate onMapM(Coordinate metres) {
        if (Double.isNaN(unit)) {
            return metres;
        }
        Coordinate onMap = onMap(metres);
        return new Coordinate(onMap.x * unit, onMap.y * unit);
    }

    /** The length on the plane of a unit length on the ellipsoid. */
    public double scale(double eastM, double northM) {
        return scale.applyAsDouble(eastM, northM);
    }
}
