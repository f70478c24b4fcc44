package org.stillpoint.geo.survey;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.geo.crs.Crs;
import org.stillpoint.geo.crs.CrsChoices;
import org.stillpoint.geo.crs.Ellipsoid;
import org.stillpoint.geo.crs.LocalPlane;
import org.stillpoint.geo.crs.PlaneAxes;
import org.stillpoint.geo.field.Cells;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.field.Header;
import org.stillpoint.geo.table.Shapes;
import org.stillpoint.geo.table.Table;

/** Where the points are: from the layer's geometry, or else from its x, y and z fields. */
public final class Positions {
    private final double[] xyz;
    private final Crs crs;

    /** NaN unless the coordinates were given as longitude and latitude. */
    private final double degreesPerUnit;

    private final Envelope extent = new Envelope();
    private final Lazy<LocalPlane> plane;
    private final Lazy<UnaryOperator<Geometry>> toDegrees;
    /** The coordinates as given, if they are Earth-centred; else empty. */
    private final double[] centred;

    Positions(Fields fields) {
        Table table = fields.table();
        xyz = new double[3 * table.size()];
        boolean tabular = !table.shapes().present() && (fields.has(Field.X) || fields.has(Field.Y));
        Cells x = tabular ? fields.required(Field.X) : null;
        Cells y = tabular ? fields.required(Field.Y) : null;
        Cells z = fields.optional(Field.Z);
        boolean degrees = x != null && Header.of(x.name()).name().startsWith("lon");
        Crs given = degrees && table.crs().missing() ? Crs.WGS84 : table.crs();
        boolean geographic = given.geographic();
        boolean asWritten = degrees || geographic;
        double unitX = x == null || asWritten ? 1 : Header.of(x.name()).metres().orElse(given.unit()) / given.unit();
        double unitY =
                y == null || asWritten ? 1 : Header.of(y.name()).metres().orElse(unitX * given.unit()) / given.unit();
        boolean unitless = Header.of(z.name()).unit().isEmpty();
        double verticalUnit = given.verticalUnit();
        for (int row = 0; row < table.size(); row++) {
            Coordinate at = x != null && y != null
                    ? new Coordinate(x.number(row) * unitX, y.number(row) * unitY)
                    : vertex(table, row);
            if (Double.isNaN(at.x) != Double.isNaN(at.y) || Math.abs(at.x) + Math.abs(at.y) > 1e10) {
                throw table.fault(row, "the point needs both x and y, or neither.");
            } else if (geographic && (Math.abs(at.x) > 400 || Math.abs(at.y) > 100)) {
                throw table.fault(
                                row,
                                at.x + ", " + at.y + " is no longitude and latitude, as " + given.label()
                                        + " needs. Correct the layer's system, or set the option crs.")
                        .offering(CrsChoices.LOCAL);
            }
            double height = z.number(row) * (unitless ? verticalUnit : 1);
            xyz[3 * row] = at.x;
            xyz[3 * row + 1] = at.y;
            xyz[3 * row + 2] = Double.isNaN(height) ? at.getZ() * verticalUnit : height;
        }
        int[] placed = IntStream.range(0, table.size()).filter(this::has).toArray();
        boolean onEarth = given.geocentric()
                || (given.missing()
                        && placed.length > 0
                        && Arrays.stream(placed).allMatch(point -> Ellipsoid.onSurface(Blocks.slice(xyz, point, 3))));
        centred = onEarth ? xyz.clone() : new double[0];
        Crs shown = onEarth ? Crs.WGS84 : given;
        crs = shown;
        degreesPerUnit = geographic ? Math.toDegrees(given.unit()) : Double.NaN;
        for (int row : placed) {
            if (onEarth) {
                if (Double.isNaN(zM(row))) {
                    throw table.fault(row, "Earth-centred coordinates need z too.");
                }
                Coordinate place = Ellipsoid.geographic(Blocks.slice(centred, row, 3));
                System.arraycopy(new double[] {place.x, place.y, place.getZ()}, 0, xyz, 3 * row, 3);
            }
            extent.expandToInclude(at(row));
        }
        plane = new Lazy<>(() -> new LocalPlane(shown, centre()));
        toDegrees = new Lazy<>(() -> shown.conversionTo(Crs.WGS84));
    }

    private Positions(Positions given, double[] xyz, PlaneAxes axes, Crs otherwise) {
        this.xyz = xyz;
        crs = given.any() ? given.crs : otherwise;
        degreesPerUnit = given.any() ? given.degreesPerUnit : otherwise.geographic() ? 1 : Double.NaN;
        centred = new double[0];
        IntStream.range(0, xyz.length / 3).filter(this::has).forEach(point -> extent.expandToInclude(at(point)));
        plane = new Lazy<>(() -> new LocalPlane(crs, centre()).on(axes));
        toDegrees = new Lazy<>(() -> crs.conversionTo(Crs.WGS84));
    }

    /** The same for so many points, of which those without a position get the one on offer, with its height in metres. */
    Positions completed(int count, PlaneAxes axes, IntFunction<@Nullable Coordinate> offer) {
        return new Positions(this, filled(count, offer), axes, Crs.LOCAL);
    }

    /** The same with Earth-centred coordinates on offer. If no point had a position, the map is in degrees. */
    Positions completedOnEarth(int count, IntFunction<double @Nullable []> offerM) {
        UnaryOperator<Geometry> toMap = Crs.WGS84.conversionTo(any() ? crs : Crs.WGS84);
        double[] all = filled(count, point -> {
            double[] centredM = offerM.apply(point);
            if (centredM == null) {
                return null;
            }
            Coordinate degrees = Ellipsoid.geographic(centredM);
            Coordinate place = toMap.apply(Shapes.FACTORY.createPoint(new Coordinate(degrees.x, degrees.y)))
                    .getCoordinate();
            return new Coordinate(place.x, place.y, degrees.getZ());
        });
        return new Positions(this, all, PlaneAxes.EAST_NORTH, Crs.WGS84);
    }

    private double[] filled(int count, IntFunction<@Nullable Coordinate> offer) {
        double[] all = Arrays.copyOf(xyz, 3 * count);
        Arrays.fill(all, xyz.length, all.length, Double.NaN);
        for (int point = 0; point < count; point++) {
            Coordinate place = has(point) ? null : offer.apply(point);
            if (place != null) {
                all[3 * point] = place.x;
                all[3 * point + 1] = place.y;
                all[3 * point + 2] = Double.isNaN(zM(point)) ? place.getZ() : zM(point);
            }
        }
        return all;
    }

    Envelope extent() {
        return extent.copy();
    }

    private static Coordinate vertex(Table table, int row) {
        Geometry geometry = table.shapes().at(row);
        if (geometry == null) {
            return new Coordinate(Double.NaN, Double.NaN);
        } else if (geometry.getNumPoints() != 1) {
            throw table.fault(
                    row,
                    "a controlled point must be a single point, not a " + geometry.getGeometryType() + " of "
                            + geometry.getNumPoints() + " vertices.");
        }
        return geometry.getCoordinate();
    }

    public Crs crs() {
        return crs;
    }

    public boolean any() {
        return !extent.isNull();
    }

    public boolean has(int point) {
        return 3 * point < xyz.length && !Double.isNaN(xyz[3 * point]);
    }

    /** The map position of a point that has one. */
    public Coordinate at(int point) {
        return new Coordinate(xyz[3 * point], xyz[3 * point + 1]);
    }

    /** The third coordinate in metres, or NaN. */
    public double zM(int point) {
        return 3 * point < xyz.length ? xyz[3 * point + 2] : Double.NaN;
    }

    public Coordinate centre() {
        return any() ? extent.centre() : new Coordinate(0, 0);
    }

    /** A point's x and y on the local plane, and 0. NaN if it has no position. */
    public double[] metres(int point) {
        Coordinate local = has(point) ? plane().metres(at(point)) : new Coordinate(Double.NaN, Double.NaN);
        return new double[] {local.x, local.y, 0};
    }

    public double distanceM(int a, int b) {
        double[] start = metres(Math.max(0, a));
        double[] end = metres(b);
        return a < 0 ? Double.NaN : Math.hypot(end[0] - start[0], end[1] - start[1]);
    }

    Coordinate degrees(Coordinate onMap) {
        return toDegrees.get().apply(Shapes.FACTORY.createPoint(onMap)).getCoordinate();
    }

    /** Earth-centred coordinates: as given, or else from the map position and z, taken as a height above the ellipsoid. */
    public double[] geocentricM(int point) {
        if (centred.length > 0) {
            return Blocks.slice(centred, point, 3);
        }
        Coordinate place = degrees(at(point));
        return Ellipsoid.geocentric(new Coordinate(place.x, place.y, zM(point)));
    }

    /** The way from one position to another close by, in metres east, north and up. Up is NaN without both heights. */
    double[] shiftM(int from, int to) {
        if (centred.length > 0) {
            return eastNorthUp(at(from), geocentricM(from), geocentricM(to));
        }
        double riseM = zM(to) - zM(from);
        if (Double.isNaN(degreesPerUnit)) {
            double[] start = metres(from);
            double[] end = metres(to);
            return new double[] {end[0] - start[0], end[1] - start[1], riseM};
        }
        IntFunction<Coordinate> level =
                point -> new Coordinate(at(point).x * degreesPerUnit, at(point).y * degreesPerUnit, zM(from));
        double[] shift = eastNorthUp(
                level.apply(from), Ellipsoid.geocentric(level.apply(from)), Ellipsoid.geocentric(level.apply(to)));
        shift[2] = riseM;
        return shift;
    }

    private static double[] eastNorthUp(Coordinate degrees, double[] start, double[] end) {
        return Blocks.times(
                Ellipsoid.eastNorthUp(degrees), new double[] {end[0] - start[0], end[1] - start[1], end[2] - start[2]});
    }

    /** A covariance on the axes of the coordinates as given, turned to a point's east, north and up. */
    double[] localCovariance(int point, double[] covariance) {
        return centred.length > 0 ? Blocks.rotated(covariance, Ellipsoid.eastNorthUp(at(point))) : covariance;
    }

    /** The Earth-centred matrix that multiplies a point's east, north and up each by its factor. */
    double[] alongLocalAxes(int point, IntToDoubleFunction factor) {
        double[] axes = Ellipsoid.eastNorthUp(degrees(at(point)));
        double[] matrix = new double[9];
        Arrays.setAll(
                matrix,
                k -> IntStream.range(0, 3)
                        .mapToDouble(
                                axis -> axes[3 * axis + k / 3] * axes[3 * axis + k % 3] * factor.applyAsDouble(axis))
                        .sum());
        return matrix;
    }

    public LocalPlane plane() {
        return plane.get();
    }

    /** The longer side of the points' bounding box, in metres. */
    public double spanM() {
        return Math.max(extent.getWidth() / plane().unitsPerMetreX(), extent.getHeight() / plane().unitsPerMetreY());
    }

    /** Point geometry for a layer whose rows stand for the given points. */
    public Shapes points(IntUnaryOperator pointOfRow) {
        return !any()
                ? Shapes.NONE
                : new Shapes(Shapes.Kind.POINT, row -> {
                    int point = pointOfRow.applyAsInt(row);
                    return has(point) ? Shapes.FACTORY.createPoint(at(point)) : null;
                });
    }

    /** Straight lines for a layer whose rows stand for pairs of points. */
    public Shapes lines(IntUnaryOperator from, IntUnaryOperator to) {
        return !any()
                ? Shapes.NONE
                : new Shapes(Shapes.Kind.LINE, row -> {
                    int a = from.applyAsInt(row);
                    int b = to.applyAsInt(row);
                    return a >= 0 && has(a) && has(b) ? Shapes.line(at(a), at(b)) : null;
                });
    }
}
