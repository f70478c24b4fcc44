package org.stillpoint.estimators.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * The least-squares adjustment of one network of differences, part by part. They are linear, so it needs no start values.
 *
 * <p>A part without a held or directly observed point floats: one of its points is held at an arbitrary value, and a
 * frame has to be chosen before its coordinates mean anything. Residuals don't depend on that choice. Cofactors are
 * computed when first asked for. Immutable.
 */
public final class Adjustment implements Fit {
    private final NormalEquations normal;
    private final Network network;
    private final double[] coordinates;
    private final double[] residuals;
    private final double[] weightedResiduals;

    /** The held marks that have a centring error. Their lines end where they were seated, which is an unknown. */
    private final BitSet seated;

    private Adjustment(NormalEquations normal, Network network, double[] givenMm) {
        this.normal = normal;
        this.network = network;
        seated = new BitSet();
        int dimension = network.dimension();
        coordinates = new double[network.ids().size() * dimension];
        normal.held.stream()
                .forEach(point ->
                        System.arraycopy(givenMm, point * dimension, coordinates, point * dimension, dimension));
        normal.forest.propagate(network, coordinates);
        Differences lines = new Differences(network);
        Precision precision = network.precision();
        residuals = lines.along(coordinates);
        for (int k = 0; k < residuals.length; k++) {
            residuals[k] -= network.valuesMm[k];
        }
        // The second pass takes out the rounding error of the first.
        for (int pass = 0; pass < 2; pass++) {
            double[] excess = normal.solve(lines.gathered(precision.weighted(residuals)));
            subtract(coordinates, excess);
            subtract(residuals, lines.along(excess));
        }
        weightedResiduals = precision.weighted(residuals);
    }

    private Adjustment(Adjustment solved, Network network, double[] coordinates, BitSet seated) {
        normal = solved.normal;
        residuals = solved.residuals;
        weightedResiduals = solved.weightedResiduals;
        this.network = network;
        this.coordinates = coordinates;
        this.seated = seated;
    }

    private static void subtract(double[] target, double[] amount) {
        for (int k = 0; k < target.length; k++) {
            target[k] -= amount[k];
        }
    }

    public static Adjustment free(Network network) {
        return holding(network, new BitSet(), new double[0]);
    }

    /**
     * Keeps the held points at their entries of {@code givenMm}. A held mark's centring error counts as one more line,
     * after those of the network.
     */
    public static Adjustment holding(Network network, BitSet held, double[] givenMm) {
        if (network.centring().any() && !held.isEmpty()) {
            return seating(network, held, givenMm);
        }
        return new Adjustment(new NormalEquations(network, (BitSet) held.clone()), network, givenMm);
    }

    private static Adjustment seating(Network network, BitSet held, double[] givenMm) {
        BitSet seated = new BitSet();
        held.stream().filter(point -> network.centring().cofactor(point) > 0).forEach(seated::set);
        seated.and(network.reached());
        BitSet exact = (BitSet) held.clone();
        exact.andNot(seated);
        Network tied = network.tiedDown(seated, givenMm);
        Adjustment solved = new Adjustment(new NormalEquations(tied, exact), tied, givenMm);
        double[] coordinates = solved.coordinates;
        int dimension = network.dimension();
        seated.stream()
                .forEach(point ->
                        System.arraycopy(givenMm, point * dimension, coordinates, point * dimension, dimension));
        return new Adjustment(solved, tied, coordinates, seated);
    }

    /** The same free adjustment, with this error in place of its marks' own. Only the points' cofactors change. */
    public Adjustment withCentring(Centring centring) {
        if (centring.sameAs(network.centring())) {
            return this;
        } else if (!held().isEmpty()) {
            throw new IllegalStateException("Give the network its centring error before holding any point");
        }
        return new Adjustment(this, network.withCentring(centring), coordinates, seated);
    }

    /** The same, for cofactors that will be multiplied by this variance factor; see {@link Centring}. */
    public Adjustment underVariance(double factor) {
        return withCentring(network.centring().underVariance(factor));
    }

    /** How far each coordinate follows when a held one is given one millimetre more. */
    double[] influence(int heldEntry) {
        double[] unit = new double[coordinates.length];
        unit[heldEntry] = 1;
        return new Adjustment(normal, network.withValues(new double[residuals.length]), unit).coordinates;
    }

    /** PQvP times each vector over the lines: how much of such errors would show in the weighted residuals. */
    public double[][] biasWeightsTimes(double[][] errorsMm) {
        Differences lines = new Differences(network);
        Precision precision = network.precision();
        double[][] shifts = normal.solveAll(Arrays.stream(errorsMm)
                .map(errors -> lines.gathered(precision.weighted(errors)))
                .toArray(double[][]::new));
        Arrays.setAll(shifts, k -> {
            double[] left = errorsMm[k].clone();
            subtract(left, lines.along(shifts[k]));
            return precision.weighted(left);
        });
        return shifts;
    }

    /** Adjusts another epoch with the same points held, reusing the factorisation if its geometry is the same. */
    public Adjustment next(Network other) {
        if (!held().isEmpty()) {
            network.requireSamePoints(other);
            if (other.centring().any() || !seated.isEmpty()) {
                return holding(other, held(), coordinates);
            }
        }
        NormalEquations equations = other.sameGeometry(network) ? normal : new NormalEquations(other, normal.held);
        return new Adjustment(equations, other, coordinates);
    }

    public Network network() {
        return network;
    }

    public BitSet held() {
        BitSet held = (BitSet) normal.held.clone();
        held.or(seated);
        return held;
    }

    @Override
    public int degreesOfFreedom() {
        return normal.degreesOfFreedom;
    }

    @Override
    public double sumOfSquares() {
        return Math.max(0, Blocks.dot(residuals, weightedResiduals));
    }

    /** Adjusted minus observed. */
    public double residualMm(int line, int axis) {
        return residuals[line * dimension() + axis];
    }

    /** vᵀPv for the differences between these residuals and those of another epoch of the same geometry. */
    public double sumOfSquaresAgainst(Adjustment other) {
        network.requireSamePoints(other.network);
        double sum = 0;
        for (int k = 0; k < residuals.length; k++) {
            sum += (residuals[k] - other.residuals[k]) * (weightedResiduals[k] - other.weightedResiduals[k]);
        }
        return Math.max(0, sum);
    }

    /** Whether both use one factorisation, and so have the same cofactors. */
    public boolean sharesCofactors(Adjustment other) {
        return normal == other.normal && network.centring().sameAs(other.network.centring());
    }

    @Override
    public int observations() {
        return network.lines();
    }

    @Override
    public double[] residual(int line) {
        return Blocks.slice(residuals, line, dimension());
    }

    @Override
    public double[] weightedResidual(int line) {
        return Blocks.slice(weightedResiduals, line, dimension());
    }

    @Override
    public Reliability reliability() {
        return normal.reliability.get();
    }

    /** How many entries the Cholesky factor stores. */
    public long factorEntries() {
        return normal.factorEntries();
    }

    @Override
    public int size() {
        return network.ids().size();
    }

    @Override
    public int dimension() {
        return network.dimension();
    }

    @Override
    public Parts parts() {
        return normal.parts;
    }

    @Override
    public double valueMm(int point, int axis) {
        return coordinates[point * dimension() + axis];
    }

    @Override
    public double[] cofactor(int point) {
        return dimension() == 1 && !network.centring().any()
                ? new double[] {normal.get(point, point, 0, 0)}
                : mutualCofactor(Network.GROUND, point);
    }

    @Override
    public double[] mutualCofactor(int from, int to) {
        int a = from >= 0 && seated.get(from) ? Network.GROUND : from;
        int b = to >= 0 && seated.get(to) ? Network.GROUND : to;
        if (!normal.knowsCofactor(a, b)) {
            return Fit.super.mutualCofactor(a, b);
        }
        int dimension = dimension();
        double[] block = new double[dimension * dimension];
        for (int k = 0; k < block.length; k++) {
            block[k] = Differences.cofactor(normal, a, b, a, b, k / dimension, k % dimension);
        }
        return a == b ? block : Blocks.addToDiagonal(block, centringCofactor(a) + centringCofactor(b));
    }

    private double centringCofactor(int point) {
        double cofactor = network.centring().cofactor(point);
        return cofactor > 0 && has(point) ? cofactor : 0;
    }

    @Override
    public Optional<double[]> crossCofactor(int a, int b) {
        double[] block = new double[dimension() * dimension()];
        if (seated.get(a) || seated.get(b)) {
            return Optional.of(block);
        } else if (!normal.knowsCofactor(a, b)) {
            return Optional.empty();
        }
        Arrays.setAll(block, k -> normal.get(a, b, k / dimension(), k % dimension()));
        return Optional.of(block);
    }

    @Override
    public double[][] cofactorTimesEach(double[][] vectors) {
        return network.centring().any() ? Fit.super.cofactorTimesEach(vectors) : normal.solveAll(vectors);
    }

    @Override
    public double[] cofactorTimes(double[] vector) {
        if (!network.centring().any()) {
            return normal.solve(vector);
        }
        int dimension = dimension();
        double[] loose = new double[vector.length];
        Arrays.setAll(loose, k -> seated.get(k / dimension) ? 0 : vector[k]);
        double[] product = normal.solve(loose);
        Arrays.setAll(
                product, k -> seated.get(k / dimension) ? 0 : product[k] + centringCofactor(k / dimension) * vector[k]);
        return product;
    }
}
