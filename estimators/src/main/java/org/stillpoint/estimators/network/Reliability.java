package org.stillpoint.estimators.network;

/** How well the rest of a network checks each line. It needs no measurements. Immutable. */
public final class Reliability {
    /** Below this, a redundancy number can't be told from rounding error and the line counts as unchecked. */
    private static final double UNCHECKED = 1e-7;

    private static final double ROUNDING = 1e-14;

    private final int dimension;
    private final double[] redundancy;
    private final double[] residualCofactor;
    private final double[] biasWeight;

    Reliability(NormalEquations normal) {
        Network network = normal.network;
        dimension = network.dimension();
        redundancy = new double[network.lines()];
        residualCofactor = new double[network.lines() * dimension];
        biasWeight = new double[network.lines() * dimension * dimension];
        for (int cluster = 0; cluster < network.clusters(); cluster++) {
            if (network.side(cluster) == 1) {
                addLevelled(normal, cluster);
            } else {
                addCluster(normal, cluster);
            }
        }
    }

    /** A very precise line far from the held point has a redundancy that is the small difference of large cofactors. */
    private static double unlessNoise(double redundancy, double weightTimesCofactor) {
        return Math.abs(redundancy) > UNCHECKED + ROUNDING * weightTimesCofactor ? redundancy : 0;
    }

    /** The usual cluster, of one number, without the loops of the general one. */
    private void addLevelled(NormalEquations normal, int cluster) {
        Network network = normal.network;
        int line = network.clusterStart[cluster];
        int from = network.from[line];
        int to = network.to[line];
        double weight = network.weights[network.matrixStart[cluster]];
        double atEnd = normal.cofactor(to, to, 0, 0);
        double between = normal.cofactor(from, to, 0, 0);
        residualCofactor[line] = network.covariances[network.matrixStart[cluster]]
                - ((atEnd - between) + (normal.cofactor(from, from, 0, 0) - between));
        redundancy[line] = unlessNoise(residualCofactor[line] * weight, weight * atEnd);
        biasWeight[line] = weight * residualCofactor[line] * weight;
    }

    /** Forms Qv = C − AQAᵀ for one cluster, and keeps the diagonals of Qv and QvP and the blocks of PQvP. */
    private void addCluster(NormalEquations normal, int cluster) {
        Network network = normal.network;
        int first = network.clusterStart[cluster];
        int side = network.side(cluster);
        int at = network.matrixStart[cluster];
        double[] qvp = new double[side * side];
        double noise = 0;
        for (int r = 0; r < side; r++) {
            int a = first + r / dimension;
            for (int k = 0; k < side; k++) {
                int b = first + k / dimension;
                double qv = network.covariances[at + r * side + k]
                        - normal.differenceCofactor(
                                network.from[a],
                                network.to[a],
                                network.from[b],
                                network.to[b],
                                r % dimension,
                                k % dimension);
                if (k == r) {
                    residualCofactor[first * dimension + r] = qv;
                }
                for (int c = 0; c < side; c++) {
                    qvp[r * side + c] += qv * network.weights[at + k * side + c];
                }
            }
            redundancy[a] += qvp[r * side + r] / dimension;
            noise += network.weights[at + r * side + r]
                    * normal.cofactor(network.to[a], network.to[a], r % dimension, r % dimension);
            if (r % dimension == dimension - 1) {
                redundancy[a] = unlessNoise(redundancy[a], noise);
                noise = 0;
            }
        }
        for (int r = 0; r < side; r++) {
            for (int c = 0; c < dimension; c++) {
                for (int k = 0; k < side; k++) {
                    biasWeight[(first * dimension + r) * dimension + c] +=
                            network.weights[at + r * side + k] * qvp[k * side + r - r % dimension + c];
                }
            }
        }
    }

    /** The share of an error in the line that shows in its own residual; for a baseline, the mean of its three. */
    public double redundancy(int line) {
        return redundancy[line];
    }

    public boolean checked(int line) {
        return redundancy[line] != 0;
    }

    public double residualCofactor(int line, int axis) {
        return checked(line) ? Math.max(0, residualCofactor[line * dimension + axis]) : 0;
    }

    /** The line's block of PQvP: the inverse cofactor of a blunder estimated in it. */
    public double[] biasWeight(int line) {
        return Blocks.slice(biasWeight, line, dimension * dimension);
    }
}
