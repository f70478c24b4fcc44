package org.stillpoint.estimators.problem;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.Parts;
import org.stillpoint.estimators.network.Reliability;

/** The corrections to the start values, with the cofactors of the datum in which the normal equations were solved. */
record HeldCofactors(Normals normals, Parts parts) implements Estimate, Reliability.Propagation {
    private Equations equations() {
        return normals.linearised.equations();
    }

    @Override
    public int size() {
        return equations().problem.ids.size();
    }

    @Override
    public int dimension() {
        return equations().problem.dimension;
    }

    @Override
    public double valueMm(int point, int axis) {
        int entry = point * dimension() + axis;
        return normals.linearised.values()[entry] - equations().problem.start[entry];
    }

    @Override
    public double[] cofactor(int point) {
        double[] block = new double[dimension() * dimension()];
        Arrays.setAll(block, k -> between(point, point, k));
        return block;
    }

    private boolean atHand(int a, int b) {
        int dimension = dimension();
        return IntStream.range(0, dimension * dimension)
                .allMatch(k -> normals.knowsCofactor(a * dimension + k / dimension, b * dimension + k % dimension));
    }

    private double between(int a, int b, int k) {
        return normals.cofactor(a * dimension() + k / dimension(), b * dimension() + k % dimension());
    }

    @Override
    public double[] mutualCofactor(int a, int b) {
        if (!atHand(a, b)) {
            return Estimate.super.mutualCofactor(a, b);
        }
        double[] block = new double[dimension() * dimension()];
        Arrays.setAll(block, k -> (between(b, b, k) - between(b, a, k)) - (between(a, b, k) - between(a, a, k)));
        return block;
    }

    @Override
    public Optional<double[]> crossCofactor(int a, int b) {
        return atHand(a, b)
                ? Optional.of(IntStream.range(0, dimension() * dimension())
                        .mapToDouble(k -> between(a, b, k))
                        .toArray())
                : Optional.empty();
    }

    @Override
    public double[] cofactorTimes(double[] vector) {
        return Arrays.copyOf(normals.solve(vector), vector.length);
    }

    @Override
    public double adjustedCofactor(int a, int b, int row, int column) {
        Equations equations = equations();
        double[] partials = normals.linearised.partials();
        double sum = 0;
        for (int i = equations.rowStart[a]; i < equations.rowStart[a + 1]; i++) {
            // Within one row the terms are symmetric, and each look-up serves two.
            for (int j = a == b ? i : equations.rowStart[b]; j < equations.rowStart[b + 1]; j++) {
                sum += (a == b && j > i ? 2 : 1)
                        * partials[i]
                        * normals.cofactor(equations.unknowns[i], equations.unknowns[j])
                        * partials[j];
            }
        }
        return sum;
    }

    @Override
    public double largestTerm(int observation, int component) {
        Equations equations = equations();
        double[] partials = normals.linearised.partials();
        double sum = 0;
        for (int i = equations.rowStart[observation]; i < equations.rowStart[observation + 1]; i++) {
            sum += partials[i] * partials[i] * normals.cofactor(equations.unknowns[i], equations.unknowns[i]);
        }
        return sum;
    }
}
