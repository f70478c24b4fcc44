package org.stillpoint.estimators.series;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.PointValues;

/** Draws from the histories each point's {@link Course} along any direction. */
final class Courses {
    final Leverage leverage;
    private final Histories histories;
    private final IntFunction<PointValues> shown;
    private final SeriesModel.Setting setting;
    private final SeriesModel.LocalAxes axes;
    private final Influences influences;
    private final double[] times;
    private final boolean chained;
    private final int dimension;
    private final double factor;

    /** The variance factor turns the cofactors into variances. */
    Courses(SteadyFrame steady, IntFunction<PointValues> shown, SeriesModel.Setting setting, double factor) {
        histories = steady.histories();
        this.shown = shown;
        this.setting = setting;
        this.factor = factor;
        axes = setting.axes();
        influences = setting.influences();
        times = setting.times().years();
        chained = setting.chained();
        dimension = histories.dimension;
        leverage = new Leverage(histories, steady.frame(), dimension);
    }

    double[] unit(int axis) {
        double[] direction = new double[dimension];
        direction[axis] = 1;
        return direction;
    }

    Course of(int point, double[] direction) {
        Supervision.checkpoint();
        int room = histories.last(point) - histories.first(point) + 1;
        double[] years = new double[room];
        double[] valuesMm = new double[room];
        double[] variancesMm2 = new double[room];
        double[] surplusMm2 = new double[room];
        int count = 0;
        for (int epoch = histories.first(point); epoch <= histories.last(point); epoch++) {
            double valueMm = histories.has(epoch, point) ? component(shown.apply(epoch), point, direction) : Double.NaN;
            if (!Double.isNaN(valueMm)) {
                years[count] = times[epoch];
                valuesMm[count] = valueMm;
                variancesMm2[count] = varianceMm2(point, histories.ownCofactor(epoch, point), direction);
                if ((chained || leverage.turns()) && count > 0) {
                    // Where the frame's marks change, a displacement's cofactor is no longer that of its two epochs.
                    double whole = varianceMm2(point, histories.at(epoch).cofactor(point), direction);
                    surplusMm2[count] = Math.abs(whole - variancesMm2[count] - variancesMm2[0]);
                    variancesMm2[count] += chained || variancesMm2[count] == 0 ? 0 : surplusMm2[count];
                }
                count++;
            }
        }
        double[] own = count == times.length ? times : Arrays.copyOf(years, count);
        boolean vertical = dimension != 2 && Math.abs(direction[dimension - 1]) == 1;
        return new Course(
                own,
                Arrays.copyOf(valuesMm, count),
                Arrays.copyOf(variancesMm2, count),
                Math.max(0.5, leverage.exposure(new int[] {point}, new double[] {1}, direction)),
                handOverMm2(Arrays.copyOf(surplusMm2, count)),
                influences.terms(point, times, own, vertical));
    }

    /** A mark that is missed now and then only adds noise. One that is missed for a tenth of the epochs on end makes a step. */
    private double handOverMm2(double[] surplusMm2) {
        int run = chained ? 1 : Math.max(2, surplusMm2.length / 10);
        double most = 0;
        for (int start = 0; start + run <= surplusMm2.length; start++) {
            double least = surplusMm2[start];
            for (int k = start + 1; k < start + run && least > most; k++) {
                least = Math.min(least, surplusMm2[k]);
            }
            most = Math.max(most, least);
        }
        return most;
    }

    List<Course> contrasts(Map<Integer, Course> sample, double[] direction) {
        int[] points = sample.keySet().stream().mapToInt(point -> point).toArray();
        return chained
                ? List.of()
                : Contrasts.of(
                        List.copyOf(sample.values()),
                        year -> covariance(setting.times().epochAt(year), points, direction),
                        weights -> leverage.exposure(points, weights, direction));
    }

    private double[] covariance(int epoch, int[] points, double[] direction) {
        Estimate positions = histories.alone.apply(epoch);
        double[][] pointing = new double[points.length][dimension];
        for (int k = 0; k < points.length * dimension; k++) {
            double[] unit = new double[dimension];
            unit[k % dimension] = 1;
            pointing[k / dimension][k % dimension] = Blocks.dot(axes.vector(points[k / dimension], unit), direction);
        }
        double[] covariance = new double[points.length * points.length];
        for (int a = 0; a < points.length; a++) {
            double[] picked = new double[positions.size() * dimension];
            System.arraycopy(pointing[a], 0, picked, points[a] * dimension, dimension);
            double[] column = positions.cofactorTimes(picked);
            for (int b = 0; b < points.length; b++) {
                covariance[a * points.length + b] =
                        factor * Blocks.dot(pointing[b], Blocks.slice(column, points[b], dimension));
            }
        }
        return covariance;
    }

    private double varianceMm2(int point, double[] cofactor, double[] direction) {
        double along = Blocks.dot(direction, Blocks.times(axes.cofactor(point, cofactor), direction));
        return along > 1e-14 ? factor * along : 0;
    }

    /** An axis that the direction has no part in may be unknown. */
    private double component(PointValues values, int point, double[] direction) {
        double[] vector = axes.vector(point, values.vectorMm(point));
        double sum = 0;
        for (int axis = 0; axis < vector.length; axis++) {
            sum += direction[axis] == 0 ? 0 : values.knows(point, axis) ? direction[axis] * vector[axis] : Double.NaN;
        }
        return sum;
    }
}
