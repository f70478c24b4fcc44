package org.stillpoint.geo.survey;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stillpoint.estimators.problem.Solution;
import org.stillpoint.estimators.sight.Sight;
import org.stillpoint.estimators.sight.SightKind;
import org.stillpoint.estimators.sight.SightNetwork;
import org.stillpoint.geo.crs.Crs;
import org.stillpoint.geo.field.Dates;
import org.stillpoint.geo.field.FieldMapping;
import org.stillpoint.geo.layout.Dataset;
import org.stillpoint.geo.layout.Hints;
import org.stillpoint.geo.layout.SourceTable;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Shapes;
import org.stillpoint.geo.table.Table;

/** Surveys of sights from tables that are written as text, with a bar or a line break after each row. */
final class FieldBook {
    private final List<String> files;
    private String points;
    private Crs crs = Crs.MISSING;
    private String mapping = "";
    private ExtraErrors errors = ExtraErrors.NONE;

    FieldBook(String... files) {
        this.files = List.of(files);
    }

    FieldBook points(String rows) {
        points = rows;
        return this;
    }

    FieldBook crs(String name) {
        crs = Crs.parse(name);
        return this;
    }

    FieldBook fields(String option) {
        mapping = option;
        return this;
    }

    FieldBook errors(ExtraErrors stated) {
        errors = stated;
        return this;
    }

    private SourceTable table(String name, String text) {
        List<String[]> rows = Arrays.stream(text.strip().split("[|\n]", -1))
                .map(row -> row.strip().split(",", -1))
                .toList();
        Table table = Table.of(
                        name,
                        rows.size() - 1,
                        IntStream.range(0, rows.get(0).length)
                                .mapToObj(k -> Column.ofText(
                                        rows.get(0)[k],
                                        row -> k >= rows.get(row + 1).length || rows.get(row + 1)[k].isEmpty()
                                                ? null
                                                : rows.get(row + 1)[k]))
                                .toList())
                .withOrigin(row -> name + ", row " + (row + 2))
                .withShapes(Shapes.NONE, crs);
        return SourceTable.of(FieldMapping.parse(mapping).apply(table), "CSV").labelled(name);
    }

    Survey survey(Survey.Kind... kinds) {
        return new Survey(
                Dataset.of(
                        points == null ? null : table("points", points),
                        IntStream.range(0, files.size())
                                .mapToObj(k -> table("book" + (k + 1), files.get(k)))
                                .toList(),
                        Hints.NONE),
                new SurveyOptions(
                        null,
                        1,
                        SurveyOptions.Weights.AUTO,
                        Dates.DayOrder.AUTO,
                        0.05,
                        SurveyOptions.Sensors.DEFAULT,
                        Axes.Choice.AUTO),
                errors,
                kinds.length > 0
                        ? kinds
                        : new Survey.Kind[] {
                            Survey.Kind.LEVELLING, Survey.Kind.SIGHTS, Survey.Kind.BASELINES, Survey.Kind.COORDINATES
                        });
    }

    /** The first epoch's set means of one kind, in gon or metres. */
    double[] means(SightKind kind) {
        return survey().sights().setUps(0).stream()
                .flatMap(setUp -> setUp.means().stream())
                .map(SetUp.Mean::sight)
                .filter(sight -> sight.kind() == kind)
                .mapToDouble(sight -> sight.value() / (kind.angular() ? Sight.MICRORADIANS_PER_GON : 1000))
                .toArray();
    }

    /** The directions less the first. */
    double[] angles() {
        double[] directions = means(SightKind.DIRECTION);
        return Arrays.stream(directions)
                .skip(1)
                .map(gon -> (gon - directions[0] + 400) % 400)
                .toArray();
    }

    /** The first epoch's deviations of one kind, in seconds or millimetres. */
    double[] sigmas(SightKind kind) {
        SightNetwork network = survey().sights().of(0);
        return IntStream.range(0, network.rows())
                .filter(row -> network.sight(row).kind() == kind)
                .mapToDouble(row -> network.sigmas()[row] / (kind.angular() ? Sight.MICRORADIANS_PER_SECOND : 1))
                .toArray();
    }

    Solution solution() {
        Sights sights = survey().sights();
        return sights.of(0).solve(sights.anchors(), sights.startValuesMm(0));
    }

    /** The sentences of all findings with the code. */
    String said(Code code) {
        return survey().findings().stream()
                .filter(finding -> finding.code() == code)
                .map(Finding::sentence)
                .collect(Collectors.joining(" "));
    }
}
