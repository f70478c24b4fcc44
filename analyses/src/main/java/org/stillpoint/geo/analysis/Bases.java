package org.stillpoint.geo.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.comparison.Separation;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.Excerpt;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;

/** The two groups of reference points that the field base names, and the displacements of their points. */
record Bases(List<String> names, int firstCount, Excerpt excerpt) {
    private static final int MOST_POINTS = 500;

    /** The reference points of each base. Where no point is marked as reference, those with a base are. */
    static Map<String, int[]> groups(Survey survey) {
        List<String> labels = survey.points().texts(Field.BASE);
        BitSet reference = survey.reference();
        Map<String, int[]> groups = survey.dataset().hints().pointsInOrder() ? new LinkedHashMap<>() : new TreeMap<>();
        IntStream.range(0, labels.size())
                .filter(point -> reference.isEmpty() ? !labels.get(point).isEmpty() : reference.get(point))
                .boxed()
                .collect(Collectors.groupingBy(labels::get, LinkedHashMap::new, Collectors.toList()))
                .forEach((name, points) -> groups.put(
                        name, points.stream().mapToInt(point -> point).toArray()));
        return groups;
    }

    static Bases of(Survey survey, Estimate displacements) {
        Map<String, int[]> groups = groups(survey);
        int[] unnamed = groups.get("");
        if (unnamed != null) {
            throw new BadInputException(
                    "points",
                    "These reference points have no group in the field base: "
                            + survey.points().list(unnamed) + ".");
        } else if (groups.size() != 2) {
            throw new BadInputException(
                    "points",
                    "The field base must put the reference points in two groups, but it names: "
                            + Wording.list(List.copyOf(groups.keySet())) + ".");
        }
        groups.replaceAll((name, points) ->
                Arrays.stream(points).filter(displacements::has).toArray());
        groups.forEach((name, points) -> {
            if (points.length == 0) {
                throw new BadInputException(
                        "observations", "No point of base " + name + " was measured in both epochs.");
            }
        });
        int[] points = groups.values().stream().flatMapToInt(Arrays::stream).toArray();
        if (Arrays.stream(points).map(displacements.parts()::of).distinct().count() > 1) {
            throw new BadInputException(
                    "observations",
                    "The lines don't join all the reference points into one network, so the two bases can't be compared.");
        } else if (points.length > MOST_POINTS) {
            throw new BadInputException(
                    "points",
                    "All pairs of reference points are tested, so there can be at most " + MOST_POINTS + " of them.");
        }
        return new Bases(
                List.copyOf(groups.keySet()),
                groups.values().iterator().next().length,
                Excerpt.of(displacements, points));
    }

    BitSet points() {
        BitSet points = new BitSet();
        Arrays.stream(excerpt.points()).forEach(points::set);
        return points;
    }

    /** Puts the separation indices in the summary. */
    Separation separation(Summary summary) {
        Separation separation = Separation.of(excerpt, firstCount);
        summary.put("mu_a_mm", separation.absoluteMm()).put("mu_r", separation.relative());
        return separation;
    }
}
