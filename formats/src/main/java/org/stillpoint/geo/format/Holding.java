package org.stillpoint.geo.format;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stillpoint.geo.layout.SourceTable;
import org.stillpoint.geo.table.Table;

/**
 * One table of a job as it was read, with the options fields and decimal applied. A site keeps these, and a later run
 * takes them as it would take the files.
 *
 * @param points those that the file brought; null if none
 * @param implied the values of options that the file states
 * @param book the instrument's file that the table is made from; null for any other table
 * @param conditions whether it holds only regressors
 */
record Holding(
        SourceTable source,
        @Nullable Table points,
        Map<String, String> implied,
        @Nullable Book book,
        boolean conditions) {
    static Holding of(SourceTable source) {
        return new Holding(source, null, Map.of(), null, false);
    }

    Holding with(SourceTable changed) {
        return new Holding(changed, points, implied, book, conditions);
    }

    Holding with(Book changed) {
        return new Holding(source, points, implied, changed, conditions);
    }

    Holding asConditions(boolean regressorsOnly) {
        return new Holding(source, points, implied, book, regressorsOnly);
    }

    String name() {
        return source.table().name();
    }

    /** Whether it was read from a GeoPackage's layer of that name. An empty file name stands for any. */
    boolean isLayer(String fileName, String layer) {
        String tail = fileName + " (" + layer + ")";
        return source.format().equals(GeoPackageFormat.NAME)
                && (fileName.isEmpty()
                        ? name().endsWith(tail)
                        : ("/" + name().replace('\\', '/')).endsWith("/" + tail));
    }
}
