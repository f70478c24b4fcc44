package org.stillpoint.estimators.comparison;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.stillpoint.estimators.frame.Framed;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.PointValues;
import org.stillpoint.estimators.statistics.TestResult;
import org.stillpoint.estimators.statistics.Variance;

/**
 * How much the distances among some points grew between two epochs. Air that is 1 °C warmer than the instrument assumes
 * makes them 1 ppm shorter.
 *
 * @param cofactor its variance in ppm², at variance factor 1
 */
public record ScaleChange(double ppm, double cofactor) {
    /** Below this, in ppm², the observations left the scale free and the frame took it out. */
    private static final double FREE = 1e-8;

    /** The least-squares scale about the centre of the points in each part. Nothing if they can't show one. */
    public static Optional<ScaleChange> of(Estimate displacements, PointValues places, BitSet points) {
        Framed framed = Framed.on(displacements, points);
        int dimension = framed.dimension();
        double[] arms = new double[framed.size() * dimension];
        for (int[] part : framed.parts().members()) {
            for (int k = 0; k < dimension; k++) {
                int axis = k;
                int[] known = Arrays.stream(part)
                        .filter(point -> points.get(point) && framed.knows(point, axis))
                        .toArray();
                double centreMm = Arrays.stream(known)
                        .mapToDouble(point -> places.valueMm(point, axis))
                        .average()
                        .orElse(0);
                for (int point : known) {
                    arms[point * dimension + axis] = (places.valueMm(point, axis) - centreMm) / 1e6;
                }
            }
        }
        double leverage = Blocks.dot(arms, arms);
        double pull = 0;
        for (int entry = 0; entry < arms.length; entry++) {
            pull += arms[entry] == 0 ? 0 : arms[entry] * framed.valueMm(entry / dimension, entry % dimension);
        }
        double cofactor = Blocks.dot(arms, framed.cofactorTimes(arms)) / (leverage * leverage);
        return cofactor > FREE ? Optional.of(new ScaleChange(pull / leverage, cofactor)) : Optional.empty();
    }

    public TestResult test(Variance variance, double alpha) {
        return variance.test(ppm * ppm / cofactor, 1, alpha);
    }
}
