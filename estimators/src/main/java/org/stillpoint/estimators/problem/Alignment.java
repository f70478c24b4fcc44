package org.stillpoint.estimators.problem;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Defect;
import org.stillpoint.estimators.network.Motion;
import org.stillpoint.estimators.network.Parts;

/** Moves each floating part of a solution, by its free motions, onto the part of another with which it shares most points. */
final class Alignment {
    private static final double SETTLED_MM = 1e-4;

    /** Epochs that lie this close need not be solved again. */
    private static final double NEGLIGIBLE_MM = 0.01;

    private static final double ROUNDING = 1e-9;
    private static final int MOST_STEPS = 200;
    private static final int SAMPLE = 200;

    private final Solution moving;
    private final Solution target;
    private final int dimension;
    private final int[][] members;
    private final int[][] shared;

    private Alignment(Solution moving, Solution target, IntPredicate comparable) {
        this.moving = moving;
        this.target = target;
        dimension = moving.dimension();
        members = moving.parts().members();
        shared = new int[members.length][0];
        for (int[] points :
                Parts.common(moving.parts(), target.parts(), comparable).members()) {
            int part = moving.parts().of(points[0]);
            if (moving.parts().floating(part) && points.length > shared[part].length) {
                shared[part] = points;
            }
        }
    }

    static Solution of(Solution moving, Solution target, IntPredicate comparable) {
        Alignment alignment = new Alignment(moving, target, comparable);
        double[] values = moving.adjusted.values();
        for (int step = 0; step < MOST_STEPS; step++) {
            Linearised at =
                    step == 0 ? moving.adjusted : moving.adjusted.equations().at(values);
            double[] next = alignment.step(at);
            double leastMm = step == 0 ? NEGLIGIBLE_MM : SETTLED_MM;
            if (IntStream.range(0, moving.problem.coordinates())
                    .noneMatch(k -> Math.abs(next[k] - at.values()[k]) > leastMm)) {
                break;
            }
            values = next;
        }
        return values == moving.adjusted.values()
                ? moving
                : moving.problem.from(values).solve();
    }

    private double[] step(Linearised at) {
        double[] positionsMm = at.positionsMm();
        Carriage carriage = new Carriage(at);
        for (int part = 0; part < members.length; part++) {
            if (shared[part].length > 0) {
                Defect defect = moving.parts().defect(part).at(positionsMm);
                carriage.move(defect, towardsTarget(defect, shared[part], positionsMm), members[part]);
            }
        }
        return carriage.values(moving.others.at(at));
    }

    private boolean inBoth(int point, int axis) {
        return moving.knows(point, axis) && target.knows(point, axis);
    }

    /** Least squares finds no turn at all half a circle from the target, and shrinks the part instead. So coarse turns come first. */
    private Motion towardsTarget(Defect defect, int[] points, double[] positionsMm) {
        int[] sample = IntStream.range(0, Math.min(SAMPLE, points.length))
                .map(k -> points[(int) ((long) k * points.length / Math.min(SAMPLE, points.length))])
                .toArray();
        Motion fitted = defect.fit(
                points,
                k -> inBoth(k / dimension, k % dimension) ? 1 : 0,
                k -> target.valueMm(k / dimension, k % dimension) - positionsMm[k]);
        Motion best = Carriage.shortened(fitted);
        double most = likeness(defect, fitted.times(0), sample) + ROUNDING;
        for (Motion turn : defect.turns(points)) {
            for (double angle : new double[] {Carriage.LONGEST_STEP, -Carriage.LONGEST_STEP}) {
                Motion coarse = turn.times(angle / turn.angle());
                double likeness = likeness(defect, coarse, sample);
                if (likeness > most) {
                    most = likeness;
                    best = coarse;
                }
            }
        }
        return best;
    }

    /** The correlation of the points' positions after a motion with those in the target. Shifts and scale don't change it. */
    private double likeness(Defect defect, Motion motion, int[] points) {
        double[] moved = centred(points, point -> motion.carried(defect.position(point)));
        double[] wanted = centred(points, target::vectorMm);
        return Blocks.dot(moved, wanted) / (Blocks.length(moved) * Blocks.length(wanted));
    }

    private double[] centred(int[] points, IntFunction<double[]> positionMm) {
        double[][] positions = Arrays.stream(points).mapToObj(positionMm).toArray(double[][]::new);
        double[] centred = new double[points.length * dimension];
        for (int next = 0; next < dimension; next++) {
            int axis = next;
            int[] known = IntStream.range(0, points.length)
                    .filter(k -> inBoth(points[k], axis))
                    .toArray();
            double mean = Arrays.stream(known)
                    .mapToDouble(k -> positions[k][axis])
                    .average()
                    .orElse(0);
            Arrays.stream(known).forEach(k -> centred[k * dimension + axis] = positions[k][axis] - mean);
        }
        return centred;
    }
}
