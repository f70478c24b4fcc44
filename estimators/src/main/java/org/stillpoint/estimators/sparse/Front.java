package org.stillpoint.estimators.sparse;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.stillpoint.estimators.Supervision;

/**
 * The dense square on which one supernode after another is worked: its own columns first, then its rows below.
 *
 * <p>Each column is an array of its own, because the JIT vectorises a loop only if all its arrays share one index.
 */
final class Front {
    /** In a narrower front, handing work to another core costs more than it saves. */
    private static final int WIDE = 250;

    final double[][] columns;
    /** Each unknown's row in the front, for those that are in it. */
    final int[] local;

    int width;
    int side;

    private final Supernodes supernodes;

    Front(Supernodes supernodes) {
        this.supernodes = supernodes;
        columns = new double[supernodes.widestFront][supernodes.widestFront];
        local = new int[supernodes.begin[supernodes.count()]];
    }

    void enter(int supernode) {
        int[] below = supernodes.below[supernode];
        width = supernodes.width(supernode);
        side = width + below.length;
        for (int k = 0; k < width; k++) {
            local[supernodes.begin[supernode] + k] = k;
        }
        for (int k = 0; k < below.length; k++) {
            local[below[k]] = width + k;
        }
    }

    /** Lets the job be stopped: in every large front, and now and then among the small ones. */
    void checkpoint(int supernode) {
        if (supernode % 1024 == 0 || side > 200) {
            Supervision.checkpoint();
        }
    }

    /** Does the two halves of a panel's work side by side. Each column belongs to one half, so the result is the same. */
    void inHalves(IntConsumer half) {
        if (side >= WIDE) {
            IntStream.range(0, 2).parallel().forEach(half);
        } else {
            half.accept(0);
            half.accept(1);
        }
    }

    /** Where a child's rows lie in this front. */
    void locate(int child, int[] rows) {
        int[] below = supernodes.below[child];
        for (int k = 0; k < below.length; k++) {
            rows[k] = local[below[k]];
        }
    }

    /** Some columns from their diagonal down, one after another. */
    double[] packed(int from, int to) {
        double[] packed = new double[(int) Supernodes.trapezoid(to - (long) from, side - (long) from)];
        for (int column = from, at = 0; column < to; at += side - column++) {
            System.arraycopy(columns[column], column, packed, at, side - column);
        }
        return packed;
    }

    /** Takes from the target's rows, from the given one on, each column from first up to end times its share. */
    void subtract(double[] target, int row, int first, int end, double[] shares) {
        int k = first;
        for (; k + 4 <= end; k += 4) {
            subtract(
                    target,
                    row,
                    side,
                    columns[k],
                    shares[k],
                    columns[k + 1],
                    shares[k + 1],
                    columns[k + 2],
                    shares[k + 2],
                    columns[k + 3],
                    shares[k + 3]);
        }
        for (; k < end; k++) {
            subtract(target, row, side, columns[k], shares[k]);
        }
    }

    private static void subtract(
            double[] target,
            int from,
            int to,
            double[] a,
            double p,
            double[] b,
            double q,
            double[] c,
            double r,
            double[] d,
            double s) {
        for (int i = from; i < to; i++) {
            target[i] -= (a[i] * p + b[i] * q) + (c[i] * r + d[i] * s);
        }
    }

    private static void subtract(double[] target, int from, int to, double[] a, double p) {
        for (int i = from; i < to; i++) {
            target[i] -= a[i] * p;
        }
    }
}
