package org.stillpoint.estimators.sight;

import java.util.Arrays;
import java.util.BitSet;

/**
 * What is known of the points beforehand. All three are indexed by point · dimension + axis.
 *
 * @param givenMm east, north and up; NaN where none is given. Unless fixed, they may be rough.
 * @param fixed the coordinates that keep their given values
 * @param datum those to whose given values a free part comes as close as it can; without any, all that are given count
 */
public record Anchors(double[] givenMm, BitSet fixed, BitSet datum) {
    /** Nothing is known, so the result is in a local system. */
    public static Anchors none(int points, int dimension) {
        double[] givenMm = new double[points * dimension];
        Arrays.fill(givenMm, Double.NaN);
        return new Anchors(givenMm, new BitSet(), new BitSet());
    }

    /** The same given values with nothing fixed, and the fixed coordinates among those of the datum. */
    public Anchors released() {
        BitSet both = (BitSet) datum.clone();
        both.or(fixed);
        return new Anchors(givenMm, new BitSet(), both);
    }
}
