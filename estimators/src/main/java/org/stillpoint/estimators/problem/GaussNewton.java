package org.stillpoint.estimators.problem;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.network.Blocks;

/** Solves a problem: it linearises, steps, and halves a step until it lowers vᵀPv. */
final class GaussNewton {
    private static final double SETTLED_MM = 1e-4;

    /** The same for the other unknowns, whose units vary: the most that a last step may lower vᵀPv. */
    private static final double SETTLED_SQUARES = 1e-4;

    /** A gain below this share of vᵀPv can't be told from rounding errors, so such a step is taken untested. */
    private static final double UNNOTICED = 1e-6;

    /** If no derivative has changed by more than this share, the factors serve one more step, and the cofactors. */
    private static final double SAME_GEOMETRY = 1e-6;

    private static final int MOST_STEPS = 60;
    private static final int MOST_HALVINGS = 30;
    private static final int WORST_NAMED = 3;

    private final Equations equations;
    private final Linearised first;
    private Linearised current;
    private Normals others;
    private Datum datum;
    private Normals normals;

    private GaussNewton(Problem problem) {
        equations = new Equations(problem);
        first = equations.at(problem.start);
        first.undefinedRow().ifPresent(row -> {
            throw problem.refusals
                    .undefined(row)
                    .orElseGet(
                            () -> new BadInputException(
                                    "observations",
                                    "The " + equations.describe(row)
                                            + " can't be computed. Check that its value is a number, and that its points differ and have different start values."));
        });
        current = first;
        others = Normals.ofOthers(current);
        datum = new Datum(problem, Freedom.parts(others));
        approachDatum();
        normals = Normals.of(current, datum.solvable(equations));
        Looseness.check(normals, others, datum.parts);
    }

    private void approachDatum() {
        for (int turns = 0; turns < MOST_STEPS; turns++) {
            Optional<double[]> nearer = datum.approached(others);
            if (nearer.isEmpty()) {
                return;
            }
            current = equations.at(nearer.get());
            others = others.at(current);
        }
    }

    static Solution solve(Problem problem) {
        return new GaussNewton(problem).run();
    }

    private Solution run() {
        boolean kept = false;
        for (int steps = 1; steps <= MOST_STEPS && normals.dependent().length == 0; steps++) {
            double[] step = step();
            double gain = current.squared(current.times(step));
            boolean settled = gain <= SETTLED_SQUARES
                    && Arrays.stream(step, 0, equations.problem.coordinates())
                            .allMatch(mm -> Math.abs(mm) <= SETTLED_MM);
            current = damped(step, gain);
            others = others.at(current);
            Datum before = datum;
            // A point that is fixed in one coordinate only slides, and the pivot of a turn with it.
            if (datum.floats() && (settled || !equations.problem.fixed.isEmpty())) {
                datum = new Datum(equations.problem, Freedom.parts(others));
            }
            if (!datum.sameDefects(before)) {
                // The start values were special, as when all heights are equal and so say nothing of the scale.
                normals = Normals.of(current, datum.solvable(equations));
            } else if (settled) {
                Looseness.check(normals, others, datum.parts);
                return new Solution(current, normals, others, datum, steps);
            } else if (kept || current.changeFrom(normals.linearised) > SAME_GEOMETRY) {
                kept = false;
                normals = normals.at(current);
            } else {
                kept = true;
            }
        }
        throw unsettled();
    }

    private double[] step() {
        double[] step = normals.solve(current.gathered(current.misclosures()));
        Arrays.setAll(step, unknown -> -step[unknown]);
        return Blocks.sum(step, others.followed(datum.restoring(current, step)));
    }

    private Linearised damped(double[] step, double gain) {
        double before = current.squared(current.misclosures());
        boolean slight = gain <= Math.max(SETTLED_SQUARES, UNNOTICED * before);
        for (int halvings = 0; halvings <= MOST_HALVINGS; halvings++) {
            double share = Math.scalb(1.0, -halvings);
            double[] values = new double[step.length];
            Arrays.setAll(values, unknown -> current.values()[unknown] + share * step[unknown]);
            Linearised next = equations.at(values);
            if (next.undefinedRow().isEmpty() && (slight || next.squared(next.misclosures()) < before)) {
                return next;
            }
        }
        throw unsettled();
    }

    /** The steps spread a gross error over its neighbours, so the misclosures at the start values point to it best. */
    private BadInputException unsettled() {
        double[] misses = equations.sigmas();
        Arrays.setAll(misses, row -> Math.abs(first.misclosures()[row]) / misses[row]);
        int[] rows = IntStream.range(0, misses.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> -misses[row]))
                .limit(WORST_NAMED)
                .mapToInt(row -> row)
                .toArray();
        String worst = Arrays.stream(rows)
                .mapToObj(
                        row -> String.format(Locale.ROOT, "%s (by %.0f sigmas)", equations.describe(row), misses[row]))
                .collect(Collectors.joining(", "));
        return equations
                .problem
                .refusals
                .unsettled(
                        rows,
                        Arrays.stream(rows).mapToDouble(row -> misses[row]).toArray())
                .orElseGet(() -> new BadInputException(
                        "observations",
                        "The adjustment does not converge. These observations miss the start values most: " + worst
                                + ". Check their values and point ids, and the start values."));
    }
}
