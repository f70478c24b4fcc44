package org.stillpoint.estimators.sight;

import java.util.BitSet;
import java.util.stream.IntStream;

/** How far each observation passes from rough coordinates, in millimetres at its target. */
final class Misses {
    private final SightNetwork network;
    private final Rows rows;
    private final double[] missesMm;
    private final double[] lengthsMm;
    private final double[] sigmasMm;

    Misses(SightNetwork network, double[] coordinatesMm) {
        this.network = network;
        rows = network.table();
        SightEquations equations = new SightEquations(network, coordinatesMm);
        double[] all = equations.withExtras(coordinatesMm);
        missesMm = new double[rows.count()];
        lengthsMm = new double[rows.count()];
        sigmasMm = network.sigmas();
        for (int row = 0; row < missesMm.length; row++) {
            int axes = rows.kind[row].axes() == 3 || equations.plumb(row) ? 3 : 2;
            for (int end = 0; rows.kind[row].axes() > 1 && end < rows.ends(row); end += 2) {
                double lengthMm = lengthMm(coordinatesMm, rows.from[row], rows.end(row, end), axes);
                lengthsMm[row] = end == 0 ? lengthMm : Math.min(lengthsMm[row], lengthMm);
            }
            if (rows.kind[row].axes() == 1) {
                // The errors of rough coordinates grow with the distance, whatever is measured over it.
                lengthsMm[row] = rows.ends(row) == 1 ? 0 : Math.abs(rows.value[row]);
            }
            double lever = rows.kind[row].angular() ? lengthsMm[row] / SightEquations.MICRO : 1;
            missesMm[row] = lever * Math.abs(equations.misclosure(row, all));
            sigmasMm[row] *= lever;
        }
    }

    private double lengthMm(double[] coordinatesMm, int a, int b, int axes) {
        double squares = 0;
        for (int axis = 0; axis < axes; axis++) {
            double step = coordinatesMm[a * network.dimension() + axis] - coordinatesMm[b * network.dimension() + axis];
            squares += step * step;
        }
        return Math.sqrt(squares);
    }

    /** Lower for coordinates that fit better. Points in one place fit no angle. */
    double cost() {
        return IntStream.range(0, missesMm.length)
                .mapToDouble(row -> collapsed(row)
                        ? 4 * Tolerance.DECISIVE
                        : Tolerance.cost(missesMm[row], Tolerance.usualMm(lengthsMm[row], sigmasMm[row])))
                .sum();
    }

    private boolean collapsed(int row) {
        return !Double.isFinite(missesMm[row]) || (rows.kind[row].angular() && lengthsMm[row] == 0);
    }

    /** Whether no row misses by more than so many times the usual. */
    boolean within(double times) {
        return IntStream.range(0, missesMm.length)
                .allMatch(row ->
                        !collapsed(row) && missesMm[row] <= times * Tolerance.usualMm(lengthsMm[row], sigmasMm[row]));
    }

    /** The rows that miss grossly, although most rows at each of their points fit. Else the point may be what is wrong. */
    BitSet gross() {
        BitSet gross = new BitSet();
        int[] majority = new int[network.ids().size()];
        for (int row = 0; row < missesMm.length; row++) {
            boolean misses = missesMm[row] > Tolerance.grossMm(lengthsMm[row], sigmasMm[row]);
            gross.set(row, misses);
            for (int end = 0; end < rows.ends(row); end++) {
                majority[rows.end(row, end)] += misses ? -1 : 1;
            }
        }
        for (int row = gross.nextSetBit(0); row >= 0; row = gross.nextSetBit(row + 1)) {
            for (int end = 0; end < rows.ends(row); end++) {
                if (majority[rows.end(row, end)] <= 0) {
                    gross.clear(row);
                }
            }
        }
        return gross;
    }
}
