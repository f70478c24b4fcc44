package org.stillpoint.estimators.sparse;

import java.util.Arrays;

/** Forward and back substitution, in place. Reading the factor is most of its cost, so three vectors share one pass. */
final class Substitution {
    private final Supernodes supernodes;
    private final double[][] factor;
    private final double[][] work;

    private Substitution(Supernodes supernodes, double[][] factor, int vectors) {
        this.supernodes = supernodes;
        this.factor = factor;
        work = new double[vectors][supernodes.widestFront];
    }

    /** The vectors are in the order of elimination. */
    static void solve(Supernodes supernodes, double[][] factor, double[][] vectors) {
        for (int first = 0; first < vectors.length; first += 3) {
            double[][] some = Arrays.copyOfRange(vectors, first, Math.min(vectors.length, first + 3));
            // Of two, the idle third row of the work stays zero.
            Substitution pass = new Substitution(supernodes, factor, some.length == 1 ? 1 : 3);
            for (int s = 0; s < factor.length; s++) {
                pass.forward(s, some);
            }
            for (int s = factor.length - 1; s >= 0; s--) {
                pass.backward(s, some);
            }
        }
    }

    private void gather(int s, double[][] x) {
        int[] below = supernodes.below[s];
        int width = supernodes.width(s);
        for (int v = 0; v < x.length; v++) {
            double[] own = work[v];
            double[] all = x[v];
            System.arraycopy(all, supernodes.begin[s], own, 0, width);
            for (int k = 0; k < below.length; k++) {
                own[width + k] = all[below[k]];
            }
        }
    }

    private void forward(int s, double[][] x) {
        int[] below = supernodes.below[s];
        double[] l = factor[s];
        int width = supernodes.width(s);
        int side = width + below.length;
        gather(s, x);
        if (work.length == 1) {
            forward(l, width, side, work[0]);
        } else {
            forward(l, width, side, work[0], work[1], work[2]);
        }
        for (int v = 0; v < x.length; v++) {
            double[] own = work[v];
            double[] all = x[v];
            for (int j = 0, at = 0; j < width; at += side - ++j) {
                all[supernodes.begin[s] + j] = own[j] / l[at + j];
            }
            for (int k = 0; k < below.length; k++) {
                all[below[k]] = own[width + k];
            }
        }
    }

    private static void forward(double[] l, int width, int side, double[] a) {
        for (int j = 0, at = 0; j < width; at += side - ++j) {
            double known = a[j];
            if (known != 0) {
                for (int i = j + 1; i < side; i++) {
                    a[i] -= l[at + i] * known;
                }
            }
        }
    }

    private static void forward(double[] l, int width, int side, double[] a, double[] b, double[] c) {
        for (int j = 0, at = 0; j < width; at += side - ++j) {
            double p = a[j];
            double q = b[j];
            double r = c[j];
            if (p != 0 || q != 0 || r != 0) {
                for (int i = j + 1; i < side; i++) {
                    double entry = l[at + i];
                    a[i] -= entry * p;
                    b[i] -= entry * q;
                    c[i] -= entry * r;
                }
            }
        }
    }

    private void backward(int s, double[][] x) {
        int width = supernodes.width(s);
        int side = width + supernodes.below[s].length;
        gather(s, x);
        if (work.length == 1) {
            backward(factor[s], width, side, work[0]);
        } else {
            backward(factor[s], width, side, work[0], work[1], work[2]);
        }
        for (int v = 0; v < x.length; v++) {
            System.arraycopy(work[v], 0, x[v], supernodes.begin[s], width);
        }
    }

    private static void backward(double[] l, int width, int side, double[] a) {
        for (int j = width - 1, at = l.length - side; j >= 0; at -= side - j--) {
            double even = a[j];
            double odd = 0;
            int i = j + 1;
            for (; i + 1 < side; i += 2) {
                even -= l[at + i] * a[i];
                odd -= l[at + i + 1] * a[i + 1];
            }
            a[j] = even + odd - (i < side ? l[at + i] * a[i] : 0);
        }
    }

    private static void backward(double[] l, int width, int side, double[] a, double[] b, double[] c) {
        for (int j = width - 1, at = l.length - side; j >= 0; at -= side - j--) {
            double p = a[j];
            double q = b[j];
            double r = c[j];
            for (int i = j + 1; i < side; i++) {
                double entry = l[at + i];
                p -= entry * a[i];
                q -= entry * b[i];
                r -= entry * c[i];
            }
            a[j] = p;
            b[j] = q;
            c[j] = r;
        }
    }
}
