package org.stillpoint.estimators.comparison;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.stillpoint.estimators.frame.Framed;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Centring;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.estimators.network.Parts;

/** Two epochs adjusted apart and then subtracted. Their lines and points may differ. */
public final class CoordinateDifferences implements EpochPair, Estimate {
    private final Adjustment initial;
    private final Adjustment current;
    private final Parts parts;
    private final Subtracted displacements;

    /** Points that aren't {@code comparable}, such as the level of a liquid, are new unknowns in each epoch. */
    public CoordinateDifferences(Adjustment initial, Adjustment current, IntPredicate comparable) {
        initial.network().requireSamePoints(current.network());
        this.initial = initial;
        this.current = current;
        parts = Parts.common(initial.parts(), current.parts(), comparable);
        displacements = new Subtracted(initial, current, initial.sharesCofactors(current), parts);
    }

    /** Matches the points by id. They keep their numbers in the initial epoch, and new ones follow. */
    public static CoordinateDifferences of(Network initial, Network current) {
        Adjustment first = Adjustment.free(initial.including(current));
        return new CoordinateDifferences(
                first, first.next(current.on(first.network().ids())), point -> true);
    }

    @Override
    public List<Adjustment> adjustments() {
        return List.of(initial, current);
    }

    @Override
    public Estimate displacements() {
        return this;
    }

    @Override
    public CoordinateDifferences underVariance(double factor) {
        Adjustment before = initial.underVariance(factor);
        Adjustment after = current.underVariance(factor);
        return before == initial && after == current ? this : new CoordinateDifferences(before, after, parts::has);
    }

    /** Adjusts both epochs at once, with one set of unknowns for the given points and two for the others. */
    @Override
    public HeldStill holdStill(BitSet points) {
        if (initial.sharesCofactors(current)) {
            return holdInChanges(points);
        }
        int size = size();
        IntUnaryOperator later = point -> points.get(point) && parts.has(point) ? point : size + point;
        List<String> ids = new ArrayList<>(initial.network().ids());
        ids.addAll(current.network().ids());
        // A held mark with a centring error is seated twice, and its two places are tied within that error.
        Centring centring = initial.network().centring().plus(current.network().centring());
        IntPredicate seated = point -> later.applyAsInt(point) == point && centring.cofactor(point) > 0;
        Network.Builder lines = Network.builder(ids, dimension())
                .addAll(initial.network(), point -> point, line -> 1)
                .addAll(
                        current.network(),
                        point -> seated.test(point) ? size + point : later.applyAsInt(point),
                        line -> 1);
        points.stream()
                .filter(seated)
                .forEach(point -> lines.addTie(point, size + point, new double[dimension()], centring.cofactor(point)));
        Network both = lines.build().withCentring(centring.at(point -> seated.test(point) ? -1 : size + point));
        int[] twins = parts.points().stream()
                .filter(point -> !points.get(point))
                .flatMap(point -> IntStream.of(point, size + point))
                .toArray();
        Adjustment joint = Adjustment.free(both.withLinks(twins));
        Parts tied =
                parts.anchored(point -> joint.parts().of(point) == joint.parts().of(later.applyAsInt(point)));
        return new HeldStill(
                new JointDisplacements(joint, later, tied),
                joint.sumOfSquares() - initial.sumOfSquares() - current.sumOfSquares(),
                joint.degreesOfFreedom() - initial.degreesOfFreedom() - current.degreesOfFreedom(),
                joint);
    }

    /** With equal geometry, adjusting the lines' changes gives the same with half the unknowns. */
    private HeldStill holdInChanges(BitSet points) {
        Adjustment held = Adjustment.holding(
                current.network().since(initial.network()), points, new double[size() * dimension()]);
        return new HeldStill(
                Framed.on(held, new BitSet()).only(parts::has),
                held.sumOfSquares() - current.sumOfSquaresAgainst(initial) / 2,
                held.degreesOfFreedom() - current.degreesOfFreedom(),
                held);
    }

    @Override
    public int size() {
        return initial.size();
    }

    @Override
    public int dimension() {
        return initial.dimension();
    }

    @Override
    public Parts parts() {
        return parts;
    }

    @Override
    public double valueMm(int point, int axis) {
        return displacements.valueMm(point, axis);
    }

    @Override
    public double[] cofactor(int point) {
        return displacements.cofactor(point);
    }

    @Override
    public double[] mutualCofactor(int a, int b) {
        return displacements.mutualCofactor(a, b);
    }

    @Override
    public Optional<double[]> crossCofactor(int a, int b) {
        return displacements.crossCofactor(a, b);
    }

    @Override
    public double[] cofactorTimes(double[] vector) {
        return displacements.cofactorTimes(vector);
    }

    @Override
    public double[][] cofactorTimesEach(double[][] vectors) {
        return displacements.cofactorTimesEach(vectors);
    }
}
