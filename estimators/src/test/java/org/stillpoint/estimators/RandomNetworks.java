package org.stillpoint.estimators;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.stillpoint.estimators.network.Network;

/** Seeded random networks for property tests. */
public final class RandomNetworks {
    private RandomNetworks() {}

    public static List<String> ids(int count) {
        return IntStream.range(0, count).mapToObj(point -> "P" + point).toList();
    }

    /** A random tree over the points from {@code first} up to {@code end}, plus further random lines. */
    public static Network.Builder addConnected(
            Network.Builder builder, Random random, int dimension, int first, int end, int extra) {
        for (int point = first + 1; point < end; point++) {
            addLine(builder, random, dimension, first + random.nextInt(point - first), point);
        }
        for (int k = 0; k < extra; k++) {
            int from = random.nextInt(end - first);
            addLine(
                    builder,
                    random,
                    dimension,
                    first + from,
                    first + (from + 1 + random.nextInt(end - first - 1)) % (end - first));
        }
        return builder;
    }

    public static Network connected(Random random, int dimension, int points, int extra) {
        return addConnected(Network.builder(ids(points), dimension), random, dimension, 0, points, extra)
                .build();
    }

    public static void addLine(Network.Builder builder, Random random, int dimension, int from, int to) {
        double[] value = new double[dimension];
        Arrays.setAll(value, axis -> 1000.0 * (to - from) * (axis + 1) + random.nextGaussian());
        builder.add(0, from, to, value, covariance(random, dimension));
    }

    public static double[] covariance(Random random, int side) {
        DMatrixRMaj root = new DMatrixRMaj(side, side);
        Arrays.setAll(root.data, k -> random.nextGaussian());
        DMatrixRMaj covariance = CommonOps_DDRM.multTransB(root, root, null);
        CommonOps_DDRM.addEquals(covariance, 0.1, CommonOps_DDRM.identity(side));
        return covariance.data;
    }

    /** A square grid of levelling lines over the given heights, with Gaussian errors. */
    public static Network grid(Random random, int side, double sigmaMm, IntToDoubleFunction heightMm) {
        Network.Builder builder = Network.builder(ids(side * side), 1);
        for (int point = 0; point < side * side; point++) {
            for (int next : new int[] {point % side + 1 < side ? point + 1 : side * side, point + side}) {
                if (next < side * side) {
                    builder.add(
                            point,
                            next,
                            heightMm.applyAsDouble(next)
                                    - heightMm.applyAsDouble(point)
                                    + sigmaMm * random.nextGaussian(),
                            sigmaMm);
                }
            }
        }
        return builder.build();
    }

    public static BitSet set(int... points) {
        BitSet set = new BitSet();
        Arrays.stream(points).forEach(set::set);
        return set;
    }
}
