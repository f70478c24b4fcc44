package org.stillpoint.geo.survey;

import java.util.BitSet;
import java.util.Comparator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Remedy;

/**
 * What the order of the hydrostatic sensors decides: the reference sensor where none is named, and the links of a chain.
 * Where the rows may come in any order, theirs counts only if the ids have the same.
 */
record SensorOrder(Points points, SurveyOptions options, boolean trusted) {
    private static final int MOST_CHOICES = 12;

    private static final Pattern DIGITS = Pattern.compile("\\d{1,18}");
    private static final Comparator<String> NATURAL = Comparator.comparing(id -> DIGITS.matcher(id)
            .replaceAll(number -> "0".repeat(18 - number.group().length()) + number.group()));

    /** The sensor that the option origin names; else the first reference point; else the first point. */
    int referenceSensor(String option) {
        String origin = options.sensors().origin();
        if (origin != null && !origin.isBlank()) {
            return points.named("origin", origin);
        }
        BitSet candidates = points.reference(options.reference());
        if (candidates.isEmpty()) {
            candidates.set(0, points.count());
        }
        int first = candidates.nextSetBit(0);
        if (!trusted && candidates.stream().anyMatch(other -> before(other, first))) {
            throw new BadInputException(
                            option,
                            "Nothing says which is the reference sensor, as this layer's rows may have been reordered. "
                                    + "Name one with the option " + option + ", or give it alone the role 'reference'.")
                    .offering(candidates.stream()
                            .limit(MOST_CHOICES)
                            .mapToObj(point ->
                                    Remedy.of(points.id(point) + " is the reference sensor", option, points.id(point)))
                            .toList());
        }
        return first;
    }

    /** A chain may begin at a reference sensor of any name. */
    void checkChain() {
        int start = points.reference(options.reference()).get(0) ? 2 : 1;
        if (!trusted && IntStream.range(start, points.count()).anyMatch(point -> before(point, point - 1))) {
            throw new BadInputException(
                    "layout",
                    "The order of the sensors in the chain is unknown, as this layer's rows may have been reordered. "
                            + "Number the sensors along the chain and list them so, or use layout=readings.");
        }
    }

    private boolean before(int one, int other) {
        return NATURAL.compare(points.id(one), points.id(other)) < 0;
    }
}
