package org.stillpoint.geo.format;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.geo.format.level.LevelBook;
import org.stillpoint.geo.format.level.LevelFiles;
import org.stillpoint.geo.format.station.FieldBook;
import org.stillpoint.geo.format.station.StationFiles;
import org.stillpoint.geo.layout.SourceTable;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** What the files of one input share while they are read. */
final class InputJob {
    private final String input;
    private final ReadOptions options;
    private final Budget budget;
    private final @Nullable Marks marks;
    private Books books = new Books();
    private @Nullable Overview overview;

    /** The instruments' books. Levels' are reduced to lines together, and total stations' get their epochs together. */
    private final class Books {
        final List<LevelBook> levels = new ArrayList<>();
        final Lazy<List<Table>> lines = new Lazy<>(() -> LevelFiles.reduced(levels, marks));
        final List<FieldBook> stations = new ArrayList<>();
        final Lazy<List<String>> epochs = new Lazy<>(() -> StationFiles.epochs(stations));
    }

    /** The input is "points" or "observations", or the name of another layer to look for. */
    InputJob(String input, ReadOptions options, Budget budget, @Nullable Marks marks) {
        this.input = input;
        this.options = options;
        this.budget = budget;
        this.marks = marks;
    }

    String input() {
        return input;
    }

    ReadOptions options() {
        return options;
    }

    Budget budget() {
        return budget;
    }

    List<Content> read(Input given) {
        Supervision.checkpoint();
        if (given instanceof Input.Layer layer) {
            return List.of(Content.of(SourceTable.of(layer.table(), "layer")));
        }
        return budget.paying(() -> InputFormats.read(new InputFile((Source) given, this)));
    }

    /** A book's lines, to be asked for once all books have been handed in. */
    Supplier<Table> reduced(LevelBook book) {
        Books all = books;
        int place = all.levels.size();
        all.levels.add(book);
        return () -> all.lines.get().get(place);
    }

    /** A book's shots with their epoch, likewise. */
    Supplier<Table> dated(FieldBook book) {
        Books all = books;
        int place = all.stations.size();
        all.stations.add(book);
        Table shots = book.observations(marks);
        return () -> {
            List<String> epochs = all.epochs.get();
            Table apart = all.stations.size() == 1 ? shots : StationFiles.withOwnSets(shots, place + 1);
            return epochs.isEmpty() ? apart : apart.plus(List.of(Column.ofText("epoch", row -> epochs.get(place))));
        };
    }

    /** Looks into a layer that may not belong to the job. */
    <T> T aside(Supplier<T> look) {
        Books kept = books;
        books = new Books();
        try {
            return look.get();
        } finally {
            books = kept;
        }
    }

    /** Where a file of several layers is only looked into, what is told of each; else null. */
    @Nullable
    Overview overview() {
        return overview;
    }

    InputJob telling(Overview listener) {
        overview = listener;
        return this;
    }
}
