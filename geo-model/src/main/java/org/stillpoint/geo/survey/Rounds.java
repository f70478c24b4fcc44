package org.stillpoint.geo.survey;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.estimators.sight.Sight;

/** Tells the faces and rounds of a set's directions, where the table does not. */
final class Rounds {
    /** Readings closer than this were taken with one setting of the circle. */
    private static final double SAME_ZERO = 60 * Sight.MICRORADIANS_PER_SECOND;

    private static final double OPPOSITE = 0.1 * Sight.MICRORADIANS_PER_GON;
    private static final double SIGMAS = 6;

    private Rounds() {}

    /**
     * Without zenith angles, a reading is of the other face if it lies half a circle from where its target was. Any other
     * difference shows that the circle was reset.
     */
    static void findFaces(Shots shots, List<Pointing> readings) {
        Map<List<Object>, Double> seen = new HashMap<>();
        double zero = 0;
        for (Pointing reading : readings) {
            String round = shots.round.text(reading.row);
            zero = round.isEmpty() ? zero : 0;
            Double first = seen.putIfAbsent(List.of(reading.target, round), reading.value - zero);
            double shift = first == null ? 0 : Shots.wrapped(reading.value - zero - first);
            if (shots.face(reading.row) == 0 && Shots.HALF_CIRCLE - Math.abs(shift) < OPPOSITE) {
                reading.secondFace = true;
                reading.value -= Shots.HALF_CIRCLE;
            } else if (Math.abs(shift) > OPPOSITE) {
                zero += shift;
            }
        }
    }

    /** Numbers the readings' rounds from 0. Only where the circle was reset between them does their order count. */
    static void infer(List<Pointing.Target> targets, List<Pointing> readings) {
        List<List<Pointing>> repeats = targets.stream()
                .flatMap(
                        target -> target.readings.stream()
                                .collect(Collectors.partitioningBy(reading -> reading.secondFace))
                                .values()
                                .stream())
                .filter(ofFace -> !ofFace.isEmpty())
                .toList();
        boolean complete = repeats.stream()
                .allMatch(ofFace -> ofFace.size() == repeats.get(0).size());
        boolean reset = repeats.stream()
                        .filter(Rounds::spread)
                        .map(ofFace -> ofFace.get(0).target)
                        .distinct()
                        .count()
                >= Math.min(
                        2,
                        repeats.stream()
                                .filter(ofFace -> ofFace.size() > 1)
                                .map(ofFace -> ofFace.get(0).target)
                                .distinct()
                                .count());
        if (complete && (!reset || inStep(repeats))) {
            repeats.forEach(ofFace -> IntStream.range(0, ofFace.size()).forEach(k -> ofFace.get(k).round = k));
        } else if (reset) {
            inOrder(readings);
        }
    }

    private static boolean spread(List<Pointing> repeats) {
        return repeats.stream()
                .anyMatch(reading -> apart(reading, repeats.get(0)) > SIGMAS * Math.sqrt(reading.variance));
    }

    private static double apart(Pointing one, Pointing other) {
        return Math.abs(Shots.wrapped(one.value - other.value));
    }

    /** Whether most targets' second readings are shifted alike, and their third, and so on. */
    private static boolean inStep(List<List<Pointing>> repeats) {
        return IntStream.range(1, repeats.get(0).size()).allMatch(k -> {
            double[] shifts = repeats.stream()
                    .mapToDouble(ofFace -> ofFace.get(k).value - ofFace.get(0).value)
                    .toArray();
            double usual = Pointing.circularMedian(Arrays.stream(shifts));
            return 3
                            * Arrays.stream(shifts)
                                    .filter(shift -> Math.abs(Shots.wrapped(shift - usual)) > SAME_ZERO)
                                    .count()
                    <= shifts.length;
        });
    }

    /** A round ends where a target comes again in the same face, unless that only repeats or closes it. */
    private static void inOrder(List<Pointing> readings) {
        Map<List<Object>, Pointing> ofRound = new HashMap<>();
        int round = 0;
        for (int k = 0; k < readings.size(); k++) {
            Pointing reading = readings.get(k);
            Pointing earlier = ofRound.get(List.of(reading.target, reading.secondFace));
            Pointing otherFace = ofRound.get(List.of(reading.target, !reading.secondFace));
            boolean again = earlier != null
                    && apart(reading, earlier) < SAME_ZERO
                    && (alike(readings.get(k - 1), reading)
                            || k == readings.size() - 1
                            || alike(readings.get(k + 1), reading));
            boolean turnedOn = otherFace != null
                    && apart(reading, otherFace) > Sight.MICRORADIANS_PER_GON
                    && k + 1 < readings.size()
                    && shifted(readings.get(k + 1), ofRound);
            if (earlier != null ? !again : turnedOn) {
                ofRound.clear();
                round++;
            }
            reading.round = round;
            ofRound.put(List.of(reading.target, reading.secondFace), reading);
        }
    }

    private static boolean alike(Pointing one, Pointing other) {
        return one.target.equals(other.target) && one.secondFace == other.secondFace;
    }

    private static boolean shifted(Pointing reading, Map<List<Object>, Pointing> ofRound) {
        return Stream.of(false, true)
                .map(face -> ofRound.get(List.of(reading.target, face)))
                .anyMatch(earlier -> earlier != null && apart(reading, earlier) > Sight.MICRORADIANS_PER_GON);
    }
}
