package org.stillpoint.estimators.sight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.stillpoint.estimators.sight.Docking.Berth;
import org.stillpoint.estimators.sight.Growth.Daring;
import org.stillpoint.estimators.sight.Piece.Move;

/**
 * Rough east and north of every point.
 *
 * <p>Pieces are first drawn from the observations alone. The plan then grows from the trusted points and takes the pieces in.
 * What is left is placed by ever weaker means: rough coordinates, guesses, a local system, and at last anywhere on a locus, so
 * that the adjustment can tell what the point lacks.
 */
final class Plan {
    private static final double KILOMETRE_MM = 1e6;
    private static final double SEED_MM = 1e5;
    private static final int MOST_MENDS = 3;

    /** Seeds that come to nothing may cost this many loci for each tie, so that the time stays linear. */
    private static final int WORK_PER_TIE = 100;

    /** Bearings that are multiples of this never repeat or line up. */
    private static final double GOLDEN_ANGLE = 2.399963229728653;

    /** The origins of the local systems. */
    final BitSet origins = new BitSet();

    private final Ties ties;
    private final Known known;
    private final Guesses guesses;
    private final Pieces pieces = new Pieces();
    private final Growth local;
    private final Growth whole;
    private final Sketch sketch;

    /** How far east the local systems reach so far. */
    private double eastMm = Double.NaN;

    Plan(Ties ties, Known known, Guesses guesses) {
        this.ties = ties;
        this.known = known;
        this.guesses = guesses;
        sketch = new Sketch(ties, known.size);
        local = new Growth(new Sketch(ties, known.size), known, guesses, pieces, false);
        whole = new Growth(sketch, known, guesses, pieces, true);
        seed(true, true);
        seed(true, false);
        seed(false, true);
        BitSet trusted = new BitSet();
        known.inPlan.stream().filter(known::trustedPlan).forEach(trusted::set);
        whole.begin(true, true, true, false);
        putGiven(trusted.stream());
        merge(Daring.BOLD);
        attach(false);
        putGiven(known.inPlan.stream().filter(known::hasPlan));
        whole.grow(Daring.GUESSING);
        merge(Daring.GUESSING);
        attach(true);
        improvise();
        int mends = 0;
        while (mends < MOST_MENDS && sketch.mend(trusted)) {
            mends++;
        }
    }

    double valueMm(int point, int axis) {
        return axis == 0 ? sketch.x[point] : sketch.y[point];
    }

    double apartMm(int a, int b) {
        return Math.hypot(sketch.x[a] - sketch.x[b], sketch.y[a] - sketch.y[b]);
    }

    /** Draws a piece from each tie that has what is asked for and reaches a point outside the pieces so far. */
    private void seed(boolean scaled, boolean handed) {
        long mostWork = local.work + WORK_PER_TIE * (ties.count + 10_000L);
        for (int tie = 0; tie < ties.count && local.work < mostWork; tie++) {
            int low = ties.across(2 * tie + 1);
            int high = ties.across(2 * tie);
            if ((scaled && !ties.measured(tie))
                    || (handed && ties.sheaf[tie] == Sight.NONE)
                    || (pieces.cover(low) && pieces.cover(high))
                    || (known.trustedPlan(low) && known.trustedPlan(high) && !scaled)) {
                continue;
            }
            local.begin(scaled, handed, false, true);
            local.put(low, 0, 0);
            local.put(high, 0, scaled ? ties.lengthMm[tie] : SEED_MM);
            local.grow(Daring.SURE);
            if (local.sketch.size() > 2) {
                pieces.add(local.sketch.piece());
            }
        }
    }

    private void putGiven(IntStream points) {
        points.forEach(point -> whole.put(point, known.valueMm(point, 0), known.valueMm(point, 1)));
        whole.grow(Daring.BOLD);
    }

    private void load(Piece piece) {
        local.begin(piece.scaled(), piece.handed(), piece.oriented() && piece.handed(), false);
        local.put(piece);
    }

    /** Lets each piece that is still apart grow on, and take in others. */
    private void merge(Daring daring) {
        for (Piece piece : pieces.largestFirst()) {
            if (!pieces.holds(piece)) {
                continue;
            }
            pieces.remove(piece);
            if (Arrays.stream(piece.points()).allMatch(sketch::has)) {
                continue;
            }
            Piece grown = piece;
            Piece before;
            // What a round tells of the scale or the hand may let the next one go further.
            do {
                before = grown;
                load(grown);
                local.grow(daring);
                grown = local.sketch.piece();
            } while (before.scaled() != grown.scaled() || before.handed() != grown.handed());
            pieces.add(grown);
        }
        whole.meetAgain();
        whole.grow(Daring.BOLD);
    }

    /** Fits on the pieces that share too few points with the plan. At last, those that nothing holds get a local system. */
    private void attach(boolean atLast) {
        for (Piece piece : pieces.largestFirst()) {
            if (!pieces.holds(piece) || Arrays.stream(piece.points()).allMatch(sketch::has)) {
                continue;
            }
            Match match = whole.match(piece, true);
            boolean held = match.size() >= 2 || (match.enough() && piece.handed());
            if (!(held && whole.takeIn(piece, true, atLast)) && !dock(piece, atLast) && atLast) {
                Piece drawn = conventional(piece);
                pieces.remove(piece);
                whole.put(match.size() == 0 ? setAside(drawn) : pinned(swung(drawn)));
            }
            whole.grow(atLast ? Daring.GUESSING : Daring.BOLD);
        }
    }

    private boolean dock(Piece piece, boolean guessing) {
        List<Berth> berths = new ArrayList<>();
        for (Piece image : piece.handed() ? List.of(piece) : List.of(piece, piece.mirrored())) {
            local.begin(true, true, false, true);
            local.put(image);
            berths.addAll(piece.scaled() ? Docking.berths(image, local.sketch, sketch) : List.of());
        }
        berths.sort(Comparator.comparingDouble(Berth::cost));
        boolean twofold =
                berths.size() > 1 && berths.get(1).cost() < berths.get(0).cost() + Tolerance.DECISIVE;
        if (berths.isEmpty() || (twofold && !guessing)) {
            return false;
        }
        int[] added = Arrays.stream(piece.points())
                .filter(point -> !sketch.has(point))
                .toArray();
        pieces.remove(piece);
        whole.put(berths.get(twofold && guesses.other(added) ? 1 : 0).piece());
        return true;
    }

    /**
     * The piece with its first station at the origin, and north at the zero of its circle, or else at the next point. If its
     * hand is open, its first three points run clockwise.
     */
    private Piece conventional(Piece piece) {
        int[] byId = IntStream.range(0, piece.size())
                .boxed()
                .sorted(Comparator.<Integer, Boolean>comparing(k -> !ties.sheaves.station(piece.points()[k]))
                        .thenComparingInt(k -> piece.points()[k]))
                .mapToInt(k -> k)
                .toArray();
        int origin = piece.points()[byId[0]];
        origins.set(origin);
        Piece image = piece.handed() || clockwise(piece, byId) ? piece : piece.mirrored();
        guesses.mirrored |= !piece.handed();
        local.begin(true, true, false, true);
        local.put(image);
        double zero = ties.sheaves.station(origin)
                ? local.sketch.turn(ties.sheaves.sheafAt(origin)) + ties.sheaves.zeroAt(origin)
                : Double.NaN;
        double x = image.x()[byId[0]];
        double y = image.y()[byId[0]];
        double next = Math.atan2(image.x()[byId[1]] - x, image.y()[byId[1]] - y);
        return image.moved(Move.turn(piece.oriented() ? 0 : Double.isNaN(zero) ? -next : -zero)
                .taking(x, y, 0, 0));
    }

    private static boolean clockwise(Piece piece, int[] byId) {
        double east = piece.x()[byId[1]] - piece.x()[byId[0]];
        double north = piece.y()[byId[1]] - piece.y()[byId[0]];
        return Arrays.stream(byId)
                        .mapToDouble(k -> north * (piece.x()[k] - piece.x()[byId[0]])
                                - east * (piece.y()[k] - piece.y()[byId[0]]))
                        .filter(area -> Math.abs(area) > Tolerance.GROSS * (east * east + north * north))
                        .findFirst()
                        .orElse(1)
                > 0;
    }

    /** Where the rest of the network decides a piece's turn in a way that could not be drawn, four turns are tried. */
    private Piece swung(Piece piece) {
        if (piece.oriented() || !known.oriented.get(piece.points()[0])) {
            return piece;
        }
        guesses.wild = true;
        int[] added = Arrays.stream(piece.points())
                .filter(point -> !sketch.has(point))
                .toArray();
        return piece.moved(Move.turn((guesses.other(added) ? Math.PI : 0) + (guesses.other(added) ? Math.PI / 2 : 0)));
    }

    /** The piece shifted onto the one place that it has. */
    private Piece pinned(Piece piece) {
        Match shift = new Match(true, true);
        for (int k = 0; k < piece.size() && shift.size() == 0; k++) {
            int point = piece.points()[k];
            if (sketch.has(point)) {
                shift.add(k, sketch.x[point], sketch.y[point], true);
            } else if (known.hasPlan(point)) {
                shift.add(k, known.valueMm(point, 0), known.valueMm(point, 1), false);
            }
        }
        return shift.fitted(piece);
    }

    private Piece setAside(Piece piece) {
        double westMm = Arrays.stream(piece.x()).min().orElseThrow();
        double shiftMm = Double.isNaN(eastMm) ? 0 : KILOMETRE_MM * Math.ceil((eastMm - westMm) / KILOMETRE_MM + 0.1);
        eastMm = shiftMm + Arrays.stream(piece.x()).max().orElseThrow();
        return piece.moved(new Move(1, 0, shiftMm, 0));
    }

    private void improvise() {
        double typicalMm = ties.typicalMm();
        int next = 0;
        for (int index = 0, all = known.inPlan.cardinality(); sketch.size() < all; index++) {
            if (index == sketch.size()) {
                while (!known.inPlan.get(next) || sketch.has(next)) {
                    next++;
                }
                origins.set(next);
                whole.put(setAside(new Piece(new int[] {next}, new double[1], new double[1], true, true, 0)));
                whole.grow(Daring.GUESSING);
            }
            int point = sketch.point(index);
            for (int k = ties.atPoints.start[point]; k < ties.atPoints.start[point + 1]; k++) {
                int other = ties.across(ties.atPoints.items[k]);
                if (!sketch.has(other)) {
                    improvise(other, point, typicalMm);
                    whole.grow(Daring.GUESSING);
                }
            }
        }
    }

    /** Puts a point on its first locus, if it has one. */
    private void improvise(int point, int neighbour, double typicalMm) {
        double bearing = GOLDEN_ANGLE * (sketch.size() - 1);
        double lengthMm = typicalMm * (1 + Math.sin(bearing) / 4);
        List<Locus> loci = sketch.loci(point);
        Locus first = loci.isEmpty() ? Locus.Ray.of(sketch.x[neighbour], sketch.y[neighbour], bearing, 0) : loci.get(0);
        Section section = new Section(List.of(
                first,
                first instanceof Locus.Circle
                        ? Locus.Ray.of(first.x(), first.y(), bearing, 0)
                        : new Locus.Circle(
                                first.x(),
                                first.y(),
                                first instanceof Locus.Arc arc ? 0.7 * arc.chordMm() : lengthMm,
                                0)));
        boolean found = section.solve() != Section.Grade.NONE;
        whole.put(point, found ? section.best.x() : first.x() + lengthMm, found ? section.best.y() : first.y());
    }
}
