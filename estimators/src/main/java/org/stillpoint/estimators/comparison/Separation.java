package org.stillpoint.estimators.comparison;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Excerpt;

/**
 * How well two groups of reference points are tied together, after Prószyński (2010).
 *
 * @param mutualMm the displacement of the second group's centre against the first's
 * @param absoluteMm μa: the a-priori deviation of that displacement
 * @param relative μr: μa over the mean deviation of the pairs within each group; NaN if there are no such pairs
 */
public record Separation(double mutualMm, double absoluteMm, double relative) {
    /** The excerpt holds the vertical displacements of the first group and then of the second. */
    public static Separation of(Excerpt base, int firstCount) {
        int count = base.points().length;
        double[] contrast = new double[count];
        Arrays.setAll(contrast, k -> k < firstCount ? -1.0 / firstCount : 1.0 / (count - firstCount));
        double cofactor = IntStream.range(0, count)
                .mapToDouble(k -> contrast[k] * Blocks.dot(base.cofactor()[k], contrast))
                .sum();
        double within = IntStream.range(0, count)
                .boxed()
                .flatMapToDouble(a -> IntStream.range(a + 1, a < firstCount ? firstCount : count)
                        .mapToDouble(b -> Math.sqrt(base.relative(a, b, b))))
                .average()
                .orElse(Double.NaN);
        return new Separation(Blocks.dot(contrast, base.valuesMm()), Math.sqrt(cofactor), Math.sqrt(cofactor) / within);
    }
}
