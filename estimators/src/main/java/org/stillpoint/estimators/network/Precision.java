package org.stillpoint.estimators.network;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;

/** The covariance C and the weights P = C⁻¹ of observed rows. Rows are correlated only within their cluster. Immutable. */
public final class Precision {
    /** Clusters start at whole lines, of this many rows each. */
    final int rowsPerLine;

    final int[] matrixStart;
    final double[] covariances;
    final double[] weights;
    private final int[] clusterStart;

    Precision(int rowsPerLine, int[] clusterStart, int[] matrixStart, double[] covariances, double[] weights) {
        this.rowsPerLine = rowsPerLine;
        this.clusterStart = clusterStart;
        this.matrixStart = matrixStart;
        this.covariances = covariances;
        this.weights = weights;
    }

    /** Uncorrelated rows with these standard deviations. */
    public static Precision ofSigmas(double... sigmas) {
        double[] variances = new double[sigmas.length];
        double[] weights = new double[sigmas.length];
        for (int row = 0; row < sigmas.length; row++) {
            variances[row] = sigmas[row] * sigmas[row];
            weights[row] = 1 / variances[row];
            if (!(sigmas[row] > 0 && weights[row] > 0 && Double.isFinite(weights[row]))) {
                throw new BadInputException(
                        "The sigma of observation " + (row + 1) + " must be above 0, not " + sigmas[row] + ".");
            }
        }
        int[] starts = IntStream.rangeClosed(0, sigmas.length).toArray();
        return new Precision(1, starts, starts, variances, weights);
    }

    /** One cluster of correlated rows. The matrix is given row by row. */
    public static Precision ofCovariance(double... covariance) {
        int side = (int) Math.round(Math.sqrt(covariance.length));
        if (side == 0 || side * side != covariance.length) {
            throw new IllegalArgumentException("A covariance matrix must be square");
        }
        double[] weights = Blocks.inverse(covariance)
                .orElseThrow(() -> new BadInputException("The covariance of " + side
                        + " correlated observations is not positive definite; check its sigmas and correlations."));
        return new Precision(1, new int[] {0, side}, new int[] {0, weights.length}, covariance.clone(), weights);
    }

    /** The rows of several batches, one batch after another. Each row counts as an observation of its own. */
    public static Precision joined(List<Precision> batches) {
        if (batches.size() == 1 && batches.get(0).rowsPerLine == 1) {
            return batches.get(0);
        }
        int[] clusterStart =
                new int[batches.stream().mapToInt(Precision::clusters).sum() + 1];
        int[] matrixStart = new int[clusterStart.length];
        int next = 0;
        for (Precision batch : batches) {
            for (int cluster = 0; cluster < batch.clusters(); cluster++, next++) {
                int side = batch.side(cluster);
                clusterStart[next + 1] = clusterStart[next] + side;
                matrixStart[next + 1] = matrixStart[next] + side * side;
            }
        }
        return new Precision(
                1,
                clusterStart,
                matrixStart,
                batches.stream()
                        .flatMapToDouble(batch -> Arrays.stream(batch.covariances))
                        .toArray(),
                batches.stream()
                        .flatMapToDouble(batch -> Arrays.stream(batch.weights))
                        .toArray());
    }

    /** The kept rows, each with its variance multiplied by a factor. Correlations stay. */
    public Precision changed(IntPredicate kept, IntToDoubleFunction varianceFactor) {
        Builder builder = new Builder();
        for (int cluster = 0; cluster < clusters(); cluster++) {
            int first = firstRow(cluster);
            int side = side(cluster);
            int at = matrixStart[cluster];
            if (side == 1) {
                if (kept.test(first)) {
                    builder.add(covariances[at] * varianceFactor.applyAsDouble(first));
                }
                continue;
            }
            int[] rows = IntStream.range(first, first + side).filter(kept).toArray();
            double[] roots = Arrays.stream(rows)
                    .mapToDouble(varianceFactor)
                    .map(Math::sqrt)
                    .toArray();
            double[] part = new double[rows.length * rows.length];
            Arrays.setAll(part, k -> {
                int r = k / rows.length;
                int c = k % rows.length;
                return covariances[at + (rows[r] - first) * side + rows[c] - first] * roots[r] * roots[c];
            });
            if (rows.length > 0) {
                builder.add(part);
            }
        }
        return builder.build();
    }

    /** Each row's standard deviation. */
    public double[] sigmas() {
        double[] sigmas = new double[rows()];
        for (int cluster = 0; cluster < clusters(); cluster++) {
            for (int k = 0, side = side(cluster); k < side; k++) {
                sigmas[firstRow(cluster) + k] = Math.sqrt(covariances[matrixStart[cluster] + k * side + k]);
            }
        }
        return sigmas;
    }

    public int rows() {
        return firstRow(clusters());
    }

    public int clusters() {
        return clusterStart.length - 1;
    }

    public int firstRow(int cluster) {
        return clusterStart[cluster] * rowsPerLine;
    }

    /** The number of a cluster's rows. */
    public int side(int cluster) {
        return firstRow(cluster + 1) - firstRow(cluster);
    }

    /** An entry of a cluster's weight matrix. */
    public double weight(int cluster, int row, int column) {
        return weights[matrixStart[cluster] + row * side(cluster) + column];
    }

    /** P·v for a vector with one entry for each row. */
    public double[] weighted(double[] vector) {
        double[] product = new double[vector.length];
        if (weights.length == vector.length) {
            for (int k = 0; k < product.length; k++) {
                product[k] = weights[k] * vector[k];
            }
            return product;
        }
        for (int cluster = 0; cluster < clusters(); cluster++) {
            int first = firstRow(cluster);
            int side = side(cluster);
            int at = matrixStart[cluster];
            for (int r = 0; r < side; r++) {
                for (int c = 0; c < side; c++) {
                    product[first + r] += weights[at++] * vector[first + c];
                }
            }
        }
        return product;
    }

    /** Collects clusters one by one. */
    public static final class Builder {
        private int[] clusterStart = new int[16];
        private int[] matrixStart = new int[16];
        private double[] covariances = new double[16];
        private double[] weights = new double[16];
        private int clusters;

        /** Adds a row that is correlated with no other. */
        public Builder add(double variance) {
            if (!(variance > 0 && 1 / variance > 0 && Double.isFinite(1 / variance))) {
                throw new BadInputException("The variance of observation " + (clusterStart[clusters] + 1)
                        + " must be above 0, not " + variance + ".");
            }
            int at = open(1);
            covariances[at] = variance;
            weights[at] = 1 / variance;
            return this;
        }

        /** Adds correlated rows. The matrix is given row by row. */
        public Builder add(double[] covariance) {
            if (covariance.length == 1) {
                return add(covariance[0]);
            }
            Precision cluster = ofCovariance(covariance);
            int at = open(cluster.rows());
            System.arraycopy(cluster.covariances, 0, covariances, at, covariance.length);
            System.arraycopy(cluster.weights, 0, weights, at, covariance.length);
            return this;
        }

        private int open(int side) {
            if (clusters + 2 > clusterStart.length) {
                clusterStart = Arrays.copyOf(clusterStart, 2 * clusterStart.length);
                matrixStart = Arrays.copyOf(matrixStart, clusterStart.length);
            }
            int at = matrixStart[clusters];
            if (at + side * side > weights.length) {
                covariances = Arrays.copyOf(covariances, 2 * at + side * side);
                weights = Arrays.copyOf(weights, covariances.length);
            }
            clusterStart[clusters + 1] = clusterStart[clusters] + side;
            matrixStart[++clusters] = at + side * side;
            return at;
        }

        public Precision build() {
            int[] starts = Arrays.copyOf(clusterStart, clusters + 1);
            int entries = matrixStart[clusters];
            return new Precision(
                    1,
                    starts,
                    entries == clusters ? starts : Arrays.copyOf(matrixStart, clusters + 1),
                    Arrays.copyOf(covariances, entries),
                    Arrays.copyOf(weights, entries));
        }
    }
}
