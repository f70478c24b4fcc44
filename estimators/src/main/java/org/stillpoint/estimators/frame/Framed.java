package org.stillpoint.estimators.frame;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Defect;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.Fit;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.estimators.network.Parts;

/**
 * An estimate moved into a minimum-trace frame by an S-transformation.
 *
 * <p>With the weights W, each part's free motions G are combined so that GᵀWG = I. Then x′ = x − GGᵀWx and, with C = QWG,
 * Q′ᵢᵢ = Qᵢᵢ − GᵢCᵢᵀ − CᵢGᵢᵀ + Gᵢ(GᵀWC)Gᵢᵀ. Where the datum is a shift, that takes a weighted mean away. A floating part
 * whose weights don't stop all its motions has no frame, and its points are left out. Anchored parts stay as they are.
 *
 * <p>The transformation is linear, and so holds for small motions only. The coordinates of a {@link Fit} that may turn
 * therefore stay where they are, and only their cofactors change. Immutable.
 */
public final class Framed implements Estimate {
    private static final double ROUNDING = 1e-11;

    private final Estimate source;
    private final Parts sourceParts;
    private final int dimension;
    private final double[] weights;
    private final Defect[] motions;

    /** The most motions that a part has: the room that each takes in an array over the parts. */
    private final int width;

    private final double[] amounts;
    private final Parts parts;
    private final Lazy<Coupling> coupling = new Lazy<>(this::couple);

    /** The rows of C for each coordinate, and GᵀWC, column by column, for all parts. */
    private record Coupling(double[] ofEntry, double[][] ofParts) {}

    private Framed(Estimate source, double[] rawWeights, IntPredicate kept) {
        this.source = source;
        sourceParts = source.parts();
        dimension = source.dimension();
        weights = new double[rawWeights.length];
        motions = new Defect[sourceParts.count()];
        Arrays.setAll(motions, sourceParts::defect);
        width = Arrays.stream(motions).mapToInt(Defect::size).max().orElse(0);
        BitSet unframed = normalise(rawWeights);
        boolean coordinates = source instanceof Fit;
        amounts = gathered(k -> weights[k] > 0 && (!coordinates || motions[sourceParts.of(k / dimension)].plain())
                ? weights[k] * source.valueMm(k / dimension, k % dimension)
                : 0);
        parts = sourceParts.anchored(point -> kept.test(point) && !unframed.get(sourceParts.of(point)));
    }

    /** Scales the weights and combines the motions so that GᵀWG = I. Returns the parts where that can't be done. */
    private BitSet normalise(double[] rawWeights) {
        double[] totals = new double[motions.length * dimension];
        forEachFloating((part, point, axis) -> totals[part * dimension + axis] += rawWeights[point * dimension + axis]);
        Lazy<int[][]> members = new Lazy<>(sourceParts::members);
        BitSet unframed = new BitSet();
        for (int part = 0; part < motions.length; part++) {
            Defect defect = motions[part];
            if (!defect.plain()) {
                int[] points = members.get()[part];
                Arrays.fill(totals, part * dimension, (part + 1) * dimension, defect.total(points, k -> rawWeights[k]));
                motions[part] = defect.over(points, k -> rawWeights[k]);
                unframed.set(part, motions[part].size() < defect.size());
            }
            for (int axis = 0; axis < dimension; axis++) {
                if (defect.size() > 0 && !(totals[part * dimension + axis] > 0)) {
                    unframed.set(part);
                }
            }
        }
        forEachFloating((part, point, axis) -> {
            int k = point * dimension + axis;
            weights[k] = rawWeights[k] > 0 ? rawWeights[k] / totals[part * dimension + axis] : 0;
        });
        return unframed;
    }

    /** The frame in which the members' displacements are least in each part: they neither shift nor turn on average. */
    public static Framed on(Estimate source, BitSet members) {
        int dimension = source.dimension();
        double[] weights = new double[source.size() * dimension];
        members.stream().forEach(point -> {
            for (int axis = 0; axis < dimension; axis++) {
                weights[point * dimension + axis] = source.knows(point, axis) ? 1 : 0;
            }
        });
        return new Framed(source, weights, point -> true);
    }

    /** The frame of a weighted mean, with a weight for each coordinate of each point. */
    public static Framed weighted(Estimate source, double[] weights) {
        return new Framed(source, weights.clone(), point -> true);
    }

    /** The same, with only the given points left in it. */
    public Framed only(IntPredicate kept) {
        return new Framed(source, weights, kept);
    }

    private interface Coordinate {
        void visit(int part, int point, int axis);
    }

    private void forEachFloating(Coordinate action) {
        for (int point = 0, size = source.size(); point < size; point++) {
            if (floats(point)) {
                for (int axis = 0; axis < dimension; axis++) {
                    action.visit(sourceParts.of(point), point, axis);
                }
            }
        }
    }

    private boolean floats(int point) {
        return sourceParts.has(point) && sourceParts.floating(sourceParts.of(point));
    }

    /** Gᵀv, part by part. */
    private double[] gathered(IntToDoubleFunction vector) {
        double[] sums = new double[motions.length * width];
        for (int point = 0, size = source.size(); point < size; point++) {
            int part = sourceParts.of(point);
            for (int axis = 0; part != Parts.ABSENT && axis < dimension; axis++) {
                motions[part].gather(point, axis, vector.applyAsDouble(point * dimension + axis), sums, part * width);
            }
        }
        return sums;
    }

    /** A coordinate's entry of G times the amounts of each part's motions. */
    private double spread(int point, int axis, double[] ofParts) {
        int part = sourceParts.of(point);
        return part == Parts.ABSENT ? 0 : motions[part].spread(point, axis, ofParts, part * width);
    }

    private Coupling couple() {
        double[] ofEntry = new double[weights.length * width];
        for (int next = 0, rounds = sourceParts.rounds(); next < rounds; next++) {
            int round = next;
            double[][] products = source.cofactorTimesEach(IntStream.range(0, width)
                    .mapToObj(motion -> load(motion, round))
                    .toArray(double[][]::new));
            forEachFloating((part, point, axis) -> {
                for (int motion = 0; motion < width && sourceParts.round(part) == round; motion++) {
                    ofEntry[(point * dimension + axis) * width + motion] = products[motion][point * dimension + axis];
                }
            });
        }
        double[][] ofParts = new double[width][];
        Arrays.setAll(ofParts, motion -> gathered(entry -> weights[entry] * ofEntry[entry * width + motion]));
        return new Coupling(ofEntry, ofParts);
    }

    /** One motion's column of WG, in the parts of a round. */
    private double[] load(int motion, int round) {
        double[] unit = new double[amounts.length];
        for (int part = 0; part < motions.length; part++) {
            unit[part * width + motion] = sourceParts.round(part) == round ? 1 : 0;
        }
        double[] column = new double[weights.length];
        Arrays.setAll(
                column,
                entry -> weights[entry] == 0 ? 0 : weights[entry] * spread(entry / dimension, entry % dimension, unit));
        return column;
    }

    /** What the frame adds to the cofactor between coordinate r of point a and c of point b, which share a part. */
    private double change(Coupling known, int a, int r, int b, int c) {
        int part = sourceParts.of(a);
        Defect defect = motions[part];
        double common = 0;
        if (defect.plain()) {
            common = spread(a, r, known.ofParts()[c]);
        } else {
            double[] row = defect.row(b * dimension + c);
            for (int motion = 0; motion < row.length; motion++) {
                common += row[motion] * spread(a, r, known.ofParts()[motion]);
            }
        }
        return common
                - defect.spread(b, c, known.ofEntry(), (a * dimension + r) * width)
                - defect.spread(a, r, known.ofEntry(), (b * dimension + c) * width);
    }

    /** The most that the frame takes along of a movement of this point alone, from 0 to 1. */
    public double share(int point) {
        if (!floats(point) || motions[sourceParts.of(point)].plain()) {
            return weight(point, 0);
        }
        Defect defect = motions[sourceParts.of(point)];
        double[] leverage = new double[dimension * dimension];
        Arrays.setAll(
                leverage,
                k -> Math.sqrt(weight(point, k / dimension) * weight(point, k % dimension))
                        * Blocks.dot(
                                defect.row(point * dimension + k / dimension),
                                defect.row(point * dimension + k % dimension)));
        return Math.min(1, Blocks.eigenvalues(leverage)[dimension - 1]);
    }

    /** The point's weight in its part's frame on an axis. Where the datum is a shift, the weights of an axis sum to 1. */
    public double weight(int point, int axis) {
        return weights[point * dimension + axis];
    }

    @Override
    public int size() {
        return source.size();
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public Parts parts() {
        return parts;
    }

    @Override
    public boolean knows(int point, int axis) {
        return source.knows(point, axis);
    }

    @Override
    public double valueMm(int point, int axis) {
        return source.valueMm(point, axis) - spread(point, axis, amounts);
    }

    @Override
    public double[] cofactor(int point) {
        double[] block = source.cofactor(point);
        if (!floats(point)) {
            return block;
        }
        Coupling known = coupling.get();
        boolean shift = motions[sourceParts.of(point)].plain();
        for (int r = 0; r < dimension; r++) {
            for (int c = 0; c < dimension; c++) {
                // A point that is the whole frame has exactly no variance, not a rounding error's worth.
                block[r * dimension + c] = shift && weight(point, r) >= 1
                        ? 0
                        : block[r * dimension + c] + change(known, point, r, point, c);
            }
        }
        if (!shift && Blocks.trace(block) < ROUNDING * Blocks.trace(source.cofactor(point))) {
            Arrays.fill(block, 0);
        }
        return block;
    }

    @Override
    public double[] mutualCofactor(int a, int b) {
        double[] block = source.mutualCofactor(a, b);
        if (floats(a) && !motions[sourceParts.of(a)].plain()) {
            Coupling known = coupling.get();
            for (int k = 0; k < block.length; k++) {
                int r = k / dimension;
                int c = k % dimension;
                block[k] += (change(known, b, r, b, c) - change(known, b, r, a, c))
                        - (change(known, a, r, b, c) - change(known, a, r, a, c));
            }
        }
        return block;
    }

    @Override
    public Optional<double[]> crossCofactor(int a, int b) {
        return source.crossCofactor(a, b).map(block -> {
            if (floats(a)) {
                Coupling known = coupling.get();
                Arrays.setAll(block, k -> block[k] + change(known, a, k / dimension, b, k % dimension));
            }
            return block;
        });
    }

    @Override
    public double[] cofactorTimes(double[] vector) {
        return cofactorTimesEach(new double[][] {vector})[0];
    }

    @Override
    public double[][] cofactorTimesEach(double[][] vectors) {
        double[][] products = source.cofactorTimesEach(
                Arrays.stream(vectors).map(this::balanced).toArray(double[][]::new));
        for (double[] product : products) {
            double[] means = gathered(k -> weights[k] * product[k]);
            Arrays.setAll(product, k -> product[k] - spread(k / dimension, k % dimension, means));
        }
        return products;
    }

    private double[] balanced(double[] vector) {
        double[] totals = gathered(k -> vector[k]);
        double[] balanced = new double[vector.length];
        Arrays.setAll(
                balanced,
                k -> weights[k] == 0
                        ? vector[k]
                        : vector[k] - weights[k] * spread(k / dimension, k % dimension, totals));
        return balanced;
    }
}
