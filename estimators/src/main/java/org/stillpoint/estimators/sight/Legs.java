package org.stillpoint.estimators.sight;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.stillpoint.estimators.sparse.Groups;

/**
 * The pairs of points that observations join, each with its entries, in an order that is not the input's. A leg leads from its
 * lower point to its higher. An entry is twice a row, plus 1 for the backsight of an angle.
 */
final class Legs {
    private static final int FEW = 32;

    final Rows rows;
    final int count;
    final int[] low;
    final int[] high;
    private final int[] rank;
    private final int[] start;
    private final int[] entries;
    private final double[] sigmas;
    private final double bendPerMm;

    Legs(SightNetwork network, Known known) {
        rows = network.table();
        rank = known.rank;
        sigmas = network.sigmas();
        bendPerMm = network.earth().bendPerMm();
        int[] byHigh = new Groups(
                        known.size,
                        2 * rows.count(),
                        entry -> rows.ends(entry / 2) > 1 + entry % 2 ? Math.max(station(entry), target(entry)) : -1)
                .items;
        entries = new Groups(known.size, byHigh.length, k -> Math.min(station(byHigh[k]), target(byHigh[k]))).items;
        Arrays.setAll(entries, k -> byHigh[entries[k]]);
        int[] starts = new int[entries.length + 1];
        int legs = 0;
        long last = -1;
        for (int k = 0; k < entries.length; k++) {
            int a = station(entries[k]);
            int b = target(entries[k]);
            long ends = (long) Math.min(a, b) * known.size + Math.max(a, b);
            if (ends != last) {
                starts[legs++] = k;
                last = ends;
            }
        }
        starts[legs] = entries.length;
        count = legs;
        start = Arrays.copyOf(starts, legs + 1);
        for (int leg = 0; leg < legs; leg++) {
            sort(start[leg], start[leg + 1]);
        }
        low = new int[legs];
        high = new int[legs];
        Arrays.setAll(low, leg -> Math.min(station(entries[start[leg]]), target(entries[start[leg]])));
        Arrays.setAll(high, leg -> Math.max(station(entries[start[leg]]), target(entries[start[leg]])));
    }

    /** Most legs have a handful of entries, but a robot may have shot one ten thousand times. */
    private void sort(int from, int to) {
        if (to - from > FEW) {
            int[] sorted = Arrays.stream(entries, from, to)
                    .boxed()
                    .sorted((a, b) -> precedes(a, b) ? -1 : precedes(b, a) ? 1 : 0)
                    .mapToInt(entry -> entry)
                    .toArray();
            System.arraycopy(sorted, 0, entries, from, sorted.length);
            return;
        }
        for (int k = from; k < to; k++) {
            for (int at = k; at > from && precedes(entries[at], entries[at - 1]); at--) {
                int entry = entries[at];
                entries[at] = entries[at - 1];
                entries[at - 1] = entry;
            }
        }
    }

    private boolean precedes(int a, int b) {
        if (kind(a) != kind(b)) {
            return kind(a).compareTo(kind(b)) < 0;
        }
        return station(a) != station(b) ? station(a) < station(b) : value(a) < value(b);
    }

    void forEach(int leg, IntConsumer entry) {
        for (int k = start[leg]; k < start[leg + 1]; k++) {
            entry.accept(entries[k]);
        }
    }

    /** A leg's first entry of a kind, or {@link Sight#NONE}. */
    int first(int leg, SightKind kind) {
        for (int k = start[leg]; k < start[leg + 1]; k++) {
            if (kind(entries[k]) == kind) {
                return entries[k];
            }
        }
        return Sight.NONE;
    }

    boolean has(int leg, SightKind kind) {
        return first(leg, kind) != Sight.NONE;
    }

    SightKind kind(int entry) {
        return rows.kind[entry / 2];
    }

    int station(int entry) {
        return rank[rows.from[entry / 2]];
    }

    private int target(int entry) {
        return rank[entry % 2 == 0 ? rows.to[entry / 2] : rows.back[entry / 2]];
    }

    /** 1 if an entry leads the way that its leg does, and else −1. */
    int sign(int entry) {
        return station(entry) < target(entry) ? 1 : -1;
    }

    /** In millimetres or radians. The backsight of an angle reads 0. */
    double value(int entry) {
        return entry % 2 == 1 ? 0 : rows.value[entry / 2] / unit(entry);
    }

    double sigma(int entry) {
        return sigmas[entry / 2] / unit(entry);
    }

    private double unit(int entry) {
        return kind(entry).angular() ? SightEquations.MICRO : 1;
    }

    double liftMm(int entry) {
        return rows.liftMm[entry / 2];
    }

    /** A zenith angle as it would be on a flat Earth, over so long a horizontal distance. */
    double flatZenith(int entry, double levelMm) {
        return value(entry) - bendPerMm * levelMm;
    }

    /** The length of a zenith angle's sight, by the slope distance that goes best with it. NaN if the leg has none. */
    double slantMm(int leg, int zenith) {
        double slantMm = Double.NaN;
        double least = Double.POSITIVE_INFINITY;
        for (int k = start[leg]; k < start[leg + 1] && least > 0; k++) {
            int slope = entries[k];
            int along = sign(slope) * sign(zenith);
            double higherMm = along * liftMm(slope) - liftMm(zenith);
            double unlike = Math.abs(higherMm) + (1 - along) + (rows.tag[slope / 2] == rows.tag[zenith / 2] ? 0 : 1);
            if (kind(slope) == SightKind.SLOPE && unlike < least) {
                least = unlike;
                double asideMm = higherMm * Math.sin(value(zenith));
                slantMm = Math.sqrt(Math.max(0, value(slope) * value(slope) - asideMm * asideMm))
                        - higherMm * Math.cos(value(zenith));
            }
        }
        return slantMm;
    }

    /** Whether a slope distance is all that tells how long a leg is in plan. */
    boolean bareSlope(int leg) {
        return has(leg, SightKind.SLOPE)
                && !has(leg, SightKind.ZENITH)
                && !has(leg, SightKind.DISTANCE)
                && !has(leg, SightKind.EAST_STEP);
    }

    boolean plumb(int leg) {
        int zenith = first(leg, SightKind.ZENITH);
        return zenith != Sight.NONE && SightEquations.plumb(rows.value[zenith / 2]);
    }

    /** The legs at each point. An item is twice a leg, plus 1 at its higher end. */
    Groups atPoints() {
        return new Groups(rank.length, 2 * count, item -> item % 2 == 0 ? low[item / 2] : high[item / 2]);
    }

    /** The other end of such an item. */
    int across(int item) {
        return item % 2 == 0 ? high[item / 2] : low[item / 2];
    }
}
