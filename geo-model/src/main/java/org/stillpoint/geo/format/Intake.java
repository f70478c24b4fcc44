package org.stillpoint.geo.format;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/**
 * The one way in for input files, from the command line and over HTTP alike.
 *
 * @param points null if none were given
 */
public record Intake(@Nullable Table points, Table observations) {
    /** Several observation files are one epoch each, named after the file unless it has an epoch field. */
    public static Intake read(@Nullable Source points, List<Source> observations, Limits limits) {
        Supervision.progress(2, "Reading the input");
        Table marks = points == null
                ? null
                : Survey.blaming(
                        "points", () -> LayerReader.read(points, new LayerChoice("points", null), null, limits));
        List<Table> files = new ArrayList<>();
        for (Source source : observations) {
            Table table = Survey.blaming(
                    "observations",
                    () -> LayerReader.read(source, new LayerChoice("observations", null), null, limits));
            String label = Source.stem(source.name());
            files.add(
                    new Fields(table).has(Field.EPOCH)
                            ? table
                            : table.plus(List.of(Column.ofText("epoch", row -> label))));
        }
        return new Intake(marks, Table.stacked("The observations", files));
    }
}
