package org.stillpoint.geo.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.crs.Crs;
import org.stillpoint.geo.field.Header;
import org.stillpoint.geo.field.Numerals;
import org.stillpoint.geo.format.gama.SharedPoints;
import org.stillpoint.geo.layout.Dataset;
import org.stillpoint.geo.layout.Hints;
import org.stillpoint.geo.layout.SourceTable;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** The one way in for a job's input: from the command line, over HTTP or from a host. */
public final class Inputs {
    private Inputs() {}

    /** A file or a sheet without an epoch's column is one epoch, named after it. */
    public static Dataset read(
            @Nullable Input points, List<? extends Input> observations, ReadOptions options, Hints hints) {
        Supervision.progress(2, "Reading the input");
        Budget budget = new Budget(options.limits());
        SourceTable given = points == null ? null : Survey.blaming("points", () -> marks(points, options, budget));
        SourceTable layer = given == null ? null : tidied(given, options);
        return Survey.blaming("observations", () -> {
            InputJob job =
                    new InputJob("observations", options, budget, layer == null ? null : new Marks(layer.table()));
            List<Content> contents = contents(observations, job);
            List<SourceTable> tables =
                    contents.stream().map(content -> content.table().get()).toList();
            options.fields()
                    .check(Stream.concat(Stream.ofNullable(given), tables.stream())
                            .map(SourceTable::table)
                            .toList());
            SourceTable marks = layer != null ? layer : ownPoints(contents);
            Dataset dataset = Dataset.of(
                    marks == null ? null : placed(marks, null, options.crs()),
                    tables.stream()
                            .map(table -> placed(tidied(table, options), marks, options.crs()))
                            .toList(),
                    hints);
            budget.checkRows(dataset.asPlanned().observations(), observations.size());
            return dataset.implying(contents.get(0).implied());
        });
    }

    private static SourceTable marks(Input source, ReadOptions options, Budget budget) {
        Content content =
                new InputJob("points", options, budget, null).read(source).get(0);
        SourceTable table = content.table().get();
        return content.points() == null ? table : table.with(content.points());
    }

    private static List<Content> contents(List<? extends Input> files, InputJob job) {
        List<String> names = files.stream().map(Input::name).toList();
        List<String> stems = names.stream().map(Source::stem).toList();
        List<String> labels = Set.copyOf(stems).size() == stems.size()
                ? stems
                : Set.copyOf(names).size() == names.size()
                        ? names
                        : IntStream.range(0, stems.size())
                                .mapToObj(k -> stems.get(k) + " (" + (k + 1) + ")")
                                .toList();
        List<Content> contents = new ArrayList<>();
        for (int k = 0; k < files.size(); k++) {
            String label = files.get(k) instanceof Source ? labels.get(k) : "";
            job.read(files.get(k))
                    .forEach(content -> contents.add(
                            content.changed(table -> table.label().isEmpty() ? table.labelled(label) : table)));
        }
        return contents;
    }

    private static SourceTable tidied(SourceTable source, ReadOptions options) {
        Table mapped = options.fields().apply(source.table());
        if (options.decimal() == ReadOptions.Decimal.AUTO) {
            return source.with(mapped);
        }
        Numerals.Mark mark = options.decimal() == ReadOptions.Decimal.COMMA ? Numerals.Mark.COMMA : Numerals.Mark.POINT;
        return source.with(mapped.withColumns(mapped.columns().stream()
                .map(column -> column.type() != Column.Type.TEXT || !Numerals.measurement(column)
                        ? column
                        : Column.ofText(
                                column.name(),
                                row -> column.value(row) instanceof String cell
                                        ? Numerals.settled(cell, mark)
                                        : column.value(row)))
                .toList()));
    }

    /** The points that the observation files bring, each once. */
    private static @Nullable SourceTable ownPoints(List<Content> contents) {
        List<Content> bringing =
                contents.stream().filter(content -> content.points() != null).toList();
        if (bringing.isEmpty()) {
            return null;
        }
        return bringing.get(0)
                .table()
                .get()
                .with(SharedPoints.of(bringing.stream()
                        .map(Content::points)
                        .filter(Objects::nonNull)
                        .toList()));
    }

    /** GeoServer calls all GeoJSON WGS 84, whatever it holds. */
    private static boolean mislabelled(Table table) {
        return table.crs().geographic()
                && IntStream.range(0, table.size())
                        .mapToObj(table.shapes()::at)
                        .filter(Objects::nonNull)
                        .anyMatch(shape -> !shape.isEmpty() && Math.abs(shape.getCoordinate().y) > 90);
    }

    /** The named system replaces that of the points, and that of observations which had the same one, none or an impossible one. */
    private static SourceTable placed(SourceTable source, @Nullable SourceTable points, @Nullable String named) {
        Table table = source.table();
        if (named == null
                || (points != null
                        && !table.crs().missing()
                        && !mislabelled(table)
                        && !table.crs().equals(points.table().crs()))) {
            return source;
        }
        Crs crs = Survey.blaming("crs", () -> Crs.parse(named));
        boolean doubtful = !table.shapes().present()
                && Stream.of("x", "y")
                        .allMatch(axis -> table.columns().stream()
                                .anyMatch(column ->
                                        Header.of(column.name()).name().equals(axis)))
                && crs.registeredNorthFirst();
        return source.with(
                table.withShapes(table.shapes(), crs)
                        .withNotes(
                                !doubtful
                                        ? List.of()
                                        : List.of(
                                                crs.label()
                                                        + " counts the northing first, but the field x is read as the easting. If your x points north, set the option fields to x=y,y=x; headers such as easting and northing leave no doubt.")));
    }
}
