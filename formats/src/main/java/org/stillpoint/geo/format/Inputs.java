package org.stillpoint.geo.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.geo.crs.Crs;
import org.stillpoint.geo.field.FieldMapping;
import org.stillpoint.geo.field.Header;
import org.stillpoint.geo.field.Numerals;
import org.stillpoint.geo.format.gama.SharedPoints;
import org.stillpoint.geo.layout.Dataset;
import org.stillpoint.geo.layout.DatedRows;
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
        return new Growth(new JobFiles(points, observations, options), options, hints, Amendment.NONE, null).dataset();
    }

    /** The layer has the named system already, in place of the stated one. Tables of regressors that no option names are left out. */
    static Dataset dataset(
            @Nullable SourceTable layer, List<Holding> holdings, @Nullable String crs, String statedCrs, Hints hints) {
        List<Holding> used = holdings.stream()
                .filter(holding -> !holding.conditions() || DatedRows.holdRegressors(holding.source(), hints))
                .toList();
        SourceTable own = layer != null ? null : ownPoints(used);
        String stated = own != null ? own.table().crs().label() : layer == null ? null : statedCrs;
        return Dataset.of(
                        own == null ? layer : placed(own, null, crs),
                        used.stream()
                                .map(holding -> placed(holding.source(), stated, crs))
                                .toList(),
                        hints)
                .implying(used.stream()
                        .filter(holding -> !holding.conditions())
                        .map(Holding::implied)
                        .findFirst()
                        .orElse(Map.of()));
    }

    static InputJob job(@Nullable Table points, ReadOptions options, Budget budget) {
        return new InputJob("observations", options, budget, points == null ? null : new Marks(points));
    }

    /** The fields are the text of that option. */
    static Holding holding(Content content, ReadOptions options, String fields) {
        return new Holding(
                tidied(content.table().get(), options.fields(), options.decimal()),
                content.points(),
                content.implied(),
                content.book() == null ? null : content.book().withFields(fields),
                false);
    }

    /** Hands the instruments' files among the holdings to a job. Ask for the result once it has all its files. */
    static Supplier<List<Holding>> reread(List<Holding> holdings, InputJob job) {
        List<Supplier<Holding>> all = new ArrayList<>();
        for (Holding holding : holdings) {
            Book book = holding.book();
            if (book == null) {
                all.add(() -> holding);
                continue;
            }
            Content content = book.read(job);
            all.add(() -> new Holding(
                    tidied(content.table().get(), FieldMapping.parse(book.fields()), ReadOptions.Decimal.AUTO)
                            .labelled(holding.source().label()),
                    null,
                    Map.of(),
                    Objects.requireNonNullElse(content.book(), book).withFields(book.fields()),
                    false));
        }
        return () -> all.stream().map(Supplier::get).toList();
    }

    static List<Content> contents(JobFiles given, InputJob job) {
        List<Input> files = given.observations;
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
            given.read(files.get(k), job)
                    .forEach(content -> contents.add(
                            content.changed(table -> table.label().isEmpty() ? table.labelled(label) : table)));
        }
        return contents;
    }

    static SourceTable tidied(SourceTable source, FieldMapping fields, ReadOptions.Decimal decimal) {
        Table mapped = fields.apply(source.table());
        if (decimal == ReadOptions.Decimal.AUTO) {
            return source.with(mapped);
        }
        Numerals.Mark mark = decimal == ReadOptions.Decimal.COMMA ? Numerals.Mark.COMMA : Numerals.Mark.POINT;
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
    private static @Nullable SourceTable ownPoints(List<Holding> contents) {
        List<Holding> bringing =
                contents.stream().filter(content -> content.points() != null).toList();
        if (bringing.isEmpty()) {
            return null;
        }
        return bringing.get(0)
                .source()
                .with(SharedPoints.of(bringing.stream()
                        .map(Holding::points)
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
    static SourceTable placed(SourceTable source, @Nullable String ofPoints, @Nullable String named) {
        Table table = source.table();
        if (named == null
                || (ofPoints != null
                        && !table.crs().missing()
                        && !mislabelled(table)
                        && !table.crs().label().equals(ofPoints))) {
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
