package org.stillpoint.geo.survey;

import java.util.List;
import org.stillpoint.estimators.sight.Sight;

/**
 * One set of shots from one station, with its faces and rounds averaged. A figure that it does not show is NaN.
 *
 * @param label the set's name in the table; empty if it has none
 * @param rounds the most readings that any target has in one face
 * @param collimationSec half of face I less face II, in seconds of arc; the next is the same for zenith angles
 * @param hzScatterSec the deviation of a single reading that the repeats show, as are the next two
 */
public record SetUp(
        int station,
        String label,
        int shots,
        int rounds,
        double collimationSec,
        double indexSec,
        double hzScatterSec,
        double zenithScatterSec,
        double lengthScatterMm,
        List<Mean> means) {
    /**
     * The mean of one quantity, in microradians or millimetres, and how many readings of each face it has. Its tag is
     * the first of their rows. A direction's set is 0, unless some rounds share no target with the others.
     *
     * @param variance that of the readings' own errors, which averaging reduces
     * @param assumed whether the options gave it, and not the table
     */
    public record Mean(Sight sight, int faceOne, int faceTwo, double variance, boolean assumed) {}

    public int targets() {
        return (int) means.stream().mapToInt(mean -> mean.sight.to()).distinct().count();
    }
}
