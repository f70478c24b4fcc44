package org.stillpoint.geo.survey;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.sight.Sight;
import org.stillpoint.geo.crs.Crs;
import org.stillpoint.geo.crs.Ellipsoid;
import org.stillpoint.geo.crs.SurveyPlane;
import org.stillpoint.geo.table.Shapes;

/** Brings Earth-centred baselines onto the plane of the sights, with heights above the ellipsoid. */
final class CentredVectors {
    private static final double STEP_M = 10;

    private final Positions positions;
    private final SurveyPlane plane;
    private final UnaryOperator<Geometry> toMap;
    private final double siteHeightM;

    CentredVectors(Positions positions, GivenPlaces given) {
        this.positions = positions;
        plane = given.plane;
        toMap = Crs.WGS84.conversionTo(positions.crs());
        siteHeightM = Double.isNaN(given.heightM()) ? 0 : given.heightM();
    }

    /** Of a cluster with the three components of one baseline. */
    Ties.Cluster onPlane(Ties.Cluster vector) {
        Sight first = vector.sights().get(0);
        int sense = positions.has(first.from()) ? 1 : -1;
        int placed = sense > 0 ? first.from() : first.to();
        if (!positions.has(placed)) {
            throw new BadInputException(
                    "beside sights, an Earth-centred baseline needs rough coordinates for one of its ends.");
        }
        Coordinate place = positions.degrees(positions.at(placed));
        double[] startM = Ellipsoid.geocentric(new Coordinate(
                place.x, place.y, Double.isNaN(positions.zM(placed)) ? siteHeightM : positions.zM(placed)));
        double[] endM = new double[3];
        Arrays.setAll(
                endM, axis -> startM[axis] + sense * vector.sights().get(axis).value() / 1000);
        double[] start = planeM(startM);
        double[] end = planeM(endM);
        double[] slopes = new double[9];
        for (int axis = 0; axis < 3; axis++) {
            double[] besideM = endM.clone();
            besideM[axis] += STEP_M;
            double[] beside = planeM(besideM);
            for (int k = 0; k < 3; k++) {
                slopes[3 * k + axis] = (beside[k] - end[k]) / STEP_M;
            }
        }
        return new Ties.Cluster(
                IntStream.range(0, 3)
                        .mapToObj(axis -> new Sight(
                                vector.sights().get(axis).kind(),
                                first.from(),
                                first.to(),
                                Sight.NONE,
                                1000 * sense * (end[axis] - start[axis]),
                                0,
                                first.tag()))
                        .toList(),
                Blocks.rotated(vector.covariance(), slopes));
    }

    private double[] planeM(double[] centredM) {
        Coordinate degrees = Ellipsoid.geographic(centredM);
        Coordinate metres = plane.metres(toMap.apply(Shapes.FACTORY.createPoint(new Coordinate(degrees.x, degrees.y)))
                .getCoordinate());
        return new double[] {metres.x, metres.y, degrees.getZ()};
    }
}
