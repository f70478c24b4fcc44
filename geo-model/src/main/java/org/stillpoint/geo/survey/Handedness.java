package org.stillpoint.geo.survey;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.estimators.sight.SightKind;
import org.stillpoint.geo.field.FieldMapping;

/** Refuses points that are the mirror image of what the directions show, as they are where x points north. */
final class Handedness {
    private static final int ENOUGH = 200;

    /** Triangles whose sine is smaller could turn over through rough coordinates. */
    private static final double OPEN = 0.15;

    private final double[] givenMm;
    private final int dimension;
    private int agreeing;
    private int mirrored;

    private Handedness(double[] givenMm, int dimension) {
        this.givenMm = givenMm;
        this.dimension = dimension;
    }

    static void check(Shots shots, Sets sets, double[] givenMm, int dimension) {
        Handedness votes = new Handedness(givenMm, dimension);
        for (int k = 0; k < sets.members.size() && votes.agreeing + votes.mirrored < ENOUGH; k++) {
            votes.count(shots, sets.members.get(k));
        }
        if (votes.mirrored >= 2 && votes.mirrored > 9 * votes.agreeing) {
            throw new BadInputException(
                            "points",
                            "The points are the mirror image of what the angles show. If their x points north, set the option fields to"
                                    + " x=y,y=x, or call the columns northing and easting. Angles must count clockwise.")
                    .offering(Remedy.of("x points north, and y east", FieldMapping.OPTION, "x=y,y=x"));
        }
    }

    private @Nullable Coordinate given(int point) {
        return point < 0 || Double.isNaN(givenMm[point * dimension])
                ? null
                : new Coordinate(givenMm[point * dimension], givenMm[point * dimension + 1]);
    }

    /** A corner of a triangle, where the table of points puts it and where the instrument saw it. */
    private record Corner(Coordinate given, Coordinate seen) {}

    private void count(Shots shots, int[] rows) {
        Coordinate station = given(shots.from[rows[0]]);
        Map<Integer, Corner> corners = new LinkedHashMap<>();
        for (int row : rows) {
            Coordinate target = given(shots.to(row));
            if (target == null || shots.asGiven(row)) {
                continue;
            }
            double lengthMm = station != null ? station.distance(target) : shots.levelMm(row);
            Coordinate back =
                    given(shots.back(shots.has(SightKind.ANGLE, row) ? SightKind.ANGLE : SightKind.DIRECTION, row));
            if (station != null && back != null) {
                vote(
                        new Corner(station, new Coordinate()),
                        new Corner(back, polar(0, station.distance(back))),
                        new Corner(target, polar(shots.value(SightKind.ANGLE, row), lengthMm)));
            } else if (shots.has(SightKind.DIRECTION, row)
                    && lengthMm > 0
                    && shots.round.text(row).equals(shots.round.text(rows[0]))) {
                corners.putIfAbsent(
                        shots.to(row), new Corner(target, polar(shots.turned(SightKind.DIRECTION, row), lengthMm)));
            }
        }
        List<Corner> seen = new ArrayList<>(corners.values());
        if (station != null) {
            seen.add(0, new Corner(station, new Coordinate()));
        }
        for (int k = 2; k < seen.size(); k++) {
            vote(seen.get(0), seen.get(k - 1), seen.get(k));
        }
    }

    private static Coordinate polar(double angle, double length) {
        return new Coordinate(length * Math.sin(angle / 1e6), length * Math.cos(angle / 1e6));
    }

    private void vote(Corner a, Corner b, Corner c) {
        double given = sine(a.given, b.given, c.given);
        double seen = sine(a.seen, b.seen, c.seen);
        if (Math.abs(given) > OPEN) {
            agreeing += Math.abs(seen - given) < OPEN / 2 ? 1 : 0;
            mirrored += Math.abs(seen + given) < OPEN / 2 ? 1 : 0;
        }
    }

    private static double sine(Coordinate a, Coordinate b, Coordinate c) {
        return ((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)) / (a.distance(b) * a.distance(c));
    }
}
