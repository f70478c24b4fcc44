package org.stillpoint.geo.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.stillpoint.estimators.sight.Sight;
import org.stillpoint.estimators.sight.SightKind;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.result.Code;

/** Turns the rows of each set into its means, and keeps what was odd about them. */
final class SetMeans {
    private static final double SLACK_SEC = 15;
    private static final double SLACK_MM = 3;

    /** At a near target, aiming this much aside is no blunder. */
    private static final double AIM_MM = 1;

    /** A reading that disagrees with its repeats by so much, in its own unit. */
    record Odd(int row, SightKind kind, double off, Code fate) {}

    final List<Odd> odd = new ArrayList<>();

    /** The rows whose heights were replaced by those of a later row. */
    final BitSet corrected = new BitSet();

    private final Shots shots;
    private final SightWeights weights;

    private record Quantity(int to, int back, double liftMm) {}

    SetMeans(Shots shots, SightWeights weights) {
        this.shots = shots;
        this.weights = weights;
    }

    /** Of rows from one station, in their order. */
    SetUp of(int[] rows) {
        boolean repeated = repeats(rows);
        double[] liftsMm = liftsMm(rows, repeated);
        List<SetUp.Mean> means = new ArrayList<>();
        Map<SightKind, Repeats> averaged = new EnumMap<>(SightKind.class);
        for (SightKind kind : shots.kinds) {
            if (repeated) {
                average(kind, rows, liftsMm, means).ifPresent(repeats -> averaged.put(kind, repeats));
                continue;
            }
            for (int k = 0; k < rows.length; k++) {
                if (shots.has(kind, rows[k])) {
                    means.add(single(kind, rows[k], liftsMm[k]));
                }
            }
        }
        return new SetUp(
                shots.from[rows[0]],
                shots.set.text(rows[0]),
                rows.length,
                repeated
                        ? means.stream()
                                .mapToInt(mean -> Math.max(mean.faceOne(), mean.faceTwo()))
                                .max()
                                .orElse(1)
                        : 1,
                figure(averaged, SightKind.DIRECTION, Repeats::faceError),
                figure(averaged, SightKind.ZENITH, Repeats::faceError),
                figure(
                        averaged,
                        averaged.containsKey(SightKind.DIRECTION) ? SightKind.DIRECTION : SightKind.ANGLE,
                        Repeats::scatter),
                figure(averaged, SightKind.ZENITH, Repeats::scatter),
                figure(
                        averaged,
                        averaged.containsKey(SightKind.SLOPE) ? SightKind.SLOPE : SightKind.DISTANCE,
                        Repeats::scatter),
                means);
    }

    private static double figure(Map<SightKind, Repeats> averaged, SightKind kind, ToDoubleFunction<Repeats> figure) {
        Repeats repeats = averaged.get(kind);
        return repeats == null
                ? Double.NaN
                : figure.applyAsDouble(repeats) / (kind.angular() ? Sight.MICRORADIANS_PER_SECOND : 1);
    }

    /** Whether any target has two readings of one kind, or the directions are of several rounds. */
    private boolean repeats(int[] rows) {
        long[] keys = new long[rows.length * shots.kinds.size()];
        int count = 0;
        for (int row : rows) {
            for (SightKind kind : shots.kinds) {
                if (shots.has(kind, row)) {
                    keys[count++] = (long) shots.to(row) * Shots.KINDS.size() + Shots.KINDS.indexOf(kind);
                }
            }
        }
        Arrays.sort(keys, 0, count);
        for (int k = 1; k < count; k++) {
            if (keys[k] == keys[k - 1]) {
                return true;
            }
        }
        return shots.has(Field.ROUND)
                && Arrays.stream(rows)
                                .filter(row -> shots.has(SightKind.DIRECTION, row))
                                .mapToObj(shots.round::text)
                                .distinct()
                                .count()
                        > 1;
    }

    /** A height that changes while the zenith angle does not was mistyped, and the last one is taken for its correction. */
    private double[] liftsMm(int[] rows, boolean repeated) {
        double[] lifts = new double[rows.length];
        Map<Integer, Integer> last = new HashMap<>();
        for (int k = rows.length - 1; k >= 0; k--) {
            int row = rows[k];
            lifts[k] = shots.liftMm(row);
            Integer later =
                    repeated && !shots.planned && shots.polar(row) ? last.putIfAbsent(shots.to(row), row) : null;
            if (later != null) {
                double seenMm = Math.abs(riseMm(later) - riseMm(row));
                if (seenMm < Math.abs(shots.liftMm(later) - lifts[k]) / 2) {
                    lifts[k] = shots.liftMm(later);
                    corrected.set(row);
                }
            }
        }
        return lifts;
    }

    private double riseMm(int row) {
        return shots.value(SightKind.SLOPE, row) * Math.cos(shots.value(SightKind.ZENITH, row) / 1e6);
    }

    /** A row's value as an observation of its own. */
    SetUp.Mean single(SightKind kind, int row, double liftMm) {
        int second = shots.face(row) == 2 ? 1 : 0;
        return new SetUp.Mean(
                sight(kind, row, shots.turned(kind, row), liftMm, 0),
                1 - second,
                second,
                weights.ofReading(kind, shots.sigma(kind, row), false),
                Double.isNaN(shots.sigma(kind, row)));
    }

    private Sight sight(SightKind kind, int row, double value, double liftMm, int piece) {
        double circle = 2 * Shots.HALF_CIRCLE;
        return new Sight(
                kind,
                shots.from[row],
                shots.to(row),
                kind == SightKind.DIRECTION ? piece : shots.back(kind, row),
                kind.angular() ? value - circle * Math.floor(value / circle) : value,
                kind.vertical() ? liftMm : 0,
                row);
    }

    private Optional<Repeats> average(SightKind kind, int[] rows, double[] liftsMm, List<SetUp.Mean> means) {
        Map<Quantity, Pointing.Target> quantities = new LinkedHashMap<>();
        List<Pointing> readings = new ArrayList<>();
        for (int k = 0; k < rows.length; k++) {
            int row = rows[k];
            if (shots.has(kind, row)) {
                Pointing.Target target = quantities.computeIfAbsent(
                        new Quantity(
                                shots.to(row),
                                shots.back(kind, row),
                                kind.vertical() ? Math.rint(liftsMm[k] * 1e6) / 1e6 + 0.0 : 0),
                        quantity -> new Pointing.Target(quantity.liftMm));
                readings.add(
                        new Pointing(row, shots.planned ? 0 : shots.turned(kind, row), shots.face(row) == 2, target));
                target.readings.add(readings.get(readings.size() - 1));
            }
        }
        if (readings.isEmpty()) {
            return Optional.empty();
        }
        List<Pointing.Target> targets = List.copyOf(quantities.values());
        if (kind == SightKind.DIRECTION || kind == SightKind.AZIMUTH) {
            Rounds.findFaces(shots, readings);
        }
        boolean twoFaces = targets.stream()
                .anyMatch(target -> target.readings.stream()
                                .map(reading -> reading.secondFace)
                                .distinct()
                                .count()
                        > 1);
        readings.forEach(
                reading -> reading.variance = weights.ofReading(kind, shots.sigma(kind, reading.row), twoFaces));
        boolean inferred = kind == SightKind.DIRECTION && !numberRounds(targets, readings);
        Repeats repeats =
                new Repeats(kind, targets, readings, reading -> slack(kind, reading.row), inferred, weights.strict());
        targets.forEach(target -> add(kind, target, repeats, means));
        return Optional.of(repeats);
    }

    /** Whether the table names the rounds. */
    private boolean numberRounds(List<Pointing.Target> targets, List<Pointing> readings) {
        List<String> labels = readings.stream()
                .map(reading -> shots.round.text(reading.row))
                .distinct()
                .sorted()
                .toList();
        if (labels.equals(List.of(""))) {
            Rounds.infer(targets, readings);
            return false;
        }
        readings.forEach(reading -> reading.round = Collections.binarySearch(labels, shots.round.text(reading.row)));
        return true;
    }

    private double slack(SightKind kind, int row) {
        if (!kind.angular()) {
            return SLACK_MM;
        }
        double steep = kind != SightKind.ZENITH && shots.has(SightKind.ZENITH, row)
                ? Math.abs(Math.sin(shots.value(SightKind.ZENITH, row) / 1e6))
                : 1;
        double aim = 1e6 * AIM_MM / shots.levelMm(row);
        return Math.max(
                SLACK_SEC * Sight.MICRORADIANS_PER_SECOND / Math.max(steep, 0.01), Double.isFinite(aim) ? aim : 0);
    }

    private void add(SightKind kind, Pointing.Target target, Repeats repeats, List<SetUp.Mean> means) {
        List<Pointing> kept = target.kept().toList();
        if (!kept.isEmpty()) {
            means.add(mean(kind, kept, target.mean));
        }
        for (Pointing reading : target.readings) {
            if (reading.suspect || reading.out) {
                Code fate = kept.isEmpty()
                        ? Code.READINGS_DISAGREE
                        : reading.out ? Code.READING_LEFT_OUT : Code.READING_SUSPECT;
                odd.add(new Odd(reading.row, kind, reading.off, fate));
            }
            if (kept.isEmpty()) {
                means.add(mean(kind, List.of(reading), repeats.reduced(reading)));
            }
        }
    }

    private SetUp.Mean mean(SightKind kind, List<Pointing> readings, double value) {
        int[] counts = new int[2];
        double[] sums = new double[2];
        for (Pointing reading : readings) {
            counts[reading.secondFace ? 1 : 0]++;
            sums[reading.secondFace ? 1 : 0] += 1 / reading.variance;
        }
        Pointing first = readings.get(0);
        return new SetUp.Mean(
                sight(kind, first.row, value, first.target.liftMm, first.target.piece),
                counts[0],
                counts[1],
                counts[0] > 0 && counts[1] > 0 ? (1 / sums[0] + 1 / sums[1]) / 4 : 1 / (sums[0] + sums[1]),
                readings.stream().anyMatch(reading -> Double.isNaN(shots.sigma(kind, reading.row))));
    }
}
