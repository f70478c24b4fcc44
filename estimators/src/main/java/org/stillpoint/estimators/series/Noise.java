package org.stillpoint.estimators.series;

import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The errors of a history: the network's, which are independent from epoch to epoch, and the wander of the marks.
 *
 * @param whiteFactor multiplies the network's variances
 */
record Noise(double whiteFactor, List<Wander> wanders) {
    static final Noise STATED = new Noise(1, List.of());

    /** A memory of so many spans is a random walk, for all that a series can tell. */
    static final double ENDLESS = 30;

    /** A Gauss-Markov process: its correlation falls to 1/e in {@code memoryYears}. With none, it is a mark's seating. */
    record Wander(double varianceMm2, double memoryYears) {
        /** The one whose change over a span has the given variance. */
        static Wander reaching(double changeMm2, double spanYears, double memoryYears) {
            return new Wander(changeMm2 / (2 * (1 - Math.exp(-spanYears / memoryYears))), memoryYears);
        }

        double correlation(double years) {
            return memoryYears == 0 ? 0 : Math.exp(-Math.abs(years) / memoryYears);
        }

        /** Entry k is the correlation of epoch k with the next. */
        double[] correlations(double[] years) {
            double[] kept = new double[years.length];
            double known = Double.NaN;
            for (int k = 0; memoryYears > 0 && k + 1 < years.length; k++) {
                double gap = years[k + 1] - years[k];
                // A logger's gaps are all alike, and the exponential would be most of the work.
                if (Math.abs(gap - known) <= 1e-9 * gap) {
                    kept[k] = kept[k - 1];
                } else {
                    kept[k] = correlation(gap);
                    known = gap;
                }
            }
            return kept;
        }
    }

    /** A random walk that alone explains a course's changes from epoch to epoch. Only what is plain stands out from it. */
    static Noise generous(Course course) {
        double overSpan = course.jitterMm2() * (course.size() - 1) / course.exposure();
        return new Noise(1, List.of(Wander.reaching(overSpan, course.span(), ENDLESS * course.span())));
    }

    /**
     * Flicker noise, which GNSS positions and many sensors have: as much wander at every scale of time, from the gap
     * between epochs to beyond the span. Each tenfold longer memory adds the given variance.
     */
    static Noise flicker(Course course, double varianceMm2) {
        return new Noise(
                1,
                DoubleStream.iterate(
                                course.span(),
                                memory -> memory * course.size() > 0.5 * course.span(),
                                memory -> memory / 10)
                        .mapToObj(memory -> new Wander(varianceMm2, memory))
                        .toList());
    }

    Noise times(double factor) {
        return new Noise(
                whiteFactor * factor,
                wanders.stream()
                        .map(wander -> new Wander(wander.varianceMm2 * factor, wander.memoryYears))
                        .toList());
    }

    /** The variance that the wander gives to one mark's change over so long a time. */
    double wanderMm2(double years) {
        double sum = 0;
        for (Wander wander : wanders) {
            sum += 2 * wander.varianceMm2 * (1 - wander.correlation(years));
        }
        return sum;
    }

    /** The variance of a weighted sum of a course's values. It takes one pass for each wander, and no matrix. */
    double varianceMm2(Course course, double[] weights) {
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            sum += whiteFactor * weights[k] * weights[k] * course.variancesMm2()[k];
        }
        for (Wander wander : wanders) {
            double[] kept = wander.correlations(course.years());
            double earlier = 0;
            double form = 0;
            for (int k = 0; k < weights.length; k++) {
                form += weights[k] * (weights[k] + 2 * earlier);
                earlier = kept[k] * (earlier + weights[k]);
            }
            sum += course.exposure() * wander.varianceMm2 * Math.max(0, form);
        }
        return sum;
    }
}
