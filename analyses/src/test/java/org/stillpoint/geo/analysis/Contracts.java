package org.stillpoint.geo.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import org.stillpoint.estimators.comparison.EpochPair;
import org.stillpoint.estimators.frame.FrameChoice;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Header;
import org.stillpoint.geo.quality.QualityOptions;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.survey.Survey;

/** Runs a series under limits that are written as the options are. */
final class Contracts {
    private Contracts() {}

    static Result run(Registers registers, String options) {
        SeriesLimits limits = SeriesLimits.of(new SeriesOptions(null, null, null, null, null));
        for (String option : options.isEmpty() ? new String[0] : options.split(" ")) {
            String[] sides = option.split("=");
            Field field = Field.of(Header.of(sides[0])).orElse(null);
            limits = field == null
                    ? limits.between(sides[1])
                    : sides[0].endsWith("dist")
                            ? limits.withRatio(field, sides[1])
                            : limits.with(field, Double.valueOf(sides[1]));
        }
        return SeriesAnalysis.run(
                registers.survey(Survey.Kind.LEVELLING, Survey.Kind.HEIGHTS, Survey.Kind.COORDINATES),
                new CompareOptions(
                        null,
                        null,
                        FrameKind.AUTO,
                        FrameChoice.Expectation.ANY,
                        EpochPair.Method.COORDINATES,
                        Significance.DEFAULT,
                        new QualityOptions(QualityOptions.Blunders.REPORT, null, false),
                        null),
                limits,
                HistoryOptions.NONE);
    }

    /** A column's cells, with a dash for an empty one. */
    static String cells(Result result, String layer, String field) {
        return Runs.texts(result, layer, field).stream()
                .map(text -> text.isEmpty() ? "-" : text)
                .collect(Collectors.joining(" "));
    }

    static List<Finding> all(Result result, Code code) {
        return result.summary().findings().stream()
                .filter(finding -> finding.code() == code)
                .toList();
    }

    static Finding only(Result result, Code code) {
        assertThat(all(result, code)).hasSize(1);
        return all(result, code).get(0);
    }

    /** Each cause of a limit that was not checked, with its points or fields. */
    static List<String> unchecked(Result result) {
        return all(result, Code.LIMITS_UNCHECKED).stream()
                .map(finding ->
                        finding.figures().get("why") + " " + finding.figures().getOrDefault("fields", finding.points()))
                .toList();
    }
}
