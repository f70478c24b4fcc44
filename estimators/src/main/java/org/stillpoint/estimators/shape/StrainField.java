package org.stillpoint.estimators.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Estimate;

/**
 * The strains of many triangles, each with the cofactors that follow from the full covariance of its corners.
 *
 * <p>Where triangles without a common corner are uncorrelated, as with independent coordinates, a few dozen solutions
 * serve them all. Otherwise a triangle whose corners were observed from one another has its cofactors at hand. For the
 * rest, each corner costs two solutions. Those that changed most then come first, and those beyond the allowed number of
 * corners get no cofactors.
 */
public final class StrainField {
    private static final int FIGURES = 4;
    private static final int TOGETHER = 3;
    private static final double AGREEMENT = 1e-8;

    private final Estimate displacements;
    private final double[][] axes;
    private final List<int[]> triangles;
    private final double[][] gauges;
    private final double[][] values;
    private final double[][] cofactors;

    private StrainField(Estimate displacements, double[][] axes, IntFunction<double[]> planM, List<int[]> triangles) {
        this.displacements = displacements;
        this.axes = axes;
        this.triangles = triangles;
        gauges = triangles.stream()
                .map(at -> PlaneStrain.gauge(planM.apply(at[0]), planM.apply(at[1]), planM.apply(at[2])))
                .toArray(double[][]::new);
        int dimension = displacements.dimension();
        double[] all = new double[displacements.size() * dimension];
        Arrays.setAll(
                all, k -> displacements.has(k / dimension) ? displacements.valueMm(k / dimension, k % dimension) : 0);
        values = new double[gauges.length][];
        Arrays.setAll(values, triangle -> gauged(triangle, all));
        cofactors = new double[gauges.length][FIGURES * FIGURES];
    }

    /**
     * The strains in the order of the triangles.
     *
     * @param axes east and north, as unit vectors on the displacements' axes
     * @param planM a point's east and north in metres
     * @param triangles three points each, of one part and not in a line
     * @param mostCorners how many points may cost solutions of their own
     */
    public static List<PlaneStrain> of(
            Estimate displacements,
            double[][] axes,
            IntFunction<double[]> planM,
            List<int[]> triangles,
            int mostCorners) {
        if (triangles.isEmpty()) {
            return List.of();
        }
        StrainField field = new StrainField(displacements, axes, planM, triangles);
        if (!field.disjointSets().stream().allMatch(field::solveTogether)) {
            int[] open = IntStream.range(0, triangles.size())
                    .filter(triangle -> !field.takeAtHand(triangle))
                    .toArray();
            field.solveByCorner(open, field.chosenCorners(open, mostCorners));
        }
        return IntStream.range(0, triangles.size())
                .mapToObj(triangle -> new PlaneStrain(field.values[triangle], field.cofactors[triangle]))
                .toList();
    }

    /** A triangle's four figures, from a vector over all points. An axis with no part in the plan may be NaN. */
    private double[] gauged(int triangle, double[] vector) {
        double[] plan = new double[6];
        for (int k = 0; k < plan.length; k++) {
            double[] axis = axes[k % 2];
            for (int own = 0; own < axis.length; own++) {
                plan[k] += axis[own] == 0 ? 0 : axis[own] * vector[triangles.get(triangle)[k / 2] * axis.length + own];
            }
        }
        return Blocks.times(gauges[triangle], plan);
    }

    private double[] noLoad() {
        Supervision.checkpoint();
        return new double[displacements.size() * displacements.dimension()];
    }

    private void addLoad(double[] load, int point, int axis, double amount) {
        for (int own = 0; own < axes[axis].length; own++) {
            load[point * axes[axis].length + own] += amount * axes[axis][own];
        }
    }

    /** The triangles in sets, within which no two share a corner. */
    private List<List<Integer>> disjointSets() {
        List<List<Integer>> sets = new ArrayList<>();
        List<BitSet> taken = new ArrayList<>();
        for (int triangle = 0; triangle < gauges.length; triangle++) {
            int[] corners = triangles.get(triangle);
            int set = 0;
            while (set < sets.size() && Arrays.stream(corners).anyMatch(taken.get(set)::get)) {
                set++;
            }
            if (set == sets.size()) {
                sets.add(new ArrayList<>());
                taken.add(new BitSet());
            }
            sets.get(set).add(triangle);
            Arrays.stream(corners).forEach(taken.get(set)::set);
        }
        return sets;
    }

    /** Q times the sum of the triangles' figures, each with its weight. */
    private double[] response(List<Integer> set, IntFunction<double[]> weights) {
        double[] load = noLoad();
        for (int triangle : set) {
            double[] own = weights.apply(triangle);
            for (int k = 0; k < gauges[triangle].length; k++) {
                addLoad(load, triangles.get(triangle)[k % 6 / 2], k % 2, own[k / 6] * gauges[triangle][k]);
            }
        }
        return displacements.cofactorTimes(load);
    }

    /** False if the triangles are correlated, which shows under a further load with random weights. */
    private boolean solveTogether(List<Integer> set) {
        for (int figure = 0; figure < FIGURES; figure++) {
            double[] unit = new double[FIGURES];
            unit[figure] = 1;
            double[] response = response(set, triangle -> unit);
            for (int triangle : set) {
                System.arraycopy(gauged(triangle, response), 0, cofactors[triangle], figure * FIGURES, FIGURES);
            }
        }
        IntFunction<double[]> weights = triangle ->
                new SplittableRandom(triangle).doubles(FIGURES, -1, 1).toArray();
        double[] response = response(set, weights);
        return set.stream().allMatch(triangle -> {
            double[] expected = Blocks.times(cofactors[triangle], weights.apply(triangle));
            double[] missed = gauged(triangle, response);
            Arrays.setAll(missed, k -> missed[k] - expected[k]);
            return Blocks.length(missed) <= AGREEMENT * Blocks.trace(cofactors[triangle]);
        });
    }

    /** False if a block between two of the corners would cost solutions. */
    private boolean takeAtHand(int triangle) {
        int[] corners = triangles.get(triangle);
        int dimension = displacements.dimension();
        double[] joint = new double[9 * dimension * dimension];
        for (int a = 0; a < 3; a++) {
            for (int b = a; b < 3; b++) {
                Optional<double[]> block = a == b
                        ? Optional.of(displacements.cofactor(corners[a]))
                        : displacements.crossCofactor(corners[a], corners[b]);
                if (block.isEmpty()) {
                    return false;
                }
                for (int k = 0; k < dimension * dimension; k++) {
                    int row = a * dimension + k / dimension;
                    int column = b * dimension + k % dimension;
                    joint[row * 3 * dimension + column] = block.get()[k];
                    joint[column * 3 * dimension + row] = block.get()[k];
                }
            }
        }
        double[] gauge = new double[FIGURES * 3 * dimension];
        Arrays.setAll(
                gauge,
                k -> gauges[triangle][2 * (k / dimension)] * axes[0][k % dimension]
                        + gauges[triangle][2 * (k / dimension) + 1] * axes[1][k % dimension]);
        cofactors[triangle] = Blocks.rotated(joint, gauge);
        return true;
    }

    /** The corners of the triangles whose strain stands for the most millimetres. */
    private BitSet chosenCorners(int[] open, int most) {
        double[] changeMm = new double[gauges.length];
        Arrays.setAll(changeMm, k -> Blocks.length(Arrays.copyOf(values[k], 3)) / Blocks.length(gauges[k]));
        BitSet corners = new BitSet();
        int count = 0;
        for (int triangle : Arrays.stream(open)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -changeMm[k]))
                .toList()) {
            int[] more = Arrays.stream(triangles.get(triangle))
                    .filter(point -> !corners.get(point))
                    .toArray();
            count += more.length;
            if (count > most) {
                break;
            }
            Arrays.stream(more).forEach(corners::set);
        }
        return corners;
    }

    private void solveByCorner(int[] open, BitSet corners) {
        int[] served = Arrays.stream(open)
                .filter(triangle -> Arrays.stream(triangles.get(triangle)).allMatch(corners::get))
                .toArray();
        Arrays.stream(open).forEach(triangle -> Arrays.fill(cofactors[triangle], Double.NaN));
        Arrays.stream(served).forEach(triangle -> Arrays.fill(cofactors[triangle], 0));
        int[] coordinates = corners.stream()
                .flatMap(point -> IntStream.of(2 * point, 2 * point + 1))
                .toArray();
        for (int first = 0; first < coordinates.length; first += TOGETHER) {
            int[] some = Arrays.copyOfRange(coordinates, first, Math.min(coordinates.length, first + TOGETHER));
            double[][] loads = new double[some.length][];
            for (int k = 0; k < some.length; k++) {
                loads[k] = noLoad();
                addLoad(loads[k], some[k] / 2, some[k] % 2, 1);
            }
            double[][] responses = displacements.cofactorTimesEach(loads);
            for (int k = 0; k < some.length; k++) {
                for (int triangle : served) {
                    for (int corner = 0; corner < 3; corner++) {
                        if (triangles.get(triangle)[corner] == some[k] / 2) {
                            addColumn(triangle, 2 * corner + some[k] % 2, gauged(triangle, responses[k]));
                        }
                    }
                }
            }
        }
    }

    /** Adds what one of the six coordinates gives, from its cofactors with the four figures. */
    private void addColumn(int triangle, int coordinate, double[] withFigures) {
        for (int k = 0; k < FIGURES * FIGURES; k++) {
            cofactors[triangle][k] += gauges[triangle][k / FIGURES * 6 + coordinate] * withFigures[k % FIGURES];
        }
    }
}
