package org.stillpoint.geo.crs;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.geometry.jts.JTS;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.cs.DefaultEllipsoidalCS;
import org.locationtech.jts.geom.Coordinate;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.network.Blocks;
import si.uom.SI;

/** Map positions as places on the system's own ellipsoid. No datum is shifted, as that would change their scale. */
final class Ground {
    private final Crs crs;
    private final MathTransform toDegrees;
    private final double axisM;
    private final double eccentricitySquared;

    Ground(Crs crs) {
        this.crs = crs;
        CoordinateReferenceSystem whole = crs.system();
        CoordinateReferenceSystem system = Objects.requireNonNullElse(CRS.getHorizontalCRS(whole), whole);
        if (!((system instanceof ProjectedCRS grid ? grid.getBaseCRS() : system) instanceof GeographicCRS base)) {
            throw unusable("it is neither a projection nor longitude and latitude");
        }
        var ellipsoid = base.getDatum().getEllipsoid();
        axisM = ellipsoid.getAxisUnit().getConverterTo(SI.METRE).convert(ellipsoid.getSemiMajorAxis());
        eccentricitySquared = 1 - Math.pow(ellipsoid.getSemiMinorAxis() / ellipsoid.getSemiMajorAxis(), 2);
        try {
            toDegrees = CRS.findMathTransform(
                    system,
                    new DefaultGeographicCRS("Degrees", base.getDatum(), DefaultEllipsoidalCS.GEODETIC_2D),
                    true);
        } catch (FactoryException e) {
            throw unusable(String.valueOf(e.getMessage()));
        }
    }

    private BadInputException unusable(String why) {
        return new BadInputException(
                        "crs",
                        "Distances can't be reduced to " + crs.label() + ": " + why
                                + ". Correct the points' system, or set the option crs to local.")
                .offering(CrsChoices.LOCAL);
    }

    Coordinate degrees(Coordinate onMap) {
        try {
            Coordinate degrees = JTS.transform(new Coordinate(onMap.x, onMap.y), null, toDegrees);
            if (Double.isFinite(degrees.x + degrees.y)) {
                return new Coordinate(degrees.x, degrees.y);
            }
        } catch (TransformException e) {
            throw unusable("the points lie outside its area");
        }
        throw unusable("the points lie outside its area");
    }

    /** The conformal plane that touches the ellipsoid at a site, in metres east and north of it. */
    UnaryOperator<Coordinate> stereographic(Coordinate site) {
        double[] origin = Ellipsoid.geocentric(degrees(site), axisM, eccentricitySquared);
        double[] rotation = Ellipsoid.eastNorthUp(degrees(site));
        return onMap -> {
            double[] offset = Ellipsoid.geocentric(degrees(onMap), axisM, eccentricitySquared);
            Arrays.setAll(offset, k -> offset[k] - origin[k]);
            double[] local = Blocks.times(rotation, offset);
            double growth = 1 / (1 + local[2] / (2 * axisM));
            return new Coordinate(local[0] * growth, local[1] * growth);
        };
    }
}
