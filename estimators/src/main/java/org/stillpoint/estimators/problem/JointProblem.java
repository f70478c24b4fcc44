package org.stillpoint.estimators.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.estimators.network.Observations;
import org.stillpoint.estimators.network.Precision;

/** Two epochs as one problem, in which some points are the same in both. */
final class JointProblem {
    private JointProblem() {}

    /** An epoch's observations, with the numbers that their unknowns have in the joint problem. */
    private record Renumbered(Observations source, int[] numbers) implements Observations {
        @Override
        public String kind() {
            return source.kind();
        }

        @Override
        public int dimension() {
            return source.dimension();
        }

        @Override
        public Precision precision() {
            return source.precision();
        }

        @Override
        public int[] unknowns(int row) {
            return Arrays.stream(source.unknowns(row))
                    .map(unknown -> numbers[unknown])
                    .toArray();
        }

        @Override
        public double linearise(int row, double[] values, double[] partials) {
            return source.linearise(row, values, partials);
        }
    }

    static Problem of(Solution initial, Solution later, BitSet tied) {
        int size = initial.size();
        int dimension = initial.dimension();
        double[] startMm = DoubleStream.concat(
                        Arrays.stream(initial.adjusted.positionsMm()), Arrays.stream(later.adjusted.positionsMm()))
                .toArray();
        IntStream.range(0, size * dimension)
                .filter(entry -> tied.get(entry / dimension))
                .filter(entry -> later.problem.fixed.get(entry)
                        || (later.knows(entry / dimension, entry % dimension)
                                && !initial.knows(entry / dimension, entry % dimension)))
                .forEach(entry -> startMm[entry] = startMm[size * dimension + entry]);
        Problem.Builder joint = Problem.builder(
                Stream.concat(initial.ids().stream(), later.ids().stream()).toList(), dimension, startMm);
        if (initial.problem.partial || later.problem.partial) {
            joint.partial();
        }
        add(joint, initial, point -> point);
        add(joint, later, point -> tied.get(point) ? point : size + point);
        return joint.links(IntStream.range(0, size)
                        .filter(point -> initial.has(point) && later.has(point) && !tied.get(point))
                        .flatMap(point -> IntStream.of(point, size + point))
                        .toArray())
                .build();
    }

    private static void add(Problem.Builder joint, Solution epoch, IntUnaryOperator renumber) {
        Problem problem = epoch.problem;
        int dimension = problem.dimension;
        int[] numbers = new int[problem.start.length];
        for (int unknown = 0; unknown < numbers.length; unknown++) {
            numbers[unknown] = unknown < problem.coordinates()
                    ? renumber.applyAsInt(unknown / dimension) * dimension + unknown % dimension
                    : joint.unknown(problem.name(unknown), epoch.adjusted.values()[unknown]);
        }
        problem.fixed.stream().forEach(entry -> joint.fix(numbers[entry] / dimension, entry % dimension));
        problem.batches.forEach(batch -> joint.add(new Renumbered(batch, numbers)));
    }
}
