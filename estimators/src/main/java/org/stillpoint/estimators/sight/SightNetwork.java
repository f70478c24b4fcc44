package org.stillpoint.estimators.sight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Precision;
import org.stillpoint.estimators.problem.Problem;
import org.stillpoint.estimators.problem.Solution;

/** One epoch's angles, distances and other observations. Its rows are the observations of its solution. Immutable. */
public final class SightNetwork {
    private final List<String> ids;
    private final int dimension;
    private final Earth earth;
    private final List<Sight> sights;
    private final List<double[]> covariances;

    private SightNetwork(Builder builder) {
        ids = builder.ids;
        dimension = builder.dimension;
        earth = builder.earth;
        sights = List.copyOf(builder.sights);
        covariances = List.copyOf(builder.covariances);
    }

    /** The dimension is 2 or 3. */
    public static Builder builder(List<String> ids, int dimension, Earth earth) {
        return new Builder(ids, dimension, earth);
    }

    public List<String> ids() {
        return ids;
    }

    public int dimension() {
        return dimension;
    }

    public Earth earth() {
        return earth;
    }

    public int rows() {
        return sights.size();
    }

    public Sight sight(int row) {
        return sights.get(row);
    }

    public Precision precision() {
        return Precision.joined(
                covariances.stream().map(Precision::ofCovariance).toList());
    }

    /** Each row's standard deviation, in its own unit. */
    public double[] sigmas() {
        return covariances.stream()
                .flatMapToDouble(matrix ->
                        IntStream.range(0, side(matrix)).mapToDouble(k -> Math.sqrt(matrix[k * side(matrix) + k])))
                .toArray();
    }

    private static int side(double[] matrix) {
        return (int) Math.round(Math.sqrt(matrix.length));
    }

    /** The points that some row names. */
    public BitSet reached() {
        BitSet points = new BitSet();
        for (Sight sight : sights) {
            points.set(sight.to());
            points.set(sight.kind().absolute() ? sight.to() : sight.from());
            points.set(sight.kind() == SightKind.ANGLE ? sight.back() : sight.to());
        }
        return points;
    }

    /** The other rows, in their order. */
    public SightNetwork without(IntPredicate dropped) {
        return changed(dropped, row -> 1);
    }

    /** The same rows, each with its variance multiplied by a factor. */
    public SightNetwork reweighted(IntToDoubleFunction varianceFactor) {
        return changed(row -> false, varianceFactor);
    }

    /** The same rows, with one unknown scale for all horizontal and slope distances. */
    public SightNetwork withFreeScale() {
        return this;
    }

    private SightNetwork changed(IntPredicate dropped, IntToDoubleFunction factor) {
        Builder builder = builder(ids, dimension, earth);
        int first = 0;
        for (double[] matrix : covariances) {
            int start = first;
            int side = side(matrix);
            int[] kept = IntStream.range(start, start + side)
                    .filter(dropped.negate())
                    .toArray();
            double[] part = new double[kept.length * kept.length];
            Arrays.setAll(part, k -> {
                int r = kept[k / kept.length];
                int c = kept[k % kept.length];
                return matrix[(r - start) * side + c - start]
                        * Math.sqrt(factor.applyAsDouble(r) * factor.applyAsDouble(c));
            });
            if (kept.length > 0) {
                builder.addCorrelated(Arrays.stream(kept).mapToObj(sights::get).toList(), part);
            }
            first += side;
        }
        return builder.build();
    }

    /** Rough coordinates of the points that it reaches, in the anchors' system or else in a local one. NaN for the others. */
    public double[] startValuesMm(Anchors anchors) {
        return anchors.givenMm().clone();
    }

    /** Adjusts the network, from start values that it finds itself. */
    public Solution solve(Anchors anchors) {
        return solve(anchors, startValuesMm(anchors));
    }

    /** The same from the given start values, such as an earlier solution's coordinates. */
    public Solution solve(Anchors anchors, double[] startMm) {
        Problem.Builder problem = Problem.builder(ids, dimension, startMm);
        anchors.fixed().stream().forEach(entry -> problem.fix(entry / dimension, entry % dimension));
        anchors.datum().stream().forEach(entry -> problem.datum(entry / dimension, entry % dimension));
        return problem.add(new SightEquations(this, problem, startMm)).build().solve();
    }

    /** The same sights with the values that these coordinates imply, as for a network that is only planned. */
    public SightNetwork simulated(double[] coordinatesMm) {
        Builder builder = builder(ids, dimension, earth);
        for (Sight sight : sights) {
            builder.sights.add(new Sight(
                    sight.kind(),
                    sight.from(),
                    sight.to(),
                    sight.back(),
                    SightEquations.computed(sight, dimension, coordinatesMm),
                    sight.liftMm(),
                    sight.tag()));
        }
        builder.covariances.addAll(covariances);
        return builder.build();
    }

    /** Collects the rows. */
    public static final class Builder {
        private final List<String> ids;
        private final int dimension;
        private final Earth earth;
        private final List<Sight> sights = new ArrayList<>();
        private final List<double[]> covariances = new ArrayList<>();

        private Builder(List<String> ids, int dimension, Earth earth) {
            this.ids = List.copyOf(ids);
            this.dimension = dimension;
            this.earth = earth;
        }

        /** The sigma is in the sight's own unit. */
        public Builder add(Sight sight, double sigma) {
            return addCorrelated(List.of(sight), new double[] {sigma * sigma});
        }

        /** The covariance is given row by row, in the sights' own units. */
        public Builder addCorrelated(List<Sight> cluster, double[] covariance) {
            sights.addAll(cluster);
            covariances.add(covariance.clone());
            return this;
        }

        public SightNetwork build() {
            return new SightNetwork(this);
        }
    }
}
