package org.stillpoint.estimators.sight;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.sight.Section.Grade;
import org.stillpoint.estimators.sight.Section.Place;

/** Adds to a sketch whatever can be placed from it, the surest first: whole pieces, and single points. */
final class Growth {
    /** One mirror image must cost this much less than the other to be taken for the true one. */
    private static final double CLEARLY = 2;

    private static final int COMPARED = 12;

    /** How far a growth goes. */
    enum Daring {
        /** Only points that nothing speaks against. */
        SURE,
        /** Doubtful points too. */
        BOLD,
        /** And of two places that nothing tells apart, one. */
        GUESSING
    }

    final Sketch sketch;

    /** How many loci were tried so far. */
    long work;

    private final Known known;
    private final Guesses guesses;

    /** Whether the sketch is in the system of the given coordinates. */
    private final boolean given;

    /** The points to look at, and then those that wait: plain, doubtful, twofold, and twofold without a rough place. */
    private final List<Queue<Integer>> queues =
            Stream.<Queue<Integer>>generate(ArrayDeque::new).limit(5).toList();

    private final boolean[] fresh;
    private final Map<Piece, List<Integer>> shared = new HashMap<>();
    private final Queue<Piece> ready = new ArrayDeque<>();

    /** Small pieces wait while single points can be placed, which rest on more of the sketch than two common points. */
    private final Queue<Piece> small = new ArrayDeque<>();

    private final Pieces pieces;
    private final Tightening tightening;
    private boolean seeding;

    /** The index of the first point that may still be moved: those before it may be given. */
    private int firstMovable;

    Growth(Sketch sketch, Known known, Guesses guesses, Pieces pieces, boolean given) {
        this.sketch = sketch;
        this.known = known;
        this.guesses = guesses;
        this.pieces = pieces;
        this.given = given;
        tightening = new Tightening(sketch);
        fresh = new boolean[known.size];
    }

    /** Starts anew. A seed takes in no other piece, and grows only one point deep into those. */
    void begin(boolean scaled, boolean handed, boolean toNorth, boolean seed) {
        sketch.clear(scaled, handed, toNorth);
        seeding = seed;
        tightening.clear();
        queues.get(0).forEach(point -> fresh[point] = false);
        queues.forEach(Queue::clear);
        shared.clear();
        ready.clear();
        small.clear();
    }

    /** Places a point for good. */
    void put(int point, double x, double y) {
        place(point, x, y);
        firstMovable = given ? sketch.size() : 0;
    }

    private void place(int point, double x, double y) {
        if (sketch.has(point)) {
            return;
        }
        boolean border = seeding && pieces.cover(point);
        sketch.put(point, x, y, other -> {
            if (!fresh[other] && !(border && pieces.cover(other))) {
                fresh[other] = true;
                queues.get(0).add(other);
            }
        });
        if (!seeding) {
            meet(point);
        }
    }

    void put(Piece piece) {
        for (int k = 0; k < piece.size(); k++) {
            put(piece.points()[k], piece.x()[k], piece.y()[k]);
        }
    }

    private void meet(int point) {
        for (Pieces.Member member : pieces.at(point)) {
            List<Integer> indices = shared.computeIfAbsent(member.piece(), piece -> new ArrayList<>());
            indices.add(member.index());
            // A piece that doesn't fit is tried again ever more rarely.
            if (indices.size() < COMPARED || Integer.bitCount(indices.size()) == 1) {
                (member.piece().size() > COMPARED ? ready : small).add(member.piece());
            }
        }
    }

    /** Looks for the pieces that have come since the points were placed. */
    void meetAgain() {
        shared.clear();
        IntStream.range(0, sketch.size()).forEach(index -> meet(sketch.point(index)));
    }

    void grow(Daring daring) {
        while (true) {
            if (!ready.isEmpty()) {
                takeIn(ready.remove(), false, false);
                continue;
            }
            int patience = 0;
            while (patience < queues.size() && (queues.get(patience).isEmpty() || !dares(daring, patience))) {
                patience++;
            }
            if (patience > 1 && !small.isEmpty()) {
                takeIn(small.remove(), false, false);
                continue;
            }
            if (patience == queues.size()) {
                return;
            }
            int point = queues.get(patience).remove();
            fresh[point] = false;
            if (!sketch.has(point)) {
                consider(point, patience);
            }
        }
    }

    private static boolean dares(Daring daring, int patience) {
        return patience == 2 ? daring != Daring.SURE : patience < 4 || daring == Daring.GUESSING;
    }

    private void consider(int point, int patience) {
        if (point % 1024 == 0) {
            Supervision.checkpoint();
        }
        List<Locus> loci = sketch.loci(point);
        work += 1 + loci.size();
        Section section = new Section(loci);
        Grade grade = section.solve();
        double lean = grade == Grade.TWOFOLD ? lean(point, section.best, section.rival) : 1;
        int wait =
                switch (grade) {
                    case CONFIRMED -> 0;
                    case PLAIN -> 1;
                    case DOUBTFUL -> 2;
                    case TWOFOLD -> lean == 0 ? 4 : 3;
                    case NONE -> Sight.NONE;
                };
        if (wait > patience) {
            queues.get(wait).add(point);
        } else if (wait != Sight.NONE) {
            Place place = lean < 0 || (lean == 0 && guess(point, section)) ? section.rival : section.best;
            place(point, place.x(), place.y());
            tightening.placed(place.cost() / loci.size(), firstMovable);
        }
    }

    /** The first guess is the place further from the latest points, since a network seldom folds back over itself. */
    private boolean guess(int point, Section section) {
        double further = latest().mapToDouble(
                        other -> Math.log((1 + apartMm(section.rival, other)) / (1 + apartMm(section.best, other))))
                .sum();
        return guesses.other(point) != (further > 0);
    }

    private IntStream latest() {
        return IntStream.range(Math.max(0, sketch.size() - COMPARED), sketch.size())
                .map(sketch::point);
    }

    private double apartMm(Place place, int other) {
        return Math.hypot(place.x() - sketch.x[other], place.y() - sketch.y[other]);
    }

    /** Above 0 if the rough coordinates speak for the first place, below 0 if for the second, and 0 if they don't tell. */
    private double lean(int point, Place first, Place second) {
        if (!given && !sketch.handed && sketch.size() == 2) {
            // The first triangle may lie either way, as the piece's hand is open.
            return 1;
        }
        if (!known.hasPlan(point)) {
            return 0;
        }
        double east = known.valueMm(point, 0);
        double north = known.valueMm(point, 1);
        if (given) {
            return Math.hypot(second.x() - east, second.y() - north) - Math.hypot(first.x() - east, first.y() - north);
        }
        double[] misses = new double[2];
        latest().filter(other -> sketch.scaled && known.hasPlan(other)).forEach(other -> {
            double roughMm = Math.hypot(known.valueMm(other, 0) - east, known.valueMm(other, 1) - north);
            misses[0] += Math.abs(apartMm(first, other) - roughMm);
            misses[1] += Math.abs(apartMm(second, other) - roughMm);
        });
        return misses[1] > 3 * misses[0] ? 1 : misses[0] > 3 * misses[1] ? -1 : 0;
    }

    /** The places that a piece's points have in the sketch, and if asked for, the given ones of the others. */
    Match match(Piece piece, boolean rough) {
        Match match = new Match(piece.scaled() && sketch.scaled, piece.oriented() && sketch.toNorth() && sketch.handed);
        for (int index : shared.getOrDefault(piece, List.of())) {
            match.add(index, sketch.x[piece.points()[index]], sketch.y[piece.points()[index]], true);
        }
        for (int index = 0; rough && index < piece.size(); index++) {
            int point = piece.points()[index];
            if (!sketch.has(point) && known.hasPlan(point)) {
                match.add(index, known.valueMm(point, 0), known.valueMm(point, 1), false);
            }
        }
        return match;
    }

    /**
     * Fits a piece on by the points that it shares with the sketch, and returns whether that could be done.
     *
     * @param rough whether given coordinates count too, and a piece is taken however badly it fits
     * @param guessing whether one of two mirror images may be guessed
     */
    boolean takeIn(Piece piece, boolean rough, boolean guessing) {
        if (!pieces.holds(piece)) {
            return false;
        }
        Match match = match(piece, rough);
        if (!match.enough()) {
            return false;
        }
        Piece fitted = match.fitted(piece);
        if (!piece.handed() || !sketch.handed) {
            Piece mirrored = match.fitted(piece.mirrored());
            Match judge = match(piece, given);
            double lean = judge.cost(mirrored) - judge.cost(fitted);
            boolean open = Math.abs(lean) < CLEARLY;
            if (open && !guessing) {
                return false;
            }
            int[] added = Arrays.stream(piece.points())
                    .filter(point -> !sketch.has(point))
                    .sorted()
                    .toArray();
            boolean blind = open && (judge.size() < 3 || Arrays.stream(added).noneMatch(known::hasPlan));
            fitted = (blind ? guesses.other(added) : lean < 0) ? mirrored : fitted;
        }
        if (!rough && !match.met(fitted)) {
            return false;
        }
        pieces.remove(piece);
        put(fitted);
        return true;
    }
}
