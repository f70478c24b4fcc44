package org.stillpoint.estimators.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.frame.Framed;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Fit;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.estimators.network.Parts;
import org.stillpoint.estimators.network.Precision;
import org.stillpoint.estimators.network.Reliability;

/**
 * The fit of a {@link Problem}. Each row of its batches is one observation.
 *
 * <p>Coordinates and cofactors are in the problem's datum: the minimum trace over each floating part's datum points. The
 * parts still tell their defects. Cofactors are computed when first asked for. Immutable.
 */
public final class Solution implements Fit {
    final Problem problem;
    final Linearised adjusted;
    final Normals others;
    private final Normals normals;
    private final Datum datum;
    private final int steps;
    private final double[] weightedResiduals;
    private final Lazy<Framed> cofactors;
    private final Lazy<Reliability> reliability;

    Solution(Linearised adjusted, Normals normals, Normals others, Datum datum, int steps) {
        problem = adjusted.equations().problem;
        this.adjusted = adjusted;
        this.normals = normals;
        this.others = others;
        this.datum = datum;
        this.steps = steps;
        Precision precision = adjusted.equations().precision;
        weightedResiduals = precision.weighted(adjusted.misclosures());
        HeldCofactors held = new HeldCofactors(normals, datum.parts);
        cofactors = new Lazy<>(() -> Framed.weighted(held, datum.weights));
        reliability = new Lazy<>(() -> Reliability.of(precision, held));
    }

    public List<String> ids() {
        return problem.ids;
    }

    /** How many Gauss-Newton steps it took. */
    public int steps() {
        return steps;
    }

    public boolean fixed(int point, int axis) {
        return problem.fixed.get(point * dimension() + axis);
    }

    /** Whether a coordinate is observed. In a network in space, a point may have only its plan or only its height. */
    @Override
    public boolean knows(int point, int axis) {
        return parts().knows(point, axis);
    }

    /** All points' coordinates, by point · dimension + axis: the start values for a like problem. */
    public double[] coordinatesMm() {
        return adjusted.positionsMm();
    }

    /** The value of an unknown that {@link Problem.Builder#unknown} numbered; NaN if no observation depends on it. */
    public double unknown(int number) {
        return observed(number) ? adjusted.values()[number] : Double.NaN;
    }

    /** The cofactor of such an unknown. It costs one solution. */
    public double unknownCofactor(int number) {
        if (!observed(number)) {
            return Double.NaN;
        }
        double[] function = datum.function(number, others);
        return Blocks.dot(function, normals.solve(function));
    }

    private boolean observed(int number) {
        Objects.checkIndex(number - problem.coordinates(), problem.otherNames.size());
        return adjusted.equations().reached.get(number);
    }

    /** The same fit, moved by its free motions, however large, to lie as close as it can to another on the same ids. */
    public Solution alignedTo(Solution other, IntPredicate comparable) {
        requireSamePoints(other);
        return Alignment.of(this, other, comparable);
    }

    /**
     * Adjusts this epoch and an {@linkplain #alignedTo aligned} later one at once, with one set of coordinates for the tied
     * points. Any other point of the later epoch has its number plus {@link #size}.
     */
    public Solution tiedTo(Solution later, BitSet tied) {
        requireSamePoints(later);
        return JointProblem.of(this, later, tied).solve();
    }

    private void requireSamePoints(Solution other) {
        if (dimension() != other.dimension() || !ids().equals(other.ids())) {
            throw new BadInputException(
                    "The epochs don't list the same point ids in the same order, with the same number of coordinates. Build both problems on one list of ids.");
        }
    }

    @Override
    public double sumOfSquares() {
        return Math.max(0, Blocks.dot(adjusted.misclosures(), weightedResiduals));
    }

    @Override
    public int degreesOfFreedom() {
        return observations() - normals.free.length;
    }

    @Override
    public int observations() {
        return weightedResiduals.length;
    }

    @Override
    public double[] residual(int observation) {
        return new double[] {adjusted.misclosures()[observation]};
    }

    @Override
    public double[] weightedResidual(int observation) {
        return new double[] {weightedResiduals[observation]};
    }

    @Override
    public Reliability reliability() {
        return reliability.get();
    }

    @Override
    public int size() {
        return problem.ids.size();
    }

    @Override
    public int dimension() {
        return problem.dimension;
    }

    @Override
    public Parts parts() {
        return datum.parts;
    }

    @Override
    public double valueMm(int point, int axis) {
        return adjusted.values()[point * dimension() + axis];
    }

    @Override
    public double[] cofactor(int point) {
        double[] block = cofactors.get().cofactor(point);
        // A fixed coordinate has exactly no variance, not a rounding error's worth.
        Arrays.setAll(block, k -> fixed(point, k / dimension()) || fixed(point, k % dimension()) ? 0 : block[k]);
        return block;
    }

    @Override
    public double[] mutualCofactor(int a, int b) {
        return cofactors.get().mutualCofactor(a, b);
    }

    @Override
    public Optional<double[]> crossCofactor(int a, int b) {
        return cofactors.get().crossCofactor(a, b);
    }

    @Override
    public double[] cofactorTimes(double[] vector) {
        return cofactors.get().cofactorTimes(vector);
    }
}
