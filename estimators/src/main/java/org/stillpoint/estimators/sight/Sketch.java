package org.stillpoint.estimators.sight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.stillpoint.estimators.sight.Piece.Move;

/** The points that are placed so far in one system, and the turns of the sheaves that follow from them. It can be used anew. */
final class Sketch {
    private static final int MOST_LOCI = 40;
    private static final int MOST_VOTES = 15;

    final Ties ties;
    final double[] x;
    final double[] y;

    /** Whether lengths can be used, and whether bearings can. */
    boolean scaled;

    boolean handed;

    private final boolean[] placed;
    private final int[] order;
    private int size;
    private final double[] turns;
    private final Map<Integer, Votes> votes = new HashMap<>();

    /** For a sheaf without a turn, the points that it would give a ray to. */
    private final Map<Integer, List<Integer>> waiting = new HashMap<>();

    private boolean north;

    Sketch(Ties ties, int points) {
        this.ties = ties;
        x = new double[points];
        y = new double[points];
        placed = new boolean[points];
        order = new int[points];
        turns = new double[ties.sheaves.count];
        Arrays.fill(turns, Double.NaN);
    }

    void clear(boolean isScaled, boolean isHanded, boolean toNorth) {
        scaled = isScaled;
        handed = isHanded;
        north = toNorth;
        Arrays.stream(order, 0, size).forEach(point -> placed[point] = false);
        size = 0;
        votes.keySet().forEach(sheaf -> turns[sheaf] = Double.NaN);
        votes.clear();
        waiting.clear();
        turns[Sheaves.NORTH] = toNorth ? 0 : Double.NaN;
    }

    int size() {
        return size;
    }

    /** The points in the order in which they were placed. */
    int point(int index) {
        return order[index];
    }

    boolean has(int point) {
        return placed[point];
    }

    /** What a sheaf's bearings lack to be those of this system; NaN while that is unknown. */
    double turn(int sheaf) {
        return sheaf == Sight.NONE ? Double.NaN : turns[sheaf];
    }

    boolean toNorth() {
        return north;
    }

    /** Places a point, and tells of each other point that may now have more loci. */
    void put(int point, double east, double northing, IntConsumer affected) {
        x[point] = east;
        y[point] = northing;
        placed[point] = true;
        order[size++] = point;
        for (int k = ties.atPoints.start[point]; k < ties.atPoints.start[point + 1]; k++) {
            int item = ties.atPoints.items[k];
            int other = ties.across(item);
            int sheaf = handed ? ties.sheaf[item / 2] : Sight.NONE;
            if (!placed[other]) {
                affected.accept(other);
                if (sheaf != Sight.NONE && Double.isNaN(turns[sheaf])) {
                    waiting.computeIfAbsent(sheaf, key -> new ArrayList<>()).add(other);
                }
            } else if (sheaf != Sight.NONE && !(north && sheaf == Sheaves.NORTH)) {
                orient(sheaf, item, affected);
            }
        }
    }

    private void orient(int sheaf, int item, IntConsumer affected) {
        Votes own = votes.computeIfAbsent(sheaf, key -> new Votes(Sheaves.CIRCLE));
        if (own.count() < MOST_VOTES && lengthMm(item) > Locus.APART_MM) {
            own.add(bearing(item) - ties.bearing(item), Tolerance.GROSS);
            turns[sheaf] = own.winner();
            List<Integer> points = waiting.remove(sheaf);
            if (points != null) {
                points.forEach(affected::accept);
            }
        }
    }

    /** Takes the turns anew from the ties of the points from an index on, which have moved. */
    void orientAgain(int first) {
        BitSet cleared = new BitSet();
        for (int index = size - 1; index >= first; index--) {
            for (int k = ties.atPoints.start[order[index]]; k < ties.atPoints.start[order[index] + 1]; k++) {
                int item = ties.atPoints.items[k];
                int sheaf = ties.sheaf[item / 2];
                Votes own = votes.get(sheaf);
                if (own != null && placed[ties.across(item)]) {
                    if (!cleared.get(sheaf)) {
                        cleared.set(sheaf);
                        own.clear();
                    }
                    orient(sheaf, item, point -> {});
                }
            }
        }
    }

    /** Whether a tie between placed points agrees with them. */
    boolean fits(int item) {
        List<Locus> loci = new ArrayList<>();
        int own = ties.across(item ^ 1);
        addLoci(
                item,
                x[ties.across(item)],
                y[ties.across(item)],
                handed ? turn(ties.sheaf[item / 2]) : Double.NaN,
                loci);
        return new Section(loci).at(x[own], y[own]).agreeing() == loci.size();
    }

    private double bearing(int item) {
        return Math.atan2(
                x[ties.across(item)] - x[ties.across(item ^ 1)], y[ties.across(item)] - y[ties.across(item ^ 1)]);
    }

    private double lengthMm(int item) {
        return Math.hypot(
                x[ties.across(item)] - x[ties.across(item ^ 1)], y[ties.across(item)] - y[ties.across(item ^ 1)]);
    }

    /** Where the ties to placed points put a point. */
    List<Locus> loci(int point) {
        List<Locus> loci = new ArrayList<>();
        List<Integer> unturned = new ArrayList<>();
        for (int k = ties.atPoints.start[point]; k < ties.atPoints.start[point + 1] && loci.size() < MOST_LOCI; k++) {
            int item = ties.atPoints.items[k];
            int other = ties.across(item);
            if (placed[other]) {
                int sheaf = handed ? ties.sheaf[item / 2] : Sight.NONE;
                addLoci(item, x[other], y[other], turn(sheaf), loci);
                if (sheaf != Sight.NONE && Double.isNaN(turns[sheaf]) && unturned.size() < MOST_LOCI / 2) {
                    unturned.add(item);
                }
            }
        }
        addArcs(unturned, loci);
        return loci;
    }

    /** The loci of an item's own end, if its other end lies at this place and its sheaf has this turn. */
    void addLoci(int item, double east, double northing, double turn, List<Locus> loci) {
        int tie = item / 2;
        if (ties.plumb.get(tie)) {
            addPlace(east, northing, Math.abs(ties.lengthMm[tie]), loci);
        } else if (scaled && ties.measured(tie)) {
            loci.add(new Locus.Circle(east, northing, ties.lengthMm[tie], ties.lengthSigmaMm[tie]));
        }
        if (!Double.isNaN(turn)) {
            loci.add(Locus.Ray.of(east, northing, ties.bearing(item ^ 1) + turn, ties.bearingSigma[tie]));
        }
    }

    static void addPlace(double east, double northing, double sigmaMm, List<Locus> loci) {
        loci.add(new Locus.Ray(east, northing, 0, 1, sigmaMm, true));
        loci.add(new Locus.Ray(east, northing, 1, 0, sigmaMm, true));
    }

    /** The angles between one ray of a sheaf and the next, all round. */
    private void addArcs(List<Integer> items, List<Locus> loci) {
        items.sort((a, b) -> ties.sheaf[a / 2] - ties.sheaf[b / 2]);
        for (int k = 0, first = 0; k < items.size(); k++) {
            int item = items.get(k);
            boolean last = k + 1 == items.size() || ties.sheaf[items.get(k + 1) / 2] != ties.sheaf[item / 2];
            int next = items.get(last ? first : k + 1);
            int a = ties.across(item);
            int b = ties.across(next);
            Locus.Arc arc = new Locus.Arc(
                    x[a], y[a], x[b], y[b], ties.bearing(next) - ties.bearing(item), 2 * ties.bearingSigma[item / 2]);
            if ((!last || k - first > 1) && arc.chordMm() > Locus.APART_MM) {
                loci.add(arc);
            }
            first = last ? k + 1 : first;
        }
    }

    /** The placed points, with the scale, the hand and the north that the ties among them tell. */
    Piece piece() {
        Votes scales = new Votes(0);
        Votes norths = new Votes(Sheaves.CIRCLE);
        int[] points = Arrays.copyOf(order, size);
        double forHand = handed ? Double.POSITIVE_INFINITY : hand();
        double side = forHand < -Tolerance.DECISIVE ? -1 : 1;
        double[] azimuth = {Double.NaN};
        forEachInner(item -> {
            if (!scaled && ties.measured(item / 2) && lengthMm(item) > 0) {
                scales.add(Math.log(ties.lengthMm[item / 2] / lengthMm(item)), Tolerance.GROSS);
            }
            if (ties.sheaf[item / 2] == Sheaves.NORTH) {
                azimuth[0] = ties.bearing(item);
                norths.add(azimuth[0] - side * bearing(item), Tolerance.GROSS);
            }
        });
        double scale = scales.count() > 0 ? Math.exp(scales.winner()) : 1;
        return new Piece(
                        points,
                        Arrays.stream(points)
                                .mapToDouble(point -> side * scale * x[point])
                                .toArray(),
                        Arrays.stream(points)
                                .mapToDouble(point -> scale * y[point])
                                .toArray(),
                        scaled || scales.count() > 0,
                        Math.abs(forHand) > Tolerance.DECISIVE,
                        azimuth[0])
                .moved(Move.turn(norths.count() > 0 ? norths.winner() : 0));
    }

    /** How much better the angles among the placed points fit them than their mirror image. */
    private double hand() {
        Map<Integer, Integer> lastItems = new HashMap<>();
        double[] sum = {0};
        forEachInner(item -> {
            int sheaf = ties.sheaf[item / 2];
            Integer last = sheaf == Sight.NONE ? null : lastItems.put(sheaf, item);
            if (last != null) {
                double observed = ties.bearing(item) - ties.bearing(last);
                double drawn = bearing(item) - bearing(last);
                sum[0] += Tolerance.cost(Votes.wrapped(observed + drawn, Sheaves.CIRCLE), Tolerance.GROSS / 10)
                        - Tolerance.cost(Votes.wrapped(observed - drawn, Sheaves.CIRCLE), Tolerance.GROSS / 10);
            }
        });
        return sum[0];
    }

    private void forEachInner(IntConsumer action) {
        for (int index = 0; index < size; index++) {
            for (int k = ties.atPoints.start[order[index]]; k < ties.atPoints.start[order[index] + 1]; k++) {
                int item = ties.atPoints.items[k];
                if (item % 2 == 0 && placed[ties.across(item)]) {
                    action.accept(item);
                }
            }
        }
    }

    /** Moves each point that was placed by a wrong observation to where more of its ties agree. Returns whether any was. */
    boolean mend(BitSet held) {
        boolean moved = false;
        for (int index = 0; index < size; index++) {
            int point = order[index];
            List<Locus> loci = held.get(point) ? List.of() : loci(point);
            Section section = new Section(loci);
            int agreeing = section.at(x[point], y[point]).agreeing();
            if (agreeing < loci.size()
                    && section.solve().compareTo(Section.Grade.TWOFOLD) < 0
                    && section.best.agreeing() > agreeing) {
                x[point] = section.best.x();
                y[point] = section.best.y();
                moved = true;
            }
        }
        return moved;
    }
}
