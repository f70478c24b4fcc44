package org.stillpoint.geo.format;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.geo.format.level.LevelBook;
import org.stillpoint.geo.format.level.LevelFiles;
import org.stillpoint.geo.layout.SourceTable;
import org.stillpoint.geo.table.Table;

/** What the files of one input share while they are read. */
final class InputJob {
    private final String input;
    private final ReadOptions options;
    private final Budget budget;
    private final @Nullable Marks marks;
    private Levels levels = new Levels();

    /** Levels' books, which are reduced to lines together. */
    private final class Levels {
        final List<LevelBook> books = new ArrayList<>();
        final Lazy<List<Table>> lines = new Lazy<>(() -> LevelFiles.reduced(books, marks));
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
        return given instanceof Input.Layer layer
                ? List.of(Content.of(SourceTable.of(layer.table(), "layer")))
                : InputFormats.read(new InputFile((Source) given, this));
    }

    /** A book's lines, to be asked for once all books have been handed in. */
    Supplier<Table> reduced(LevelBook book) {
        Levels all = levels;
        int place = all.books.size();
        all.books.add(book);
        return () -> all.lines.get().get(place);
    }

    /** Looks into a layer that may not belong to the job. */
    <T> T aside(Supplier<T> look) {
        Levels kept = levels;
        levels = new Levels();
        try {
            return look.get();
        } finally {
            levels = kept;
        }
    }
}
