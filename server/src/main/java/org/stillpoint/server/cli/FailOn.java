package org.stillpoint.server.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;
import org.stillpoint.process.Group;
import org.stillpoint.server.catalogue.Analysis;

/** The level from which a result gives the exit status 3. Each is also reached by the higher ones. */
enum FailOn {
    MOVED,
    WARNING,
    ALARM;

    static final String FLAG = "--fail-on";
    static final int STATUS = 3;

    /** The levels that an analysis can reach. */
    static List<FailOn> of(Analysis analysis) {
        if (analysis.options().stream().anyMatch(option -> option.parameter().group() == Group.LIMITS)) {
            return List.of(values());
        }
        return analysis.options().stream().anyMatch(option -> option.name().equals("current"))
                ? List.of(MOVED)
                : List.of();
    }

    static FailOn parse(String text, Analysis analysis) {
        FailOn level = Arrays.stream(values())
                .filter(known -> known.word().equalsIgnoreCase(text.strip()))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        FLAG + " must be one of moved, warning, alarm, not '" + Wording.shortened(text) + "'."));
        if (!of(analysis).contains(level)) {
            throw new BadInputException(analysis.verb() + " has no limits, so " + FLAG + " " + level.word()
                    + " could never fail. Use " + FLAG + " moved, or series with limits.");
        }
        return level;
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Refuses a result that could not have reached this level, as it would pass for a quiet one. */
    void requireLimits(Result result) {
        List<Finding> findings = result.summary().findings();
        boolean none = findings.stream().anyMatch(finding -> finding.code() == Code.LIMITS_NONE);
        boolean onlyWarnings = findings.stream().anyMatch(finding -> finding.code() == Code.LIMITS_CHECKED)
                && findings.stream()
                        .noneMatch(finding -> finding.code() == Code.ALARM_LEVEL
                                || finding.code() == Code.DISTORTION_ALARM
                                || (finding.code() == Code.LEVEL_CLEAR
                                        && word().equals(finding.figures().get("level"))));
        if ((this != MOVED && none) || (this == ALARM && onlyWarnings)) {
            throw new BadInputException(FLAG + " " + word() + " could never fail, as no " + (none ? "" : "alarm ")
                    + "limit is set. Give one, such as --" + (this == ALARM ? "alarm" : "warn")
                    + "-mm, or choose a lower level. Nothing was written.");
        }
    }

    /** Why the result reaches this level; empty if it doesn't. */
    Optional<String> reason(Result result) {
        List<String> reasons = new ArrayList<>();
        add(reasons, "at the alarm level: ", points(result, Code.ALARM_LEVEL, Code.DISTORTION_ALARM));
        if (this != ALARM) {
            add(reasons, "at the warning level: ", points(result, Code.WARNING_LEVEL, Code.DISTORTION_WARNING));
        }
        if (this == MOVED) {
            add(reasons, "moved: ", judged(result, "moved"));
        }
        return reasons.isEmpty()
                ? Optional.empty()
                : Optional.of("Failed (" + FLAG + " " + word() + "): " + String.join("; ", reasons) + ".");
    }

    /** What a run that passes leaves open; empty if nothing. */
    Optional<String> doubt(Result result) {
        List<String> undecided = judged(result, "undecided");
        String passed = "Passed (" + FLAG + " " + word() + "), but ";
        if (!undecided.isEmpty()) {
            return Optional.of(passed + "these points are undecided: " + Wording.list(undecided) + ".");
        }
        return result.summary().number("epochs") == 1
                ? Optional.of(passed + "nothing was compared.")
                : Optional.empty();
    }

    private static void add(List<String> reasons, String words, Optional<List<String>> ids) {
        ids.ifPresent(points -> reasons.add(words + Wording.list(points)));
    }

    private static void add(List<String> reasons, String words, List<String> ids) {
        add(reasons, words, Optional.of(ids).filter(points -> !points.isEmpty()));
    }

    /** Nothing if there is no such finding. */
    private static Optional<List<String>> points(Result result, Code... codes) {
        List<Finding> found = result.summary().findings().stream()
                .filter(finding -> List.of(codes).contains(finding.code()))
                .toList();
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of(found.stream()
                        .flatMap(finding -> finding.points().stream())
                        .distinct()
                        .toList());
    }

    private static List<String> judged(Result result, String verdict) {
        Table points = result.layers().get(0);
        Column verdicts = points.column("verdict");
        return IntStream.range(0, points.size())
                .filter(row -> verdicts.text(row).equals(verdict))
                .mapToObj(points.column("id")::text)
                .toList();
    }
}
