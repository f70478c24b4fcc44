package org.stillpoint.estimators.problem;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Defect;
import org.stillpoint.estimators.network.Motion;
import org.stillpoint.estimators.network.Parts;

/** Refuses a problem in which something can move, beyond the defect, without changing an observation, and names it. */
final class Looseness {
    /** A motion with less stiffness than this, against that of its unknowns alone, is lost in the rounding errors. */
    private static final double LEAST_STIFFNESS = 1e-15;

    private static final double STILL = 1e-6;

    /** Rows that hold a point along lines less than the root of this apart, in radians, hold it along one line only. */
    private static final double ALONE = 1e-12;

    private static final int TRIALS = 40;
    private static final int MOST_NAMED = 10;

    private Looseness() {}

    /** The second normals are those of the unknowns other than coordinates. */
    static void check(Normals normals, Normals others, Parts parts) {
        Problem problem = normals.linearised.equations().problem;
        if (others.dependent().length > 0) {
            throw new BadInputException(
                    "observations", "The observations don't determine " + problem.name(others.dependent()[0]) + ".");
        }
        double[] motion = softest(normals);
        double alone = Arrays.stream(normals.free)
                .mapToDouble(k -> normals.stiffness(k) * motion[k] * motion[k])
                .sum();
        if (normals.dependent().length > 0
                || normals.linearised.squared(normals.linearised.times(motion)) < LEAST_STIFFNESS * alone) {
            double[] single = singly(normals.linearised);
            throw Optional.of(single)
                    .filter(moves -> Blocks.length(moves) > 0)
                    .flatMap(moves -> problem.refusals.loose(moves, true))
                    .orElseGet(() -> refusal(problem, parts, Arrays.copyOf(motion, problem.coordinates())));
        }
    }

    /** How each point can move while all the others stay. Unlike a motion of the whole, this doesn't depend on the datum. */
    private static double[] singly(Linearised at) {
        Equations equations = at.equations();
        Problem problem = equations.problem;
        int dimension = problem.dimension;
        double[] blocks = ownBlocks(at);
        double[] motion = new double[problem.coordinates()];
        for (int point = 0; point < problem.ids.size(); point++) {
            DMatrixRMaj block =
                    DMatrixRMaj.wrap(dimension, dimension, Blocks.slice(blocks, point, dimension * dimension));
            for (int axis = 0; axis < dimension; axis++) {
                int entry = point * dimension + axis;
                block.add(axis, axis, equations.reached.get(entry) && !problem.fixed.get(entry) ? 0 : 1);
            }
            for (double[] free : Freedom.nullSpace(block, ALONE)) {
                for (int axis = 0; axis < dimension; axis++) {
                    motion[point * dimension + axis] += Math.abs(free[axis]) > STILL ? free[axis] : 0;
                }
            }
        }
        return motion;
    }

    /** For each point, the sum of u·uᵀ over its rows, where u is the unit vector along which the row holds it. */
    private static double[] ownBlocks(Linearised at) {
        Equations equations = at.equations();
        Problem problem = equations.problem;
        int dimension = problem.dimension;
        int[] uses = new int[problem.start.length];
        Arrays.stream(equations.unknowns).forEach(unknown -> uses[unknown]++);
        double[] blocks = new double[problem.coordinates() * dimension];
        for (int row = 0; row < equations.rows(); row++) {
            int from = equations.rowStart[row];
            int to = equations.rowStart[row + 1];
            boolean absorbed = false;
            for (int k = from; k < to; k++) {
                // As a direction is by the orientation of a set that holds no other.
                absorbed |= equations.unknowns[k] >= problem.coordinates() && uses[equations.unknowns[k]] == 1;
            }
            for (int a = from; !absorbed && a < to; a++) {
                int unknown = equations.unknowns[a];
                double[] products = new double[dimension];
                double squares = 0;
                for (int b = from; unknown < problem.coordinates() && b < to; b++) {
                    if (equations.unknowns[b] / dimension == unknown / dimension) {
                        products[equations.unknowns[b] % dimension] = at.partials()[a] * at.partials()[b];
                        squares += at.partials()[b] * at.partials()[b];
                    }
                }
                for (int axis = 0; squares > 0 && axis < dimension; axis++) {
                    blocks[unknown * dimension + axis] += products[axis] / squares;
                }
            }
        }
        return blocks;
    }

    /** A rounding error can pass for a pivot, so where none vanished, inverse iteration looks for a motion that is free. */
    private static double[] softest(Normals normals) {
        SplittableRandom random = new SplittableRandom(1);
        double[] load = new double[normals.linearised.values().length];
        int[] dependent = normals.dependent();
        if (dependent.length > 0) {
            Arrays.stream(dependent)
                    .forEach(k ->
                            load[k] = random.nextDouble(1, 2) * (normals.stiffness(k) > 0 ? normals.stiffness(k) : 1));
            return normals.solve(load);
        }
        Arrays.setAll(load, k -> random.nextDouble(-1, 1) * Math.sqrt(normals.stiffness(k)));
        double[] first = normals.solve(load);
        Arrays.setAll(load, k -> normals.stiffness(k) * first[k]);
        return normals.solve(load);
    }

    private static BadInputException refusal(Problem problem, Parts parts, double[] motion) {
        double stillMm = STILL * Arrays.stream(motion).map(Math::abs).max().orElse(0);
        int[][] members = parts.members();
        for (int part = 0; part < members.length; part++) {
            if (parts.floating(part)) {
                holdMajority(parts.defect(part), members[part], motion, stillMm);
            }
        }
        int[] loose = parts.points().stream()
                .filter(point -> Blocks.length(Blocks.slice(motion, point, problem.dimension)) > stillMm)
                .toArray();
        if (loose.length == 0) {
            return new BadInputException(
                    "observations", "The observations' precisions differ too much for a reliable adjustment.");
        }
        Arrays.setAll(
                motion, k -> parts.has(k / problem.dimension) && Math.abs(motion[k]) > stillMm / 2 ? motion[k] : 0);
        String names = Arrays.stream(loose)
                        .limit(MOST_NAMED)
                        .mapToObj(problem.ids::get)
                        .collect(Collectors.joining(", "))
                + (loose.length > MOST_NAMED ? " and " + (loose.length - MOST_NAMED) + " more" : "");
        return problem.refusals
                .loose(motion, false)
                .orElseGet(
                        () -> new BadInputException(
                                "observations",
                                "The observations don't determine "
                                        + (loose.length == 1 ? "point " : "points ") + names + ". Nothing holds "
                                        + problem.ids.get(loose[0])
                                        + " in the direction "
                                        + direction(Blocks.slice(motion, loose[0], problem.dimension))
                                        + ". Add an observation that does, or leave the point out; or check its start values."));
    }

    /** The coordinates that held the datum may be a loose point's own. So the datum passes to most of the points. */
    private static void holdMajority(Defect defect, int[] points, double[] motion, double stillMm) {
        SplittableRandom random = new SplittableRandom(1);
        int[] entries = defect.entries(points);
        Motion best = defect.motion(new double[defect.size()]);
        long most = Arrays.stream(entries)
                .filter(k -> Math.abs(motion[k]) <= stillMm)
                .count();
        for (int trial = 0; trial < TRIALS && most < entries.length; trial++) {
            int[] seed = random.ints(defect.fewestPoints(), 0, points.length)
                    .map(k -> points[k])
                    .toArray();
            Motion common = defect.fit(seed, k -> 1, k -> motion[k]);
            long still = Arrays.stream(entries)
                    .filter(k -> Math.abs(motion[k] - defect.movedMm(common, k)) <= stillMm)
                    .count();
            if (still > most) {
                most = still;
                best = common;
            }
        }
        for (int entry : entries) {
            motion[entry] -= defect.movedMm(best, entry);
        }
    }

    private static String direction(double[] vector) {
        double longest = Arrays.stream(vector).reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a);
        double length = Math.copySign(Blocks.length(vector), longest);
        return Arrays.stream(vector)
                .mapToObj(part -> String.format(Locale.ROOT, "%.2f", Math.round(100 * part / length) / 100.0))
                .collect(Collectors.joining(", ", "(", ")"));
    }
}
