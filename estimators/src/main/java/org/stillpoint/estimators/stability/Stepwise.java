package org.stillpoint.estimators.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Excerpt;

/** The Hannover method: while the points fail the congruence test, the one with the greatest share in its form goes. */
public final class Stepwise {
    private static final int MOST_COORDINATES = 1500;

    private Stepwise() {}

    public static BitSet stablePoints(Congruence congruence, BitSet candidates) {
        List<int[]> parts = congruence.byPart(candidates);
        int most = MOST_COORDINATES / congruence.displacements.dimension();
        if (parts.stream().anyMatch(part -> part.length > most)) {
            throw new BadInputException(
                    "frame",
                    "The stepwise test takes at most " + most
                            + " candidates. Mark fewer reference points, or use frame=auto.");
        }
        BitSet stable = new BitSet();
        for (Excerpt excerpt : Excerpt.ofEach(congruence.displacements, parts)) {
            remaining(congruence, excerpt).forEach(place -> stable.set(excerpt.points()[place]));
        }
        return stable;
    }

    private static List<Integer> remaining(Congruence congruence, Excerpt excerpt) {
        int dimension = excerpt.dimension();
        List<Integer> places = new ArrayList<>(
                IntStream.range(0, excerpt.points().length).boxed().toList());
        if (places.size() == 1) {
            return places;
        }
        double[][] weight = weightMatrix(excerpt);
        double[] values = new double[weight.length];
        Arrays.setAll(values, k -> excerpt.valuesMm()[k] - excerpt.valuesMm()[k % dimension]);
        while (places.size() > 1) {
            Supervision.checkpoint();
            double[] pull = Arrays.stream(weight)
                    .mapToDouble(row -> Blocks.dot(row, values))
                    .toArray();
            if (congruence.passes(Blocks.dot(pull, values), (places.size() - 1) * dimension)) {
                break;
            }
            Integer worst = Collections.max(places, Comparator.comparingDouble(place -> {
                double[] block = new double[dimension * dimension];
                Arrays.setAll(block, k -> weight[place * dimension + k / dimension][place * dimension + k % dimension]);
                return Blocks.inverseForm(block, Blocks.slice(pull, place, dimension));
            }));
            places.remove(worst);
            IntStream.range(worst * dimension, (worst + 1) * dimension).forEach(entry -> release(weight, entry));
        }
        return places;
    }

    /** The inverse cofactor of the differences from the first point, spread back over all points. */
    private static double[][] weightMatrix(Excerpt excerpt) {
        int dimension = excerpt.dimension();
        int size = excerpt.valuesMm().length;
        DMatrixRMaj inverse = new DMatrixRMaj(size - dimension, size - dimension);
        Arrays.setAll(
                inverse.data,
                k -> excerpt.relative(0, dimension + k / inverse.numCols, dimension + k % inverse.numCols));
        CommonOps_DDRM.invertSPD(inverse, inverse);
        double[][] weight = new double[size][size];
        for (int row = dimension; row < size; row++) {
            for (int column = dimension; column < size; column++) {
                double entry = inverse.get(row - dimension, column - dimension);
                weight[row][column] = entry;
                weight[row % dimension][column] -= entry;
                weight[row][column % dimension] -= entry;
                weight[row % dimension][column % dimension] += entry;
            }
        }
        return weight;
    }

    /** Lets one coordinate move freely. */
    private static void release(double[][] weight, int entry) {
        double[] pivot = weight[entry].clone();
        for (int row = 0; row < weight.length; row++) {
            double share = pivot[row] / pivot[entry];
            for (int column = 0; column < weight.length; column++) {
                weight[row][column] -= share * pivot[column];
            }
        }
    }
}
