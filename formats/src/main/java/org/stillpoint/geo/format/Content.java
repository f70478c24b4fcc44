package org.stillpoint.geo.format;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.geo.layout.SourceTable;
import org.stillpoint.geo.table.Table;

/**
 * One table of an input file.
 *
 * @param table is asked for only after all of a job's files have been read, as a level's lines depend on the others
 * @param points those that the file brings besides; null if none
 * @param implied the values of options that the file states
 * @param book the text behind the table, if that is an instrument's file
 */
record Content(
        Supplier<SourceTable> table,
        @Nullable Table points,
        Map<String, String> implied,
        @Nullable Book book) {
    Content(Supplier<SourceTable> table, @Nullable Table points, Map<String, String> implied) {
        this(table, points, implied, null);
    }

    static Content of(SourceTable table) {
        return new Content(() -> table, null, Map.of());
    }

    Content changed(UnaryOperator<SourceTable> change) {
        return new Content(new Lazy<>(() -> change.apply(table.get())), points, implied, book);
    }

    Content from(Book text) {
        return new Content(table, points, implied, text);
    }

    Content withNotes(List<String> notes) {
        return notes.isEmpty()
                ? this
                : changed(source -> source.with(source.table().withNotes(notes)));
    }
}
