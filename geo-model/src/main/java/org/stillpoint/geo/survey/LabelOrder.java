package org.stillpoint.geo.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.geo.field.Chronology;
import org.stillpoint.geo.field.Dates;
import org.stillpoint.geo.layout.Hints;

/**
 * The epochs' labels of a layer whose rows may come in any order. The labels give an order only if it is the same
 * however they are listed.
 *
 * @param labels as a {@link Chronology} should get them, whatever the rows' order was
 */
record LabelOrder(List<String> labels, Basis basis) {
    private static final Pattern ISO = Pattern.compile("\\d{4}-\\d\\d-\\d\\d(T[\\d:.]+)?");

    /** What orders the epochs. */
    enum Basis {
        LABELS,
        /** There are two, and the caller said which is which. */
        OPTIONS,
        NOTHING
    }

    static LabelOrder of(Collection<String> distinct, Dates.DayOrder order, Hints.Ends ends) {
        List<String> sorted = distinct.stream().sorted().toList();
        if (sorted.stream().allMatch(ISO.asMatchPredicate()) || speakForThemselves(sorted, order)) {
            return new LabelOrder(sorted, Basis.LABELS);
        }
        List<String> named =
                sorted.stream().sorted(Comparator.comparingInt(ends::place)).toList();
        boolean settled = named.size() == 2 && named.stream().anyMatch(label -> ends.place(label) != 0);
        return new LabelOrder(named, settled ? Basis.OPTIONS : Basis.NOTHING);
    }

    /** A list and its reverse can both pass for one order, so a third is tried. */
    private static boolean speakForThemselves(List<String> labels, Dates.DayOrder order) {
        List<String> reversed = new ArrayList<>(labels);
        Collections.reverse(reversed);
        List<String> rotated = new ArrayList<>(labels);
        Collections.rotate(rotated, 1);
        Optional<List<Set<String>>> found = steps(labels, order);
        return found.isPresent() && Stream.of(reversed, rotated).allMatch(other -> found.equals(steps(other, order)));
    }

    private static Optional<List<Set<String>>> steps(List<String> labels, Dates.DayOrder order) {
        Chronology steps = new Chronology(labels, order, new ArrayList<>());
        return steps.doubtful() || steps.byAppearance()
                ? Optional.empty()
                : Optional.of(IntStream.range(0, steps.steps())
                        .mapToObj(step -> Arrays.stream(steps.labels(step))
                                .mapToObj(labels::get)
                                .collect(Collectors.toSet()))
                        .toList());
    }
}
