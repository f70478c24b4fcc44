package org.stillpoint.estimators.sight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The legs' bearings, up to one unknown turn for each sheaf.
 *
 * <p>A set of directions is a bundle of rays, and so is an angle, and all azimuths and vectors together. Bundles that share a
 * leg form a sheaf. Orientations thus pass from set to set without any coordinates, whose errors would feed back into them and
 * grow from row to row of a large network.
 */
final class Sheaves {
    /** The sheaf whose bearings count from north. */
    static final int NORTH = 0;

    static final double CIRCLE = 2 * Math.PI;

    final int count;
    private final Legs legs;
    private final int[] ofSet;
    private final int[] ofAngle;
    private final Offsets orientations;
    private final int[] legCounts;

    /** For each station, the bundle of its first set; 0 for other points. */
    private final int[] circles;

    private int bundles = 1;

    /** A leg's bearing as one bundle has it. */
    private record Ray(int bundle, double reading, double sigma) {}

    Sheaves(Legs legs, int points) {
        this.legs = legs;
        ofSet = new int[legs.rows.sets()];
        ofAngle = new int[legs.rows.count()];
        circles = new int[points];
        for (int leg = 0; leg < legs.count; leg++) {
            legs.forEach(leg, this::number);
        }
        count = bundles;
        orientations = new Offsets(count, CIRCLE);
        int[] firstBundles = new int[legs.count];
        for (int leg = 0; leg < legs.count; leg++) {
            List<Ray> rays = rays(leg);
            firstBundles[leg] = rays.isEmpty() ? Sight.NONE : rays.get(0).bundle();
            for (int k = 1; k < rays.size(); k++) {
                for (Ray earlier : rays.subList(Math.max(0, k - 2), k)) {
                    Ray ray = rays.get(k);
                    orientations.add(earlier.bundle(), ray.bundle(), earlier.reading() - ray.reading(), tolerance(ray));
                }
            }
        }
        orientations.solve();
        legCounts = new int[count];
        Arrays.stream(firstBundles).filter(bundle -> bundle >= 0).forEach(k -> legCounts[orientations.groups[k]]++);
    }

    private static double tolerance(Ray ray) {
        return Tolerance.GROSS + 10 * ray.sigma();
    }

    private void number(int entry) {
        if (legs.kind(entry) == SightKind.DIRECTION && ofSet[legs.rows.back[entry / 2]] == 0) {
            int station = legs.station(entry);
            circles[station] = circles[station] == 0 ? bundles : circles[station];
            ofSet[legs.rows.back[entry / 2]] = bundles++;
        } else if (legs.kind(entry) == SightKind.ANGLE && ofAngle[entry / 2] == 0) {
            ofAngle[entry / 2] = bundles++;
        }
    }

    private List<Ray> rays(int leg) {
        List<Ray> rays = new ArrayList<>();
        if (legs.plumb(leg)) {
            return rays;
        }
        legs.forEach(leg, entry -> {
            SightKind kind = legs.kind(entry);
            if (kind.angular() && kind != SightKind.ZENITH) {
                int bundle = kind == SightKind.DIRECTION ? ofSet[legs.rows.back[entry / 2]] : ofAngle[entry / 2];
                rays.add(new Ray(bundle, legs.value(entry) + (legs.sign(entry) > 0 ? 0 : Math.PI), legs.sigma(entry)));
            }
        });
        int east = legs.first(leg, SightKind.EAST_STEP);
        int north = legs.first(leg, SightKind.NORTH_STEP);
        if (east != Sight.NONE && north != Sight.NONE) {
            rays.add(new Ray(
                    NORTH,
                    Math.atan2(legs.sign(east) * legs.value(east), legs.sign(north) * legs.value(north)),
                    legs.sigma(east) / Math.max(1, Math.hypot(legs.value(east), legs.value(north)))));
        }
        return rays;
    }

    /**
     * Casts a leg's bearings as votes, with their largest sigma into the array.
     *
     * @return its sheaf; {@link Sight#NONE} if it has none, or is alone in it
     */
    int bearings(int leg, Votes votes, double[] sigma) {
        int sheaf = Sight.NONE;
        for (Ray ray : rays(leg)) {
            int own = orientations.groups[ray.bundle()];
            if (own == NORTH || legCounts[own] > 1) {
                sheaf = own;
                votes.add(ray.reading() + orientations.values[ray.bundle()], tolerance(ray));
                sigma[0] = Math.max(sigma[0], ray.sigma());
            }
        }
        return sheaf;
    }

    boolean station(int point) {
        return circles[point] > 0;
    }

    int sheafAt(int station) {
        return orientations.groups[circles[station]];
    }

    /** The bearing, in its sheaf, of the zero of a station's circle. */
    double zeroAt(int station) {
        return orientations.values[circles[station]];
    }
}
