package org.stillpoint.geo.crs;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/**
 * The terrestrial reference frames between which GNSS measurements are transformed.
 *
 * <p>The ITRFs follow the IERS's table "Transformation parameters from ITRF2020 to past ITRFs". GDA2020 is ITRF2014 on
 * the Australian plate as it lay in 2020 (EPSG:8049), and GDA94 is tied to GDA2020 (EPSG:8048). ITRF2008, 2005 and
 * 2000 reach both through Geoscience Australia's own parameters for GDA94 (EPSG:6276 to 6278), as in DynAdjust.
 */
public enum ReferenceFrame {
    ITRF2020(2015),
    ITRF2014(2010),
    ITRF2008(2005),
    ITRF2005(2000),
    ITRF2000(1997),
    ITRF97(1997),
    ITRF96(1997),
    GDA2020(2020),
    GDA94(1994);

    private static final double RADIANS_PER_MAS = Math.PI / 648e6;

    private final int referenceYear;

    ReferenceFrame(int referenceYear) {
        this.referenceYear = referenceYear;
    }

    public static Optional<ReferenceFrame> named(String name) {
        String bare = name.toUpperCase(Locale.ROOT).replace(" ", "").replace("ITRF19", "ITRF");
        return Arrays.stream(values())
                .filter(frame -> frame.name().equals(bare))
                .findFirst();
    }

    /** The day for which the frame's own coordinates are published. */
    public LocalDate referenceDay() {
        return LocalDate.of(referenceYear, 1, 1);
    }

    /** Whether it moves with a plate, so that its coordinates don't depend on the date. */
    public boolean plateFixed() {
        return this == GDA2020 || this == GDA94;
    }

    /** From ITRF2020 to this frame: shifts in mm, the scale in ppb, and turns of the position vector in mas. */
    private double[] parameters(double year) {
        double since = year - 2015;
        return switch (this) {
            case ITRF2020 -> new double[7];
            case ITRF2014 -> new double[] {-1.4, -0.9 - 0.1 * since, 1.4 + 0.2 * since, -0.42, 0, 0, 0};
            case ITRF2008 -> new double[] {0.2, 1.0 - 0.1 * since, 3.3 + 0.1 * since, -0.29 + 0.03 * since, 0, 0, 0};
            case ITRF2005 ->
                new double[] {2.7 + 0.3 * since, 0.1 - 0.1 * since, -1.4 + 0.1 * since, 0.65 + 0.03 * since, 0, 0, 0};
            case ITRF2000 -> new double[] {-0.2 + 0.1 * since, 0.8, -34.2 - 1.7 * since, 2.25 + 0.11 * since, 0, 0, 0};
            case ITRF97, ITRF96 ->
                new double[] {
                    6.5 + 0.1 * since,
                    -3.9 - 0.6 * since,
                    -77.9 - 3.1 * since,
                    3.98 + 0.12 * since,
                    0,
                    0,
                    0.36 + 0.02 * since
                };
            case GDA2020 -> plus(ITRF2014.parameters(year), 2020 - year, 0, 0, 0, 0, 1.50379, 1.18346, 1.20716);
            case GDA94 -> plus(GDA2020.parameters(year), -1, 61.55, -10.87, -40.19, -9.994, 39.4924, 32.7221, 32.8979);
        };
    }

    private double[] step(ReferenceFrame target, double year) {
        double since = year - 1994;
        double[] toGda94 =
                switch (this) {
                    case ITRF2008 ->
                        plus(
                                new double[] {-84.68, -19.42, 32.01, 9.71, 0.4254, -2.2578, -2.4015},
                                since,
                                1.42,
                                1.34,
                                0.9,
                                0.109,
                                -1.5461,
                                -1.182,
                                -1.1551);
                    case ITRF2005 ->
                        plus(
                                new double[] {-79.73, -6.86, 38.03, 6.636, 0.0351, -2.1211, -2.1411},
                                since,
                                2.25,
                                -0.62,
                                -0.56,
                                0.294,
                                -1.4707,
                                -1.1443,
                                -1.1701);
                    case ITRF2000 ->
                        plus(
                                new double[] {-45.91, -29.85, -20.37, 7.07, 1.6705, -0.4594, -1.9356},
                                since,
                                -4.66,
                                3.55,
                                11.24,
                                0.249,
                                -1.7454,
                                -1.4868,
                                -1.224);
                    default -> new double[0];
                };
        return toGda94.length > 0 && target.plateFixed()
                ? plus(toGda94, 1, GDA94.step(target, year))
                : plus(target.parameters(year), -1, parameters(year));
    }

    /** The parameters are so small that transformations add up. */
    private static double[] plus(double[] start, double factor, double... step) {
        double[] sum = new double[7];
        Arrays.setAll(sum, k -> start[k] + factor * step[k]);
        return sum;
    }

    /** Earth-centred coordinates of that year in another frame. A baseline is only scaled and turned. */
    public double[] toMm(ReferenceFrame target, double year, double[] vectorMm, boolean baseline) {
        double[] step = plateFixed() && !target.plateFixed()
                ? plus(new double[7], -1, target.step(this, year))
                : step(target, year);
        double[] moved = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            int next = (axis + 1) % 3;
            int last = (axis + 2) % 3;
            moved[axis] = vectorMm[axis]
                    + (baseline ? 0 : step[axis])
                    + 1e-9 * step[3] * vectorMm[axis]
                    + RADIANS_PER_MAS * (step[4 + next] * vectorMm[last] - step[4 + last] * vectorMm[next]);
        }
        return moved;
    }
}
