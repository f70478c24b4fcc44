package org.stillpoint.estimators.sight;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where loci meet. Polar shots, free stations, intersections, arc sections and resections are all this: pairs of loci are
 * crossed, the crossing that fits the others best is taken, and those that agree with it refine it.
 */
final class Section {
    private static final int MOST_PAIRS = 80;
    private static final int MOST_REFINEMENTS = 5;

    /** Loci that cross at a smaller sine than this place a point poorly. */
    private static final double FIRM = 0.1;

    private static final double PARALLEL = 1e-5;

    /** How sure a place is, the surest first. */
    enum Grade {
        /** More loci agree on it than it takes. */
        CONFIRMED,
        PLAIN,
        /** The loci cross at a fine angle, or some contradict it. */
        DOUBTFUL,
        /** A second place fits as well. */
        TWOFOLD,
        NONE
    }

    /**
     * A place, and how it fits.
     *
     * @param firmness about the sine of the angle at which the agreeing loci cross
     */
    record Place(double x, double y, double cost, int agreeing, double firmness) {}

    private static final Place NOWHERE = new Place(Double.NaN, Double.NaN, Double.POSITIVE_INFINITY, 0, 0);

    Place best = NOWHERE;
    Place rival = NOWHERE;

    private final List<Locus> loci;
    private final Locus.Probe probe = new Locus.Probe();

    Section(List<Locus> loci) {
        this.loci = loci;
    }

    Grade solve() {
        search();
        if (best.agreeing() < 2 || best.firmness() < PARALLEL) {
            return Grade.NONE;
        }
        loci.get(0).probe(best.x(), best.y(), probe);
        boolean apart = Math.hypot(rival.x() - best.x(), rival.y() - best.y())
                > Math.min(10 * probe.usualMm(), 2 * Tolerance.grossMm(probe.lengthMm, 0));
        if (apart && rival.cost() < best.cost() + Tolerance.DECISIVE) {
            return Grade.TWOFOLD;
        }
        int against = loci.size() - best.agreeing();
        if (best.firmness() < FIRM) {
            return Grade.DOUBTFUL;
        }
        // A rival that misses only slightly may yet win, once more neighbours are placed.
        return best.agreeing() > 2 + against && !(apart && rival.agreeing() >= best.agreeing())
                ? Grade.CONFIRMED
                : against == 0 ? Grade.PLAIN : Grade.DOUBTFUL;
    }

    /** Any second place that fits all loci is the other crossing of the best pair. */
    private void search() {
        double least = Double.POSITIVE_INFINITY;
        int pairs = 0;
        boolean found = false;
        for (int gap = 1; gap < loci.size() && !found; gap++) {
            for (int k = 0; k + gap < loci.size() && pairs < MOST_PAIRS && !found; k++, pairs++) {
                List<Place> crossings = crossings(loci.get(k), loci.get(k + gap));
                for (int c = 0; c < crossings.size(); c++) {
                    Place place = crossings.get(c);
                    boolean firm = sine(loci.get(k), loci.get(k + gap), place) > FIRM;
                    double cost = place.cost() + (firm ? 0 : Tolerance.DECISIVE);
                    if (cost < least) {
                        least = cost;
                        best = place;
                        rival = crossings.size() == 2 ? crossings.get(1 - c) : NOWHERE;
                        found = firm && place.agreeing() == loci.size();
                    }
                }
            }
        }
        Place one = refined(best);
        Place other = rival.agreeing() < best.agreeing() ? NOWHERE : refined(rival);
        best = other.cost() < one.cost() - PARALLEL ? other : one;
        rival = other.cost() < one.cost() - PARALLEL ? one : other;
    }

    private double sine(Locus a, Locus b, Place place) {
        a.probe(place.x(), place.y(), probe);
        double east = probe.east;
        double north = probe.north;
        b.probe(place.x(), place.y(), probe);
        return Math.abs(east * probe.north - north * probe.east);
    }

    /** Crosses the more curved locus with the line through both crossings. Circles that just miss each other touch. */
    private List<Place> crossings(Locus first, Locus second) {
        double[] one = first.equation(first.x(), first.y());
        double[] two = second.equation(first.x(), first.y());
        double[] curve = Math.abs(one[0]) >= Math.abs(two[0]) ? one : two;
        double[] line = Math.abs(one[0]) >= Math.abs(two[0]) ? two : one;
        double share = curve[0] == 0 ? 0 : line[0] / curve[0];
        double b = line[1] - share * curve[1];
        double c = line[2] - share * curve[2];
        double norm = Math.sqrt(b * b + c * c);
        double offset = (line[3] - share * curve[3]) / (norm * norm);
        double e = -b * offset;
        double n = -c * offset;
        double linear = ((2 * curve[0] * e + curve[1]) * c - (2 * curve[0] * n + curve[2]) * b) / norm;
        double constant = curve[0] * (e * e + n * n) + curve[1] * e + curve[2] * n + curve[3];
        double squared = linear * linear - 4 * curve[0] * constant;
        double q = -(linear + Math.copySign(Math.sqrt(Math.max(0, squared)), linear)) / 2;
        List<Place> places = new ArrayList<>(2);
        for (double along : squared > 0 ? new double[] {constant / q, q / curve[0]} : new double[] {q / curve[0]}) {
            if (norm > 1e-9 && Math.abs(along) < 100 * Locus.FAR_MM) {
                places.add(at(first.x() + e + along * c / norm, first.y() + n - along * b / norm));
            }
        }
        return places;
    }

    /** How a place fits. */
    Place at(double x, double y) {
        return at(x, y, null);
    }

    /** It adds the agreeing loci's normal equations to the sums: three for the matrix and two for its right side. */
    private Place at(double x, double y, double @Nullable [] sums) {
        double cost = 0;
        int agreeing = 0;
        double ee = 0;
        double en = 0;
        double nn = 0;
        for (Locus locus : loci) {
            locus.probe(x, y, probe);
            double usualMm = probe.usualMm();
            cost += Tolerance.cost(probe.missMm, usualMm);
            if (probe.agrees()) {
                agreeing++;
                ee += probe.east * probe.east;
                en += probe.east * probe.north;
                nn += probe.north * probe.north;
                if (sums != null) {
                    double weight = 1 / (9 * usualMm * usualMm + probe.missMm * probe.missMm);
                    sums[0] += weight * probe.east * probe.east;
                    sums[1] += weight * probe.east * probe.north;
                    sums[2] += weight * probe.north * probe.north;
                    sums[3] -= weight * probe.east * probe.missMm;
                    sums[4] -= weight * probe.north * probe.missMm;
                }
            }
        }
        return new Place(x, y, cost, agreeing, 2 * Math.sqrt(Math.max(0, ee * nn - en * en)) / Math.max(1, ee + nn));
    }

    Place refined(Place start) {
        if (start.agreeing() < 3 || start.firmness() < PARALLEL) {
            return start;
        }
        double x = start.x();
        double y = start.y();
        Place place = start;
        for (int step = 0; step < MOST_REFINEMENTS; step++) {
            double[] sums = new double[5];
            place = at(x, y, sums);
            double determinant = sums[0] * sums[2] - sums[1] * sums[1];
            double east = (sums[2] * sums[3] - sums[1] * sums[4]) / determinant;
            double north = (sums[0] * sums[4] - sums[1] * sums[3]) / determinant;
            if (!(Math.abs(east) + Math.abs(north) > 0.1)) {
                break;
            }
            x += east;
            y += north;
        }
        return place.agreeing() >= start.agreeing() ? place : start;
    }
}
