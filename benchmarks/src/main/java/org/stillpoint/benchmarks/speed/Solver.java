package org.stillpoint.benchmarks.speed;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.stillpoint.estimators.frame.Framed;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.estimators.sparse.BlockMatrix;
import org.stillpoint.estimators.sparse.Cholesky;
import org.stillpoint.estimators.sparse.Graph;

/** The least-squares core against CHOLMOD, both warm and on one thread. */
public final class Solver {
    private Solver() {}

    public static void main(String[] arguments) throws IOException {

        System.out.println(
                "| Network | Unknowns | CHOLMOD s | Order, factor, solve s | Ratio | Adjustment with deviations s | Ratio |\n|---|--:|--:|--:|--:|--:|--:|");
        for (int unknowns : new int[] {100_000, 1_000_000}) {
            for (Layout layout : Layout.values()) {
                measure(layout, layout.network(unknowns), unknowns > 100_000 ? 2 : 10);
            }
        }
    }

    private static void measure(Layout layout, Network network, int runs) throws IOException {
        double baseline = Cholmod.seconds(network, runs);
        double solve = solveSeconds(network, runs);
        double whole = Double.POSITIVE_INFINITY;
        for (int run = 0; run < runs; run++) {
            System.gc();
            long start = System.nanoTime();
            Adjustment adjustment = Adjustment.free(network);

            Framed free = Framed.on(adjustment, adjustment.parts().points());
            double variance = IntStream.range(0, free.size())
                    .mapToDouble(point -> free.cofactor(point)[0])
                    .sum();
            double redundancy = IntStream.range(0, network.lines())
                    .mapToDouble(adjustment.reliability()::redundancy)
                    .sum();
            whole = Math.min(whole, (System.nanoTime() - start) / 1e9);
            if (!(variance > 0 && Math.abs(redundancy * network.dimension() - adjustment.degreesOfFreedom()) < 1e-4)) {
                throw new IllegalStateException("The redundancy numbers don't sum to the degrees of freedom");
            }
        }
        System.out.printf(
                Locale.ROOT,
                "| %s | %,d | %.3f | %.3f | %.1f | %.3f | %.1f |%n",
                layout.title,
                network.ids().size() * network.dimension(),
                baseline,
                solve,
                solve / baseline,
                whole,
                whole / baseline);
    }

    /** The baseline's own task: from the assembled matrix, with the first point held, to one solution. */
    private static double solveSeconds(Network network, int runs) {
        int dimension = network.dimension();
        int[] ends = IntStream.range(0, network.lines())
                .flatMap(line -> IntStream.of(network.from(line) - 1, network.to(line) - 1))
                .toArray();
        BlockMatrix matrix = new BlockMatrix(Graph.of(network.ids().size() - 1, ends), dimension);
        for (int end = 0; end < ends.length; end++) {
            double[] weight = Blocks.inverse(network.covariance(end / 2)).orElseThrow();
            int other = ends[end ^ 1];
            for (int k = 0; ends[end] >= 0 && k < weight.length; k++) {
                matrix.add(
                        ends[end],
                        other < 0 ? ends[end] : other,
                        k / dimension,
                        k % dimension,
                        other < 0 ? weight[k] : -weight[k]);
            }
        }
        double[] ones = new double[(network.ids().size() - 1) * dimension];
        Arrays.fill(ones, 1);
        double best = Double.POSITIVE_INFINITY;
        for (int run = 0; run < runs; run++) {
            System.gc();
            long start = System.nanoTime();
            if (!Double.isFinite(Cholesky.ofRowSums(matrix).solve(ones)[0])) {
                throw new IllegalStateException("No solution");
            }
            best = Math.min(best, (System.nanoTime() - start) / 1e9);
        }
        return best;
    }
}
