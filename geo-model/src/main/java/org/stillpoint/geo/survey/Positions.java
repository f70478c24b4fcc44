package org.stillpoint.geo.survey;

import java.util.function.IntUnaryOperator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.geo.crs.Crs;
import org.stillpoint.geo.crs.LocalPlane;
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
    private final Envelope extent = new Envelope();
    private final Lazy<LocalPlane> plane;

    Positions(Fields fields) {
        Table table = fields.table();
        xyz = new double[3 * table.size()];
        boolean tabular = !table.shapes().present() && (fields.has(Field.X) || fields.has(Field.Y));
        Cells x = tabular ? fields.required(Field.X) : null;
        Cells y = tabular ? fields.required(Field.Y) : null;
        Cells z = fields.optional(Field.Z);
        boolean degrees = x != null && Header.of(x.name()).name().startsWith("lon");
        crs = degrees && table.crs().missing() ? Crs.WGS84 : table.crs();
        double unit = x == null || degrees ? 1 : Header.of(x.name()).metres().orElse(crs.unit()) / crs.unit();
        boolean unitless = Header.of(z.name()).unit().isEmpty();
        double verticalUnit = crs.verticalUnit();
        boolean geographic = crs.geographic();
        for (int row = 0; row < table.size(); row++) {
            Coordinate at = x != null && y != null
                    ? new Coordinate(x.number(row) * unit, y.number(row) * unit)
                    : vertex(table, row);
            if (Double.isNaN(at.x) != Double.isNaN(at.y) || Math.abs(at.x) + Math.abs(at.y) > 1e10) {
                throw table.fault(row, "the point needs both x and y, or neither.");
            } else if (geographic && (Math.abs(at.x) > 400 || Math.abs(at.y) > 100)) {
                throw table.fault(
                        row,
                        at.x + ", " + at.y + " is no longitude and latitude, as " + crs.label()
                                + " needs. Correct the layer's system, or set the option crs.");
            }
            double height = z.number(row) * (unitless ? verticalUnit : 1);
            xyz[3 * row] = at.x;
            xyz[3 * row + 1] = at.y;
            xyz[3 * row + 2] = Double.isNaN(height) ? at.getZ() * verticalUnit : height;
            if (has(row)) {
                extent.expandToInclude(at);
            }
        }
        plane = new Lazy<>(() -> new LocalPlane(crs, any() ? extent.centre() : new Coordinate(0, 0)));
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
