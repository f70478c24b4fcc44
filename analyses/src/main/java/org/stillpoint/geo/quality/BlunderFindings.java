package org.stillpoint.geo.quality;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.estimators.quality.Screening;
import org.stillpoint.estimators.quality.Snooping;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;

/** Says which lines hold blunders, and which could hide one. */
record BlunderFindings(Survey survey, List<CheckedEpoch> epochs, Summary summary) {
    private static final int MOST_NAMED = 20;

    /** Names the first blunders of all epochs, and counts the rest. */
    static final class Tally {
        private final Summary summary;
        private final IntStream.Builder unnamed = IntStream.builder();
        private final Set<String> tests = new LinkedHashSet<>();
        private int found;

        Tally(Summary summary) {
            this.summary = summary;
        }

        /** The rows are those of the input. */
        void add(Supplier<Finding> finding, int[] rows) {
            if (found++ < MOST_NAMED) {
                summary.add(finding.get());
            } else {
                Arrays.stream(rows).forEach(unnamed);
            }
        }

        /** Follows an epoch's blunders. */
        void end(String epoch, Snooping search, boolean tested, boolean byResiduals) {
            if (search.unfinished()) {
                summary.add(Finding.of(Code.BLUNDER_SEARCH_STOPPED)
                        .with("epoch", epoch)
                        .with("blunders", search.blunders().size()));
            }
            if (tested) {
                tests.add(byResiduals ? "Pope" : "Baarda");
            }
        }

        void state(Survey survey) {
            if (found > MOST_NAMED) {
                int[] rows = unnamed.build().toArray();
                summary.add(Finding.of(Code.MORE_BLUNDERS, survey.pointsOn(rows))
                        .with("blunders", found - MOST_NAMED)
                        .with("lines", Finding.each(rows, survey::line)));
            }
            summary.put("blunders_found", found)
                    .put("blunder_test", tests.isEmpty() ? "none" : String.join(" and ", tests));
        }
    }

    void state() {
        Tally tally = new Tally(summary);
        for (CheckedEpoch epoch : epochs) {
            Snooping search = epoch.screening().search();
            search.blunders().forEach(blunder -> tally.add(() -> finding(epoch, blunder), rows(epoch, blunder)));
            tally.end(
                    epoch.label(),
                    search,
                    epoch.used().degreesOfFreedom() > 0 || epoch.removed(),
                    search.yardstick().estimated());
        }
        tally.state(survey);
        nameWeakLines();
    }

    private static int[] rows(CheckedEpoch epoch, Screening.Blunder blunder) {
        return Arrays.stream(blunder.lines())
                .map(epoch.measured()::tag)
                .distinct()
                .toArray();
    }

    private Finding finding(CheckedEpoch epoch, Screening.Blunder blunder) {
        int[] rows = rows(epoch, blunder);
        double[] error = blunder.errorMm();
        boolean one = rows.length == 1;
        return Finding.of(one ? Code.BLUNDER : Code.BLUNDER_AMONG_LINES, survey.pointsOn(rows))
                .with("epoch", epoch.label())
                .with("lines", Finding.each(rows, survey::line))
                .with("error_mm", one && error.length == 1 ? error[0] : Blocks.length(error))
                .with("removed", epoch.removed())
                .showing("sights", false);
    }

    /** Epochs mostly repeat their lines, so each pair of ends is named once. */
    private void nameWeakLines() {
        Map<String, Integer> unchecked = new LinkedHashMap<>();
        Set<String> inseparable = new LinkedHashSet<>();
        for (CheckedEpoch epoch : epochs) {
            Screening screening = epoch.screening();
            Network network = epoch.measured();
            Map<Integer, Set<Integer>> sets = new TreeMap<>();
            for (int line = 0; line < network.lines() && screening.adjustment().degreesOfFreedom() > 0; line++) {
                if (!screening.adjustment().reliability().checked(line)) {
                    unchecked.putIfAbsent(survey.ends(network.tag(line)), network.tag(line));
                } else if (screening.cuts().set(line) > 0) {
                    sets.computeIfAbsent(screening.cuts().set(line), number -> new LinkedHashSet<>())
                            .add(network.tag(line));
                }
            }
            sets.values().stream()
                    .filter(rows -> rows.size() > 1)
                    .forEach(rows -> inseparable.add(
                            "{" + Wording.list(rows.stream().map(survey::ends).toList()) + "}"));
        }
        if (!unchecked.isEmpty()) {
            int[] rows = unchecked.values().stream().mapToInt(row -> row).toArray();
            summary.add(Finding.of(Code.LINES_UNCHECKED, survey.pointsOn(rows))
                    .with("lines", Finding.each(rows, survey::line)));
        }
        if (!inseparable.isEmpty()) {
            summary.put("inseparable_lines", Wording.list(List.copyOf(inseparable)));
        }
    }
}
