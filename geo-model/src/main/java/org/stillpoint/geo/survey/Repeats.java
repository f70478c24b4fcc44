package org.stillpoint.geo.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.sight.Sight;
import org.stillpoint.estimators.sight.SightKind;

/**
 * Averages one kind of reading within a set: reading = the target's mean + the round's zero ± the faces' error.
 *
 * <p>Medians find the readings that disagree, and least squares average those that are kept. A target's mean is that of
 * its two faces' means. Only directions have zeros, and only angles an error of the faces.
 */
final class Repeats {
    /** A larger error of collimation or of the index is a blunder's doing. */
    private static final double LARGEST_FACE_ERROR = 300 * Sight.MICRORADIANS_PER_SECOND;

    private static final double SIGMAS = 5;

    /** Times the median residual, which is about half a reading's deviation. */
    private static final double MEDIANS = 14;

    private static final int ENOUGH_FOR_A_MEDIAN = 10;

    /** A reading that is off by more is never averaged. */
    private static final double GROSS_SEC = 120;

    private static final double GROSS_MM = 20;

    private final SightKind kind;
    private final List<Pointing.Target> targets;
    private final List<Pointing> readings;
    private final double[] zeros;
    private final int[] pieceOfRound;
    private final ToDoubleFunction<Pointing> slack;
    private double faceError;
    private boolean faces;
    private int pieces;

    /**
     * @param slack the disagreement that is never suspect
     * @param inferred whether the rounds were inferred, and so may be corrected
     * @param strict whether every suspect is left out, and not only the gross ones
     */
    Repeats(
            SightKind kind,
            List<Pointing.Target> targets,
            List<Pointing> readings,
            ToDoubleFunction<Pointing> slack,
            boolean inferred,
            boolean strict) {
        this.kind = kind;
        this.targets = targets;
        this.readings = readings;
        this.slack = slack;
        zeros = new double
                [readings.stream().mapToInt(reading -> reading.round).max().orElse(0) + 1];
        pieceOfRound = new int[zeros.length];
        double usual = Pointing.median(faceErrors());
        faceError = Math.abs(usual) < LARGEST_FACE_ERROR ? usual : 0;
        joinRounds();
        if (inferred && zeros.length > 1) {
            moveStrays();
        }
        screen(strict);
        double[] errors = faceErrors().toArray();
        faces = errors.length > 0;
        faceError = Arrays.stream(errors).average().orElse(0);
        average();
    }

    private double difference(double one, double other) {
        return kind.angular() ? Shots.wrapped(one - other) : one - other;
    }

    private double middle(DoubleStream values) {
        return kind.angular() ? Pointing.circularMedian(values) : Pointing.median(values);
    }

    /** Half of face I less face II, for each target and round that has both. */
    private DoubleStream faceErrors() {
        return targets.stream()
                .filter(target -> kind.angular())
                .flatMap(target ->
                        target.kept().collect(Collectors.groupingBy(reading -> reading.round)).values().stream())
                .mapToDouble(ofRound -> difference(middleOfFace(ofRound, false), middleOfFace(ofRound, true)) / 2)
                .filter(Double::isFinite);
    }

    private double middleOfFace(List<Pointing> some, boolean second) {
        return middle(
                some.stream().filter(reading -> reading.secondFace == second).mapToDouble(reading -> reading.value));
    }

    private double corrected(Pointing reading) {
        return reading.value + (reading.secondFace ? faceError : -faceError);
    }

    /** A reading without its face's error and its round's zero. */
    double reduced(Pointing reading) {
        return corrected(reading) - zeros[reading.round];
    }

    private double residual(Pointing reading) {
        return difference(reduced(reading), reading.target.mean);
    }

    private double zeroShown(Pointing reading) {
        return corrected(reading) - reading.target.mean;
    }

    /** Goes from the fullest round to those that share targets with it, and polishes the result with medians. */
    private void joinRounds() {
        List<List<Pointing>> rounds = new ArrayList<>(readings.stream()
                .collect(Collectors.groupingBy(reading -> reading.round, TreeMap::new, Collectors.toList()))
                .values());
        rounds.sort(Comparator.comparingInt(round -> -round.size()));
        int[] placeOfRound = new int[zeros.length];
        IntStream.range(0, rounds.size())
                .forEach(k -> placeOfRound[rounds.get(k).get(0).round] = k);
        BitSet waiting = new BitSet();
        waiting.set(0, rounds.size());
        BitSet tied = new BitSet();
        while (!waiting.isEmpty()) {
            Supervision.checkpoint();
            int next = tied.nextSetBit(0);
            int place = next < 0 ? waiting.nextSetBit(0) : next;
            waiting.clear(place);
            tied.clear(place);
            List<Pointing> round = rounds.get(place);
            pieces += next < 0 ? 1 : 0;
            int number = round.get(0).round;
            pieceOfRound[number] = pieces - 1;
            zeros[number] = next < 0
                    ? 0
                    : middle(round.stream().mapToDouble(this::zeroShown).filter(Double::isFinite));
            round.stream().filter(reading -> Double.isNaN(reading.target.mean)).forEach(reading -> {
                reading.target.mean = reduced(reading);
                reading.target.piece = pieces - 1;
                reading.target.readings.stream()
                        .mapToInt(other -> placeOfRound[other.round])
                        .filter(waiting::get)
                        .forEach(tied::set);
            });
        }
        takeMedians();
        for (int pass = 0; pass < 2 && zeros.length > 1; pass++) {
            rounds.forEach(
                    round -> zeros[round.get(0).round] = middle(round.stream().mapToDouble(this::zeroShown)));
            takeMedians();
        }
    }

    private void takeMedians() {
        targets.forEach(target -> target.mean = middle(target.readings.stream().mapToDouble(this::reduced)));
    }

    /** A target that one round lacks is taken for its last where it begins the next. Its value shows where it belongs. */
    private void moveStrays() {
        for (Pointing reading : readings) {
            int next = reading.round + 1;
            if (next < zeros.length && pieceOfRound[next] == reading.target.piece) {
                double there = corrected(reading) - zeros[next];
                if (!agrees(reading, reduced(reading)) && agrees(reading, there)) {
                    reading.round = next;
                }
            }
        }
        takeMedians();
    }

    private boolean agrees(Pointing reading, double value) {
        Supervision.checkpoint();
        return reading.target.readings.stream()
                .anyMatch(other -> other.round != reading.round
                        && Math.abs(difference(reduced(other), value)) < 2 * limit(reading, 0));
    }

    private double limit(Pointing reading, double usualResidual) {
        return Math.max(
                Math.max(slack.applyAsDouble(reading), SIGMAS * Math.sqrt(reading.variance)), MEDIANS * usualResidual);
    }

    /** Where no majority agrees, none of a target's readings is averaged. */
    private void screen(boolean strict) {
        double gross = strict ? 0 : kind.angular() ? GROSS_SEC * Sight.MICRORADIANS_PER_SECOND : GROSS_MM;
        double[] sizes = readings.stream()
                .filter(reading -> reading.target.readings.size() > 1)
                .mapToDouble(reading -> Math.abs(residual(reading)))
                .toArray();
        double usual = sizes.length < ENOUGH_FOR_A_MEDIAN ? 0 : Pointing.median(Arrays.stream(sizes));
        for (Pointing.Target target : targets) {
            for (Pointing reading : target.readings) {
                double off = Math.abs(residual(reading));
                // Scatter excuses a rough instrument, but not readings that are all at odds.
                reading.suspect = off > limit(reading, Math.min(usual, limit(reading, 0) / 4));
                reading.out = reading.suspect && off > gross;
                reading.off = residual(reading);
            }
            if (2 * target.kept().count() <= target.readings.size()) {
                target.readings.forEach(reading -> reading.out = true);
            }
        }
    }

    private void average() {
        double change = Double.POSITIVE_INFINITY;
        for (int pass = 0; pass < 1000 && change > 1e-7; pass++) {
            Supervision.checkpoint();
            targets.forEach(this::average);
            double[] sums = new double[zeros.length];
            double[] weights = new double[zeros.length];
            readings.stream()
                    .filter(reading -> !reading.out && zeros.length > 1)
                    .forEach(reading -> {
                        sums[reading.round] += residual(reading) / reading.variance;
                        weights[reading.round] += 1 / reading.variance;
                    });
            double[] steps = new double[zeros.length];
            Arrays.setAll(steps, round -> weights[round] == 0 ? 0 : sums[round] / weights[round]);
            // A step that all rounds share would only turn the whole set.
            double shared = Arrays.stream(sums).sum()
                    / Math.max(Double.MIN_NORMAL, Arrays.stream(weights).sum());
            Arrays.setAll(steps, round -> weights[round] == 0 ? 0 : steps[round] - shared);
            Arrays.setAll(zeros, round -> zeros[round] + steps[round]);
            change = Arrays.stream(steps).map(Math::abs).max().orElse(0);
        }
    }

    private void average(Pointing.Target target) {
        double[] sums = new double[2];
        double[] weights = new double[2];
        target.kept().forEach(reading -> {
            sums[reading.secondFace ? 1 : 0] += residual(reading) / reading.variance;
            weights[reading.secondFace ? 1 : 0] += 1 / reading.variance;
        });
        target.mean += IntStream.range(0, 2)
                .filter(face -> weights[face] > 0)
                .mapToDouble(face -> sums[face] / weights[face])
                .average()
                .orElse(0);
    }

    /** The error of collimation or of the vertical index; NaN without two faces. */
    double faceError() {
        return faces ? faceError : Double.NaN;
    }

    /** The deviation of one reading that the repeats show; NaN if they show none. */
    double scatter() {
        List<Pointing> kept = readings.stream().filter(reading -> !reading.out).toList();
        long freedom = kept.size()
                - kept.stream().map(reading -> reading.target).distinct().count()
                - (kept.stream().mapToInt(reading -> reading.round).distinct().count() - pieces)
                - (faces ? 1 : 0);
        return freedom <= 0
                ? Double.NaN
                : Math.sqrt(kept.stream()
                                .mapToDouble(reading -> Math.pow(residual(reading), 2))
                                .sum()
                        / freedom);
    }
}
