package org.stillpoint.estimators.quality;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.estimators.quality.Screening.Blunder;

/**
 * The tests of an adjustment's lines once some are left out, without a new factorisation.
 *
 * <p>With M = PQvP and the weighted residuals u, leaving out line i takes M·ᵢMᵢᵢ⁻¹uᵢ from u, and MⱼᵢMᵢᵢ⁻¹Mᵢⱼ from each
 * line's own block. That column of M costs two solutions. Immutable.
 */
final class Downdated implements Snooping.Remainder {
    /** A line that keeps less than this share of its block is no longer checked. */
    private static final double UNCHECKED = 1e-7;

    private final Adjustment whole;
    private final int dimension;
    private final int[] gone;

    /** M of the whole adjustment, between the lines that are gone. */
    private final double[] among;

    private final double[] residuals;
    private final double[] blocks;
    private final BitSet checked;
    private final double sumOfSquares;
    private final Lazy<Integer> worstLine = new Lazy<>(this::findWorst);
    private final Lazy<Downdated> next = new Lazy<>(() -> without(worstLine.get()));

    Downdated(Adjustment whole) {
        this(
                whole,
                new int[0],
                new double[0],
                new double[whole.observations() * whole.dimension()],
                new double[whole.observations() * whole.dimension() * whole.dimension()],
                new BitSet(),
                whole.sumOfSquares());
        for (int line = 0; line < whole.observations(); line++) {
            System.arraycopy(whole.weightedResidual(line), 0, residuals, line * dimension, dimension);
            System.arraycopy(
                    whole.reliability().biasWeight(line),
                    0,
                    blocks,
                    line * dimension * dimension,
                    dimension * dimension);
            checked.set(line, whole.reliability().checked(line));
        }
    }

    private Downdated(
            Adjustment whole,
            int[] gone,
            double[] among,
            double[] residuals,
            double[] blocks,
            BitSet checked,
            double sumOfSquares) {
        this.whole = whole;
        dimension = whole.dimension();
        this.gone = gone;
        this.among = among;
        this.residuals = residuals;
        this.blocks = blocks;
        this.checked = checked;
        this.sumOfSquares = sumOfSquares;
    }

    private double[] block(int line) {
        return Blocks.slice(blocks, line, dimension * dimension);
    }

    private double form(int line) {
        return dimension == 1
                ? residuals[line] * residuals[line] / blocks[line]
                : Blocks.inverseForm(block(line), Blocks.slice(residuals, line, dimension));
    }

    private int findWorst() {
        return Screening.worstLine(whole.observations(), line -> checked.get(line) ? form(line) : Double.NaN);
    }

    @Override
    public Optional<Blunder> worst() {
        int line = worstLine.get();
        if (line < 0) {
            return Optional.empty();
        }
        double[] error =
                Blocks.times(Blocks.inverse(block(line)).orElseThrow(), Blocks.slice(residuals, line, dimension));
        Arrays.setAll(error, axis -> -error[axis]);
        boolean alone = next.get().checked.cardinality() == checked.cardinality() - 1;
        return Optional.of(new Blunder(
                alone ? new int[] {line} : withTwins(line),
                error,
                form(line),
                next.get().sumOfSquares,
                whole.degreesOfFreedom() - (gone.length + 1) * dimension));
    }

    /** Other lines lose their check with this one. The loops say for certain which can't be told from it. */
    private int[] withTwins(int line) {
        BitSet out = new BitSet();
        Arrays.stream(gone).forEach(out::set);
        int[] original = IntStream.range(0, whole.observations())
                .filter(other -> !out.get(other))
                .toArray();
        return Screening.withTwins(
                new Cuts(whole.network().without(out::get), whole.held()),
                Arrays.binarySearch(original, line),
                original);
    }

    @Override
    public Downdated without(Blunder blunder) {
        return blunder.lines()[0] == worstLine.get() ? next.get() : without(blunder.lines()[0]);
    }

    private Downdated without(int line) {
        int[] more = Arrays.copyOf(gone, gone.length + 1);
        more[gone.length] = line;
        double[][] errors = new double[dimension][residuals.length];
        for (int axis = 0; axis < dimension; axis++) {
            errors[axis][line * dimension + axis] = 1;
        }
        double[][] ofWhole = whole.biasWeightsTimes(errors);
        double[][] columns = gone.length == 0 ? ofWhole : whole.biasWeightsTimes(absorbed(errors, ofWhole));
        double[] inverse = Blocks.inverse(block(line)).orElseThrow();
        double[] bias = Blocks.times(inverse, Blocks.slice(residuals, line, dimension));
        Downdated rest = new Downdated(
                whole,
                more,
                extended(more, ofWhole),
                residuals.clone(),
                blocks.clone(),
                (BitSet) checked.clone(),
                Math.max(0, sumOfSquares - form(line)));
        rest.subtract(columns, inverse, bias);
        rest.checked.clear(line);
        return rest;
    }

    private int entry(int[] lines, int k) {
        return lines[k / dimension] * dimension + k % dimension;
    }

    /** The errors, less what the lines that are gone take up of them. */
    private double[][] absorbed(double[][] errors, double[][] ofWhole) {
        double[] inverse = Blocks.inverse(among).orElseThrow();
        for (int axis = 0; axis < dimension; axis++) {
            double[] column = ofWhole[axis];
            double[] shares = Blocks.times(
                    inverse,
                    IntStream.range(0, gone.length * dimension)
                            .mapToDouble(k -> column[entry(gone, k)])
                            .toArray());
            for (int k = 0; k < shares.length; k++) {
                errors[axis][entry(gone, k)] = -shares[k];
            }
        }
        return errors;
    }

    private double[] extended(int[] more, double[][] ofWhole) {
        int before = gone.length * dimension;
        int side = before + dimension;
        double[] matrix = new double[side * side];
        Arrays.setAll(matrix, k -> {
            int high = Math.max(k / side, k % side);
            int low = Math.min(k / side, k % side);
            return high < before ? among[high * before + low] : ofWhole[high - before][entry(more, low)];
        });
        return matrix;
    }

    private void subtract(double[][] columns, double[] inverse, double[] bias) {
        for (int line = checked.nextSetBit(0); line >= 0; line = checked.nextSetBit(line + 1)) {
            double before = 0;
            double after = 0;
            for (int r = 0, row = line * dimension; r < dimension; r++, row++) {
                before += blocks[row * dimension + r];
                for (int a = 0; a < dimension; a++) {
                    residuals[row] -= columns[a][row] * bias[a];
                    for (int k = 0; k < dimension * dimension; k++) {
                        blocks[row * dimension + k % dimension] -= columns[a][row]
                                * inverse[a * dimension + k / dimension]
                                * columns[k / dimension][line * dimension + k % dimension];
                    }
                }
                after += blocks[row * dimension + r];
            }
            if (!(after > UNCHECKED * before)) {
                checked.clear(line);
            }
        }
    }
}
