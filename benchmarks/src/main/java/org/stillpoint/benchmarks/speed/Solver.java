package org.stillpoint.benchmarks.speed;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.stillpoint.estimators.frame.Framed;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Network;

/** The least-squares core against CHOLMOD, both warm and on one thread. */
public final class Solver {
    private Solver() {}

    /** Arguments, if there are any, choose layouts and sizes, as in GRID 100000. */
    public static void main(String[] arguments) throws IOException {
        List<String> chosen = List.of(arguments);
        System.out.println(
                "| Network | Unknowns | CHOLMOD s | Adjust s | Ratio | With deviations s | Ratio |\n|---|--:|--:|--:|--:|--:|--:|");
        for (int unknowns : new int[] {100_000, 1_000_000}) {
            for (Layout layout : Layout.values()) {
                if (chosen.isEmpty() || chosen.containsAll(List.of(layout.name(), String.valueOf(unknowns)))) {
                    measure(layout, layout.network(unknowns), unknowns > 100_000 ? 3 : 12);
                }
            }
        }
    }

    private static void measure(Layout layout, Network network, int runs) throws IOException {
        double baseline = Cholmod.seconds(network, runs);
        double adjust = Double.POSITIVE_INFINITY;
        double whole = Double.POSITIVE_INFINITY;
        for (int run = 0; run < runs; run++) {
            System.gc();
            long start = System.nanoTime();
            Adjustment adjustment = Adjustment.free(network);
            adjust = Math.min(adjust, (System.nanoTime() - start) / 1e9);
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
                adjust,
                adjust / baseline,
                whole,
                whole / baseline);
    }
}
