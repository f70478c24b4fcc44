package org.stillpoint.estimators.sight;

import java.util.Arrays;
import java.util.BitSet;
import org.stillpoint.estimators.sparse.Groups;

/**
 * The network in plan. A tie is a leg with its horizontal length, its bearing in a sheaf, or both. A leg whose observations
 * contradict each other makes two ties.
 */
final class Ties {
    /** The sigma of a slope distance that stands in for a horizontal one, as a share of it. */
    private static final double MAKESHIFT = 0.03;

    final Sheaves sheaves;
    final int[] leg;

    /** NaN where there is none. */
    final double[] lengthMm;

    final double[] lengthSigmaMm;

    /** {@link Sight#NONE} where there is no bearing. */
    final int[] sheaf;

    final double[] bearingSigma;

    /** The ties whose ends lie one above the other. */
    final BitSet plumb = new BitSet();

    /** The ties at each point. An item is twice a tie, plus 1 at its higher end. */
    final Groups atPoints;

    int count;

    /** Whether some slope distance had to stand in for a horizontal one. */
    boolean makeshift;

    private final Legs legs;
    private final double[] bearing;
    private final Votes lengths = new Votes(0);
    private double sigmaMm;

    Ties(Legs legs, Sheaves sheaves, Heights heights, int points) {
        this.legs = legs;
        this.sheaves = sheaves;
        leg = new int[2 * legs.count];
        lengthMm = new double[leg.length];
        lengthSigmaMm = new double[leg.length];
        sheaf = new int[leg.length];
        bearing = new double[leg.length];
        bearingSigma = new double[leg.length];
        Votes bearings = new Votes(Sheaves.CIRCLE);
        for (int next = 0; next < legs.count; next++) {
            double[] sigma = {0};
            int own = sheaves.bearings(next, bearings, sigma);
            measure(next, heights);
            for (int k = 0; k < 2 && lengths.count() + bearings.count() > 0; k++, count++) {
                leg[count] = next;
                lengthMm[count] = lengths.winner();
                lengthSigmaMm[count] = sigmaMm;
                sheaf[count] = bearings.count() > 0 ? own : Sight.NONE;
                bearing[count] = bearings.winner();
                bearingSigma[count] = sigma[0];
                plumb.set(count, legs.plumb(next));
                lengths.remove(lengthMm[count]);
                bearings.remove(bearing[count]);
            }
            lengths.clear();
            bearings.clear();
        }
        atPoints = new Groups(points, 2 * count, item -> across(item ^ 1));
    }

    private void measure(int own, Heights heights) {
        sigmaMm = 0;
        legs.forEach(own, entry -> {
            if (legs.kind(entry) == SightKind.DISTANCE) {
                vote(legs.value(entry), legs.sigma(entry));
            } else if (legs.kind(entry) == SightKind.ZENITH && legs.has(own, SightKind.SLOPE)) {
                double slantMm = legs.slantMm(own, entry);
                vote(
                        slantMm * Math.sin(legs.flatZenith(entry, slantMm)),
                        legs.sigma(legs.first(own, SightKind.SLOPE)) + slantMm * legs.sigma(entry));
            }
        });
        int east = legs.first(own, SightKind.EAST_STEP);
        int north = legs.first(own, SightKind.NORTH_STEP);
        if (east != Sight.NONE && north != Sight.NONE) {
            vote(Math.hypot(legs.value(east), legs.value(north)), legs.sigma(east));
        }
        if (lengths.count() == 0 && legs.has(own, SightKind.SLOPE)) {
            level(legs.first(own, SightKind.SLOPE), heights, own);
        }
    }

    private void level(int slope, Heights heights, int own) {
        double slopeMm = legs.value(slope);
        double riseMm = heights.riseMm(legs.low[own], legs.high[own]);
        double upMm = Double.isFinite(riseMm) ? legs.sign(slope) * riseMm + legs.liftMm(slope) : 0;
        double levelMm = Math.sqrt(Math.max(1e-4 * slopeMm * slopeMm, slopeMm * slopeMm - upMm * upMm));
        boolean joined = heights.joined(legs.low[own], legs.high[own]);
        makeshift |= !joined;
        vote(levelMm, joined ? 2 * legs.sigma(slope) * slopeMm / Math.max(1, levelMm) : MAKESHIFT * slopeMm);
    }

    private void vote(double valueMm, double ownSigmaMm) {
        lengths.add(valueMm, Tolerance.grossMm(Math.abs(valueMm), ownSigmaMm));
        sigmaMm = Math.max(sigmaMm, ownSigmaMm);
    }

    /** The other end of an item. */
    int across(int item) {
        return item % 2 == 0 ? legs.high[leg[item / 2]] : legs.low[leg[item / 2]];
    }

    /** The bearing from an item's own end to the other, in its sheaf. */
    double bearing(int item) {
        return bearing[item / 2] + (item % 2) * Math.PI;
    }

    boolean measured(int tie) {
        return lengthMm[tie] > 0 && !plumb.get(tie);
    }

    /** A length for a sight that has none. */
    double typicalMm() {
        return Arrays.stream(lengthMm, 0, count).filter(mm -> mm > 0).average().orElse(1e5);
    }
}
