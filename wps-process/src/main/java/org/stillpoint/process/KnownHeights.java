package org.stillpoint.process;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.geo.analysis.AdjustAnalysis;
import org.stillpoint.geo.crs.Ellipsoid;
import org.stillpoint.geo.field.Cells;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** The points' heights in each epoch, where a table gives them or levelling ties them to a reference mark's. */
final class KnownHeights {
    /** With these findings, some adjusted heights count from an arbitrary zero. */
    private static final Set<Code> UNTIED = Set.of(Code.HELD_AT_ZERO, Code.PART_FREE, Code.EPOCH_IN_PARTS);

    private KnownHeights() {}

    static Summary.Heights of(Run run) {
        Survey survey = run.survey();
        return survey.kind().given()
                ? given(survey)
                : survey.kind() == Survey.Kind.LEVELLING ? levelled(survey, run) : Summary.Heights.NONE;
    }

    private static Summary.Heights given(Survey survey) {
        Fields fields = survey.observations();
        Cells height = fields.optional(fields.has(Field.Z) ? Field.Z : Field.HEIGHT);
        if (survey.dimension() == 2 || earthCentred(fields)) {
            return Summary.Heights.NONE;
        }
        Map<String, Integer> epochs = new HashMap<>();
        IntStream.range(0, survey.epochs().count())
                .forEach(epoch -> epochs.put(survey.epochs().label(epoch), epoch));
        Map<String, Map<String, Double>> read = new HashMap<>();
        return (id, epoch) -> read.computeIfAbsent(
                        epoch, label -> meansM(survey, Objects.requireNonNull(epochs.get(label)), height))
                .getOrDefault(id, Double.NaN);
    }

    private static Map<String, Double> meansM(Survey survey, int epoch, Cells height) {
        return Arrays.stream(survey.epochs().rows(epoch))
                .filter(row -> Double.isFinite(height.number(row)))
                .boxed()
                .collect(Collectors.groupingBy(survey::toId, Collectors.averagingDouble(height::number)));
    }

    private static boolean earthCentred(Fields fields) {
        return fields.has(Field.Z)
                && (fields.table().crs().geocentric()
                        || Ellipsoid.onSurface(Stream.of(Field.X, Field.Y, Field.Z)
                                .mapToDouble(axis -> fields.optional(axis).number(0))
                                .toArray()));
    }

    private static Summary.Heights levelled(Survey survey, Run run) {
        double[] givenM = survey.points().numbers(Field.HEIGHT);
        if (survey.reference().stream().noneMatch(point -> Double.isFinite(givenM[point]))) {
            return Summary.Heights.NONE;
        }
        Result adjusted;
        try {
            adjusted = AdjustAnalysis.run(survey, FrameKind.AUTO, run.significance(), run.quality());
        } catch (BadInputException e) {
            // A comparison needs less than an adjustment does, such as no height for each fixed point.
            return Summary.Heights.NONE;
        }
        Table points = adjusted.layers().get(0);
        Column ids = points.column("id");
        Column labels = points.column("epoch");
        Column inFrame = points.column("in_frame");
        Column heightM = points.column("height_m");
        Set<String> tied = new HashSet<>();
        Map<List<String>, Double> heightsM = new HashMap<>();
        for (int row = 0; row < points.size(); row++) {
            heightsM.put(List.of(ids.text(row), labels.text(row)), heightM.number(row));
            if (Boolean.TRUE.equals(inFrame.value(row))
                    && Double.isFinite(givenM[survey.points().find(ids.text(row))])) {
                tied.add(labels.text(row));
            }
        }
        adjusted.summary().findings().stream()
                .filter(finding -> UNTIED.contains(finding.code()))
                .forEach(finding -> tied.removeIf(
                        epoch -> finding.figures().getOrDefault("epoch", epoch).equals(epoch)));
        return (id, epoch) -> tied.contains(epoch) ? heightsM.getOrDefault(List.of(id, epoch), Double.NaN) : Double.NaN;
    }
}
