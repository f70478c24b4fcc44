package org.stillpoint.geo.format.level;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.format.level.Visit.Role;

/** Set-ups of which each starts where the one before ended. */
final class Run {
    final Visit start;
    final List<Step> steps = new ArrayList<>();

    /** A set-up with its side shots, and the point at which it ends: without a foresight, the one where it began. */
    record Step(Setup setup, List<Visit> sides, Visit end) {}

    private Run(Setup first, int number, Role role) {
        start = new Visit(first.backId(), first.row(), number, 0, first.statedBackM, role);
    }

    /** With a points layer, a line may be broken off at a turning point and the next one go on from there. */
    static List<Run> of(List<List<Setup>> lines, boolean acrossLines) {
        List<Run> runs = new ArrayList<>();
        for (List<Setup> line : lines) {
            for (int k = 0; k < line.size(); k++) {
                Supervision.checkpoint();
                Setup setup = line.get(k);
                Run last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
                if (last == null
                        || !last.end().id.equals(setup.backId())
                        || setup.afterGap
                        || (k == 0 && !acrossLines)) {
                    if (last != null && k > 0) {
                        last.breakOff(last.end());
                    }
                    last = new Run(setup, runs.size(), Role.LINE_END);
                    if (k > 0) {
                        last.breakOff(last.start);
                    }
                    runs.add(last);
                }
                last.add(setup, k == line.size() - 1);
            }
        }
        if (!acrossLines) {
            sortNumbers(runs);
        }
        return runs;
    }

    /** Where a line is broken by accident, a number is no more than a guess at a mark. */
    private void breakOff(Visit visit) {
        if (visit.role != Role.LINE_END || (steps.isEmpty() && visit.equals(start))) {
            visit.role = visit.id.equals(LevelBook.NAMELESS)
                    ? Role.COUNTED
                    : visit.lowCount() ? Role.DOUBTFUL : Role.LINE_END;
        }
    }

    private void add(Setup setup, boolean lastOfLine) {
        Visit back = end();
        List<Visit> sides = setup.intermediates.stream()
                .map(sight -> visit(setup, sight.id(), sight.row(), setup.backM() - sight.readingM(), Role.SIDE_SHOT))
                .toList();
        Role role = lastOfLine ? Role.LINE_END : Role.NAMED;
        steps.add(new Step(
                setup,
                sides,
                setup.hasFore() ? visit(setup, setup.foreId(), setup.foreRow(), setup.dhM(), role) : back));
    }

    private Visit visit(Setup setup, String id, int row, double dhM, Role role) {
        return new Visit(id, row, start.run, end().heightM + dhM, setup.statedBackM + dhM, role);
    }

    Visit end() {
        return steps.isEmpty() ? start : steps.get(steps.size() - 1).end;
    }

    /** The points on the line itself. */
    List<Visit> stops() {
        return Stream.concat(Stream.of(start), steps.stream().map(Step::end))
                .distinct()
                .toList();
    }

    Stream<Visit> visits() {
        return Stream.concat(
                        Stream.of(start),
                        steps.stream().flatMap(step -> Stream.concat(step.sides.stream(), Stream.of(step.end))))
                .distinct();
    }

    /** Tells the instrument's running numbers from the ids that the surveyor typed. */
    private static void sortNumbers(List<Run> runs) {
        Set<Long> along = runs.stream()
                .flatMap(Run::visits)
                .filter(visit -> visit.role == Role.NAMED)
                .map(Visit::number)
                .collect(Collectors.toSet());
        Set<Long> counted = new HashSet<>();
        for (Run run : runs) {
            List<Visit> stops = run.stops();
            for (int k = 1; k < stops.size(); k++) {
                Visit stop = stops.get(k);
                long number = stop.number();
                if (stop.role != Role.NAMED) {
                    continue;
                }
                if (stop.lowCount() || counted.contains(number - 1)) {
                    counted.add(number);
                    // No instrument counts down: this may be the way back over the same points.
                    boolean down = number > 0
                            && ((k > 1 && stops.get(k - 1).number() == number + 1)
                                    || (k + 2 < stops.size() && stops.get(k + 1).number() == number - 1));
                    stop.role = down ? Role.DOUBTFUL : Role.COUNTED;
                } else if (number >= 0 && (along.contains(number - 1) || along.contains(number + 1))) {
                    stop.role = Role.DOUBTFUL;
                }
            }
            run.keepNumbersOfBareLoop(stops);
        }
    }

    /** A loop that reaches nothing but numbers was most likely levelled for their sake. */
    private void keepNumbersOfBareLoop(List<Visit> stops) {
        if (stops.size() > 2 && start.id.equals(end().id) && steps.stream().allMatch(step -> step.sides.isEmpty())) {
            List<Visit> between = stops.subList(1, stops.size() - 1);
            if (between.stream().allMatch(stop -> stop.weak() && !stop.id.equals(LevelBook.NAMELESS))) {
                between.forEach(stop -> stop.role = Role.DOUBTFUL);
            }
        }
    }
}
