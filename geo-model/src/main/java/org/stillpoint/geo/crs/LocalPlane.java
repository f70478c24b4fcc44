package org.stillpoint.geo.crs;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.geo.table.Shapes;

/**
 * Map coordinates as true metres on a plane at the site.
 *
 * <p>Grids keep their axes and are only converted to metres. Degrees, and Mercator maps, whose scale is far from 1, go
 * onto the tangent plane with x east and y north.
 */
public final class LocalPlane {
    private static final Pattern MERCATOR = Pattern.compile("(?i)(PROJECTION|METHOD)\\[\"(Mercator|Popular)");

    private final UnaryOperator<Coordinate> toMetres;
    private final double unitsPerMetreX;
    private final double unitsPerMetreY;
    private final PlaneAxes axes;

    public LocalPlane(Crs crs, Coordinate site) {
        axes = PlaneAxes.EAST_NORTH;
        double unit = crs.unit();
        if (crs.geographic()) {
            toMetres = tangent(site, at -> new Coordinate(Math.toDegrees(at.x * unit), Math.toDegrees(at.y * unit)));
        } else if (MERCATOR.matcher(crs.definition()).find()) {
            UnaryOperator<Geometry> conversion = crs.conversionTo(Crs.WGS84);
            toMetres = tangent(
                    site,
                    at -> conversion
                            .apply(Shapes.FACTORY.createPoint(new Coordinate(at.x, at.y)))
                            .getCoordinate());
        } else {
            toMetres = at -> new Coordinate(at.x * unit, at.y * unit);
        }
        double step = crs.geographic() ? 1.0 / 8192 : 1;
        Coordinate centre = toMetres.apply(site);
        unitsPerMetreX = step / centre.distance(toMetres.apply(new Coordinate(site.x + step, site.y)));
        unitsPerMetreY = step / centre.distance(toMetres.apply(new Coordinate(site.x, site.y + step)));
    }

    private LocalPlane(LocalPlane plain, PlaneAxes axes) {
        toMetres = plain.toMetres.andThen(axes::eastNorth)::apply;
        unitsPerMetreX = plain.unitsPerMetreX;
        unitsPerMetreY = plain.unitsPerMetreY;
        this.axes = axes;
    }

    /** The same for a grid whose x and y point so, with its metres turned to east and north. */
    public LocalPlane on(PlaneAxes gridAxes) {
        return new LocalPlane(this, gridAxes);
    }

    private static UnaryOperator<Coordinate> tangent(Coordinate site, UnaryOperator<Coordinate> toDegrees) {
        double[] origin = Ellipsoid.geocentric(toDegrees.apply(site));
        double[] rotation = Ellipsoid.eastNorthUp(toDegrees.apply(site));
        return at -> {
            double[] offset = Ellipsoid.geocentric(toDegrees.apply(at));
            Arrays.setAll(offset, k -> offset[k] - origin[k]);
            double[] local = Blocks.times(rotation, offset);
            return new Coordinate(local[0], local[1]);
        };
    }

    public Coordinate metres(Coordinate onMap) {
        return toMetres.apply(onMap);
    }

    public double unitsPerMetreX() {
        return unitsPerMetreX;
    }

    public double unitsPerMetreY() {
        return unitsPerMetreY;
    }

    /** The map position that lies so many metres east and north of another. */
    public Coordinate offset(Coordinate onMap, double eastM, double northM) {
        Coordinate step = axes.own(new Coordinate(eastM, northM));
        return new Coordinate(onMap.x + step.x * unitsPerMetreX, onMap.y + step.y * unitsPerMetreY);
    }
}
