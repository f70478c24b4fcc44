package org.stillpoint.geo.survey;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.stillpoint.estimators.sight.Anchors;
import org.stillpoint.estimators.sight.Earth;
import org.stillpoint.geo.crs.SurveyPlane;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.FieldMapping;
import org.stillpoint.geo.field.Wording;

/** The points' given coordinates on the plane of a network of sights, and what the points say about holding them. */
final class GivenPlaces {
    private static final String AXES = "enu";

    final SurveyPlane plane;
    private final Points points;
    private final int dimension;
    private final double[] givenMm;
    private final BitSet fixed = new BitSet();
    private final BitSet datum = new BitSet();

    /** Without reductions, a grid's coordinates are taken as Cartesian. */
    GivenPlaces(Points points, int dimension, boolean reduced) {
        this.points = points;
        this.dimension = dimension;
        Positions positions = points.positions();
        plane = reduced || positions.crs().geographic()
                ? SurveyPlane.of(positions.crs(), positions.extent())
                : SurveyPlane.local(positions.crs());
        givenMm = new double[points.count() * dimension];
        Arrays.fill(givenMm, Double.NaN);
        List<String> fix = points.texts(Field.FIX);
        List<String> ref = points.texts(Field.REF_AXES);
        // A list of heights for levelling calls them so.
        double[] heightsM = dimension == 3 ? points.numbers(Field.HEIGHT) : new double[0];
        for (int point = 0; point < points.count(); point++) {
            if (positions.has(point)) {
                Coordinate metres = plane.metres(positions.at(point));
                givenMm[point * dimension] = 1000 * metres.x;
                givenMm[point * dimension + 1] = 1000 * metres.y;
            }
            if (dimension == 3) {
                givenMm[3 * point + 2] =
                        1000 * (Double.isNaN(positions.zM(point)) ? heightsM[point] : positions.zM(point));
            }
            hold(point, letters(point, Field.FIX, fix.get(point)), letters(point, Field.REF_AXES, ref.get(point)));
        }
    }

    private String letters(int point, Field field, String cell) {
        String letters = cell.toLowerCase(Locale.ROOT);
        if (!letters.chars().allMatch(letter -> (AXES + " ,").indexOf(letter) >= 0)) {
            throw points.fault(
                            point,
                            field.header() + " '" + Wording.shortened(cell) + "' of point " + points.id(point)
                                    + " must be some of the letters e, n and u. If the column means something else, set the option fields to unused="
                                    + field.header() + ".")
                    .offering(FieldMapping.choice(
                            "The column means something else: leave it out", FieldMapping.UNUSED, field.header()));
        }
        return letters;
    }

    private void hold(int point, String fix, String ref) {
        boolean byRole = fix.isEmpty() && ref.isEmpty();
        for (int axis = 0; axis < dimension; axis++) {
            int entry = point * dimension + axis;
            boolean given = !Double.isNaN(givenMm[entry]);
            boolean lettered = fix.indexOf(AXES.charAt(axis)) >= 0;
            if (lettered && !given) {
                throw points.fault(
                        point,
                        "point " + points.id(point) + " is to be fixed in " + AXES.charAt(axis)
                                + ", but has no such coordinate.");
            }
            fixed.set(entry, byRole ? given && points.roles().fixed.get(point) : lettered);
            datum.set(
                    entry,
                    !fixed.get(entry)
                            && (byRole
                                    ? points.roles().reference.get(point) && (given || !placed(point))
                                    : ref.indexOf(AXES.charAt(axis)) >= 0));
        }
    }

    private boolean placed(int point) {
        return Arrays.stream(givenMm, point * dimension, (point + 1) * dimension)
                .anyMatch(Double::isFinite);
    }

    /** The points that are fixed or of the datum in some coordinate. */
    BitSet held() {
        BitSet held = new BitSet();
        IntStream.concat(fixed.stream(), datum.stream()).forEach(entry -> held.set(entry / dimension));
        return held;
    }

    /** The coordinates of passing points count only where the others are too few to place the network. */
    Anchors anchors(BitSet passing) {
        double[] all = Arrays.copyOf(givenMm, points.count() * dimension);
        Arrays.fill(all, givenMm.length, all.length, Double.NaN);
        for (int axis = 0; axis < dimension; axis++) {
            int along = axis;
            long lasting = IntStream.range(0, points.count())
                    .filter(point -> !passing.get(point) && !Double.isNaN(all[point * dimension + along]))
                    .count();
            if (lasting >= (axis < 2 ? 2 : 1)) {
                passing.stream()
                        .map(point -> point * dimension + along)
                        .filter(entry -> !fixed.get(entry) && !datum.get(entry))
                        .forEach(entry -> all[entry] = Double.NaN);
            }
        }
        return new Anchors(all, (BitSet) fixed.clone(), (BitSet) datum.clone());
    }

    /** The middle of the given heights; NaN without any. */
    double heightM() {
        double[] heightsM = points.numbers(Field.HEIGHT);
        return Pointing.median(IntStream.range(0, points.count())
                .mapToDouble(point -> Double.isNaN(points.positions().zM(point))
                        ? heightsM[point]
                        : points.positions().zM(point))
                .filter(Double::isFinite));
    }

    /** A plane network has no heights of its own, so its lengths come down to the ellipsoid from that of the site. */
    Earth earth(double refraction) {
        boolean mapped = plane.form() != SurveyPlane.Form.LOCAL;
        double heightMm = mapped && dimension == 2 ? 1000 * heightM() : Double.NaN;
        double lowered = Double.isNaN(heightMm) ? 1 : Earth.RADIUS_MM / (Earth.RADIUS_MM + heightMm);
        return new Earth(true, refraction, (east, north) -> lowered * plane.scale(east / 1000, north / 1000), mapped);
    }
}
