package org.stillpoint.estimators.series;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.stillpoint.estimators.network.Blocks;

/**
 * Combines the courses of some points into as many whose measuring errors are independent.
 *
 * <p>Neighbours share the error of the long lines that lead to them, which hides a slight wander. Between them it
 * cancels, while their wander doesn't. The combinations are the eigenvectors of the points' covariance in one epoch, so
 * only epochs that were measured in much the same way take part.
 */
final class Contrasts {
    static final int MOST_POINTS = 24;
    private static final double ALIKE = 0.15;

    private Contrasts() {}

    /**
     * Empty if too few epochs are alike.
     *
     * @param covariance gives that of the courses' values in the epoch at a time, row by row
     * @param exposure gives that of a weighted sum of the courses
     */
    static List<Course> of(
            List<Course> courses, DoubleFunction<double[]> covariance, ToDoubleFunction<double[]> exposure) {
        double[] years = Arrays.stream(courses.get(0).years())
                .filter(year -> courses.stream().allMatch(course -> course.place(year) >= 0))
                .toArray();
        if (years.length < TermSearch.FEWEST_EPOCHS) {
            return List.of();
        }
        double typical = years[years.length / 2];
        double[] variancesMm2 = at(courses, typical, Course::variancesMm2);
        List<Epoch> epochs = Arrays.stream(years)
                .mapToObj(year -> epoch(courses, year, variancesMm2))
                .flatMap(Optional::stream)
                .toList();
        int size = courses.size();
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
        if (3 * epochs.size() < 2 * courses.get(0).size()
                || !eigen.decompose(DMatrixRMaj.wrap(size, size, covariance.apply(typical)))) {
            return List.of();
        }
        List<Term> declared = courses.stream()
                .flatMap(course -> course.declared().stream())
                .distinct()
                .toList();
        double leastMm2 = 1e-6 * Course.median(variancesMm2);
        return IntStream.range(0, size)
                .filter(k -> eigen.getEigenvalue(k).real > leastMm2)
                .mapToObj(k -> {
                    double[] weights = eigen.getEigenVector(k).data;
                    double varianceMm2 = eigen.getEigenvalue(k).real;
                    return new Course(
                            epochs.stream().mapToDouble(Epoch::year).toArray(),
                            epochs.stream()
                                    .mapToDouble(epoch -> Blocks.dot(weights, epoch.valuesMm))
                                    .toArray(),
                            epochs.stream()
                                    .mapToDouble(epoch -> epoch.scale * varianceMm2)
                                    .toArray(),
                            Math.max(0.1, exposure.applyAsDouble(weights)),
                            0,
                            declared);
                })
                .toList();
    }

    /** Its variances are so many times those of the typical epoch. */
    private record Epoch(double year, double[] valuesMm, double scale) {}

    private static Optional<Epoch> epoch(List<Course> courses, double year, double[] typicalMm2) {
        double[] ratios = at(courses, year, Course::variancesMm2);
        Arrays.setAll(ratios, k -> ratios[k] / typicalMm2[k]);
        DoubleSummaryStatistics range = Arrays.stream(ratios).summaryStatistics();
        return range.getMax() > (1 + ALIKE) * range.getMin()
                ? Optional.empty()
                : Optional.of(new Epoch(year, at(courses, year, Course::valuesMm), range.getMax()));
    }

    private static double[] at(List<Course> courses, double year, Function<Course, double[]> values) {
        return courses.stream()
                .mapToDouble(course -> values.apply(course)[course.place(year)])
                .toArray();
    }
}
