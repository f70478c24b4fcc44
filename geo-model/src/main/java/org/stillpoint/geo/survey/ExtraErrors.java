package org.stillpoint.geo.survey;

import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;

/**
 * Errors that the user states beside the measurements' own deviations.
 *
 * @param centringMm the deviation of each point in each epoch, on each axis, which no loop shows
 * @param givenPpm the deviation of a distance, or of a baseline on each axis, in millimetres for each kilometre of its
 *     length; null for the usual one
 * @param sigmaArcsec the deviation of an angle from one round
 * @param refraction the Earth's radius over that of a line of sight
 * @param removeSuspects whether readings that disagree with their repeats are left out of a set's means
 * @param freeScale whether each epoch's distances have an unknown scale
 */
public record ExtraErrors(
        double centringMm,
        @Nullable Double givenPpm,
        double sigmaArcsec,
        double refraction,
        boolean removeSuspects,
        boolean freeScale) {
    public static final double USUAL_ARCSEC = 1;
    public static final double USUAL_REFRACTION = 0.13;
    public static final ExtraErrors NONE = new ExtraErrors(0, null, USUAL_ARCSEC, USUAL_REFRACTION, false, false);

    public ExtraErrors {
        if (!(centringMm == 0 || (centringMm >= 1e-6 && centringMm <= 1e4))) {
            throw new BadInputException(
                    "centring_mm",
                    "centring_mm must be 0, or a standard deviation from 0.000001 to 10000 mm, not " + centringMm
                            + ".");
        }
        if (givenPpm != null && !(givenPpm >= 0 && givenPpm <= 1e4)) {
            throw new BadInputException("sigma_ppm", "sigma_ppm must lie between 0 and 10000, not " + givenPpm + ".");
        }
        if (!(sigmaArcsec >= 1e-4 && sigmaArcsec <= 3600)) {
            throw new BadInputException(
                    "sigma_arcsec", "sigma_arcsec must lie between 0.0001 and 3600, not " + sigmaArcsec + ".");
        }
        if (!(Math.abs(refraction) <= 20)) {
            throw new BadInputException(
                    "refraction",
                    "refraction is a coefficient such as 0.13, between -20 and 20, not " + refraction + ".");
        }
    }

    public ExtraErrors(double centringMm, double sigmaPpm) {
        this(centringMm, sigmaPpm, USUAL_ARCSEC, USUAL_REFRACTION, false, false);
    }

    /** That of a baseline, which has none unless it is given. */
    public double sigmaPpm() {
        return givenPpm == null ? 0 : givenPpm;
    }

    /** That of a total station's distance. */
    public double distancePpm() {
        return givenPpm == null ? 1 : givenPpm;
    }
}
