package org.stillpoint.estimators.sight;

import java.util.ArrayList;
import java.util.List;
import org.stillpoint.estimators.sight.Piece.Move;

/** Fits a piece onto the places that some of its points have elsewhere, of which a few may be grossly wrong. */
final class Match {
    /** The weight of a place that is sure, against that of a rough one. */
    private static final double SURE = 1e6;

    /** A scale this near to 1 is a projection's, or the drift of the piece, and is taken over from sure places. */
    private static final double SLIGHT = 2e-3;

    private static final int TRIALS = 24;
    private static final int SAMPLE = 200;
    private static final int REFINEMENTS = 3;

    private record Pair(int index, double x, double y, boolean sure) {}

    private final List<Pair> pairs = new ArrayList<>();
    private final boolean scaled;
    private final boolean oriented;
    private int sure;

    /** Whether both systems have the same unit, and the same north. */
    Match(boolean scaled, boolean oriented) {
        this.scaled = scaled;
        this.oriented = oriented;
    }

    /** The place of the piece's point with this index. */
    void add(int index, double x, double y, boolean isSure) {
        pairs.add(new Pair(index, x, y, isSure));
        sure += isSure ? 1 : 0;
    }

    int size() {
        return pairs.size();
    }

    /** Whether there are enough places to leave the piece no freedom. */
    boolean enough() {
        return size() >= (scaled && oriented ? 1 : 2);
    }

    Piece fitted(Piece piece) {
        List<Pair> sample = sample();
        Move best =
                fit(piece, sample, sample.stream().mapToDouble(Match::weight).toArray());
        double spreadMm = medianMm(piece, best, sample);
        for (int trial = 0; sample.size() > 2 && trial < Math.min(TRIALS, sample.size()); trial++) {
            int first = trial * sample.size() / Math.min(TRIALS, sample.size());
            List<Pair> two = List.of(sample.get(first), sample.get((first + sample.size() / 2) % sample.size()));
            Move move = fit(piece, two, new double[] {1, 1});
            double medianMm = medianMm(piece, move, sample);
            if (medianMm < spreadMm) {
                spreadMm = medianMm;
                best = move;
            }
        }
        double widthMm = 3 * spreadMm + Tolerance.grossMm(0, 0);
        for (int step = 0; step < REFINEMENTS; step++) {
            Move last = best;
            best = fit(
                    piece,
                    pairs,
                    pairs.stream()
                            .mapToDouble(pair ->
                                    weight(pair) / Math.pow(1 + Math.pow(missMm(piece, last, pair) / widthMm, 2), 2))
                            .toArray());
        }
        return piece.moved(best);
    }

    private static double weight(Pair pair) {
        return pair.sure() ? SURE : 1;
    }

    private List<Pair> sample() {
        List<Pair> sample = new ArrayList<>();
        for (int k = 0, count = Math.min(SAMPLE, size()); k < count; k++) {
            sample.add(pairs.get((int) ((long) k * size() / count)));
        }
        return sample;
    }

    private static double missMm(Piece piece, Move move, Pair pair) {
        double x = piece.x()[pair.index()];
        double y = piece.y()[pair.index()];
        return Math.hypot(move.x(x, y) - pair.x(), move.y(x, y) - pair.y());
    }

    private static double medianMm(Piece piece, Move move, List<Pair> sample) {
        return sample.stream()
                .mapToDouble(pair -> missMm(piece, move, pair))
                .sorted()
                .toArray()[sample.size() / 2];
    }

    private Move fit(Piece piece, List<Pair> some, double[] weights) {
        double[] mean = new double[4];
        double total = 0;
        for (int k = 0; k < weights.length; k++) {
            Pair pair = some.get(k);
            double[] own = {piece.x()[pair.index()], piece.y()[pair.index()], pair.x(), pair.y()};
            total += weights[k];
            for (int c = 0; c < own.length; c++) {
                mean[c] += (own[c] - mean[c]) * weights[k] / total;
            }
        }
        double dot = 0;
        double cross = 0;
        double squares = 0;
        for (int k = 0; k < weights.length; k++) {
            Pair pair = some.get(k);
            double x = piece.x()[pair.index()] - mean[0];
            double y = piece.y()[pair.index()] - mean[1];
            dot += weights[k] * (x * (pair.x() - mean[2]) + y * (pair.y() - mean[3]));
            cross += weights[k] * (y * (pair.x() - mean[2]) - x * (pair.y() - mean[3]));
            squares += weights[k] * (x * x + y * y);
        }
        double scale = Math.hypot(dot, cross) / squares;
        if (!(scale > 1e-9) || (scaled && (sure < 2 || Math.abs(scale - 1) > SLIGHT))) {
            scale = 1;
        }
        double angle = oriented && sure < 2 ? 0 : Math.atan2(cross, dot);
        return new Move(scale * Math.cos(angle), scale * Math.sin(angle), 0, 0)
                .taking(mean[0], mean[1], mean[2], mean[3]);
    }

    /** How badly a fitted piece misses the places. */
    double cost(Piece fitted) {
        return sample().stream()
                .mapToDouble(pair -> Tolerance.cost(missMm(fitted, Move.turn(0), pair), Tolerance.grossMm(0, 0)))
                .sum();
    }

    /** Whether a fitted piece meets most of the places. */
    boolean met(Piece fitted) {
        Pair first = pairs.get(0);
        double extentMm = pairs.stream()
                .mapToDouble(pair -> Math.hypot(pair.x() - first.x(), pair.y() - first.y()))
                .max()
                .orElse(0);
        return medianMm(fitted, Move.turn(0), sample()) < Tolerance.grossMm(extentMm, 0) / 2;
    }
}
