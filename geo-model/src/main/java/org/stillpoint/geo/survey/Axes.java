package org.stillpoint.geo.survey;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.geo.crs.Ellipsoid;

/** The axes that baselines are given on, and the way from them to east, north and up. */
public final class Axes {
    private static final Remedy AS_LOCAL = Remedy.of("The baselines are east, north and up", "axes", "local");
    private static final double[] IDENTITY = {1, 0, 0, 0, 1, 0, 0, 0, 1};
    /** The share of their length by which baselines may miss their points: room for rough coordinates and grid convergence. */
    private static final double FITS = 0.15;

    private static final double STEEP = 0.3;
    private static final int SAMPLE = 500;

    private final Positions positions;
    private final boolean geocentric;

    /** What dx, dy and dz mean. */
    public enum Choice {
        /** Whichever agrees with the points' coordinates. */
        AUTO,
        /** East, north and up. */
        LOCAL,
        GEOCENTRIC
    }

    Axes(Positions positions, boolean geocentric) {
        this.positions = positions;
        this.geocentric = geocentric;
    }

    /** For vectors that are known to be Earth-centred. Without any position, they can't be turned to east, north and up. */
    static Axes centred(Positions positions) {
        if (positions.any() && !positions.crs().earthBound()) {
            throw new BadInputException(
                    "crs",
                    "The GNSS vectors are Earth-centred, so the points need a coordinate system. Name it with the option crs.");
        }
        return new Axes(positions, true);
    }

    static Axes of(Baselines baselines, int rows, Positions positions, Choice choice) {
        boolean earthBound = positions.any() && positions.crs().earthBound();
        if (choice == Choice.GEOCENTRIC && !earthBound) {
            throw new BadInputException(
                            "axes",
                            "East, north and up can't be had from Earth-centred baselines unless the points have Earth-centred x, y and z, "
                                    + "or a coordinate system (see the option crs).")
                    .offering(AS_LOCAL);
        } else if (choice != Choice.AUTO) {
            return new Axes(positions, choice == Choice.GEOCENTRIC);
        }
        int[] placed = IntStream.range(0, rows)
                .filter(row -> baselines.from(row) >= 0
                        && positions.has(baselines.from(row))
                        && positions.has(baselines.to(row)))
                .limit(SAMPLE)
                .toArray();
        Axes local = new Axes(positions, false);
        Axes centred = new Axes(positions, true);
        if (placed.length == 0) {
            double rise = IntStream.range(0, rows)
                    .mapToDouble(row -> Math.abs(baselines.vectorMm(row)[2]) / 1000)
                    .sum();
            if (rise
                    <= STEEP
                            * IntStream.range(0, rows)
                                    .mapToDouble(baselines::lengthM)
                                    .sum()) {
                return local;
            }
            throw new BadInputException(
                            "axes",
                            "The baselines' dz are too large for heights. If they are Earth-centred, give the points' coordinates; if not, set the option axes to local.")
                    .offering(AS_LOCAL);
        }
        double asLocal = local.misfit(baselines, placed);
        double asCentred = earthBound ? centred.misfit(baselines, placed) : Double.POSITIVE_INFINITY;
        if (Math.min(asLocal, asCentred) < FITS
                && Math.max(asLocal, asCentred) > 3 * Math.min(asLocal, asCentred) + 1e-3) {
            return asLocal < asCentred ? local : centred;
        }
        throw new BadInputException(
                        "axes",
                        "The points' coordinates don't show whether the baselines are east, north and up or Earth-centred. "
                                + "Check that x is east and that the points have their coordinate system, or settle it with the option axes (local or geocentric).")
                .offering(
                        earthBound
                                ? List.of(AS_LOCAL, Remedy.of("The baselines are Earth-centred", "axes", "geocentric"))
                                : List.of(AS_LOCAL));
    }

    private double misfit(Baselines baselines, int[] rows) {
        double missed = 0;
        double total = 0;
        for (int row : rows) {
            int from = baselines.from(row);
            int to = baselines.to(row);
            double[] measured = local(from, baselines.vectorMm(row));
            double[] mapped = geocentric ? positions.geocentricM(to) : positions.metres(to);
            double[] start = geocentric ? positions.geocentricM(from) : positions.metres(from);
            Arrays.setAll(mapped, axis -> mapped[axis] - start[axis]);
            double[] level = local(from, mapped);
            missed += Math.hypot(measured[0] / 1000 - level[0], measured[1] / 1000 - level[1]);
            total += baselines.lengthM(row);
        }
        return missed / total;
    }

    public boolean geocentric() {
        return geocentric;
    }

    /** The rotation to east, north and up at the middle of the site, row by row. */
    public double[] atSite() {
        if (geocentric && !positions.any()) {
            throw new BadInputException(
                    "points",
                    "Baselines alone don't say where on Earth they are, and so where east, north and up point. Give the"
                            + " station file too, or points with the rough position of one station.");
        }
        return geocentric ? Ellipsoid.eastNorthUp(positions.degrees(positions.centre())) : IDENTITY.clone();
    }

    private double[] at(int point) {
        return positions.has(point) ? Ellipsoid.eastNorthUp(positions.degrees(positions.at(point))) : atSite();
    }

    /** A vector on a point's own east, north and up. */
    public double[] local(int point, double[] vector) {
        return geocentric ? Blocks.times(at(point), vector) : vector;
    }

    public double[] localCofactor(int point, double[] block) {
        return geocentric ? Blocks.rotated(block, at(point)) : block;
    }
}
