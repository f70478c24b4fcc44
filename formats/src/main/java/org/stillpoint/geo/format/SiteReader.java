package org.stillpoint.geo.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.geopackage.StoredTables;

/** Reads what {@link SiteWriter} wrote. The file is untrusted, and a site that isn't whole is refused. */
final class SiteReader {
    private static final int TEXT_BYTES = 64;

    private final StoredTables file;
    private final String name;
    private final Limits limits;

    /** The name is the file's, for messages. */
    SiteReader(StoredTables file, String name, Limits limits) {
        this.file = file;
        this.name = name;
        this.limits = limits;
    }

    /** Whether there is a site, or what is left of one. A user's own table named site is none. */
    boolean present() {
        return file.has(SiteWriter.ROWS, "cells")
                || file.has(SiteWriter.SOURCES, "headers")
                || (file.own().contains(SiteWriter.ABOUT) && !about("format").isEmpty());
    }

    /** The values under one name in the table site. */
    List<String> about(String key) {
        return all(SiteWriter.ABOUT, "name", "value").stream()
                .filter(row -> row.get(0).equals(key))
                .map(row -> row.get(1))
                .toList();
    }

    String single(String key) {
        return String.join(" ", about(key));
    }

    int epochs() {
        return all(SiteWriter.EPOCHS, "epoch").size();
    }

    Site read(@Nullable Path path) {
        String format = single("format");
        if (!format.equals(String.valueOf(SiteWriter.FORMAT))) {
            throw format.matches("[1-9]\\d{0,8}")
                    ? new BadInputException(name + " is a site of format " + format + ", which a newer Stillpoint ("
                            + Wording.shortened(single("written_by")) + ") wrote. This one reads format "
                            + SiteWriter.FORMAT + ". Update Stillpoint.")
                    : damaged("it names no format");
        }
        try {
            return new Site(stock(), memory(), new Site.Lineage(single("revision"), single("parent"), path));
        } catch (IllegalArgumentException e) {
            throw damaged(String.valueOf(e.getMessage()));
        }
    }

    private BadInputException damaged(String why) {
        return new BadInputException(name + ": the site in it is damaged (" + why
                + "). Go back to a copy, or make it again from the original files.");
    }

    private List<List<String>> all(String table, String... columns) {
        List<List<String>> rows = new ArrayList<>();
        Budget budget = Budget.of(limits);
        each(table, List.of(columns), row -> {
            budget.take(name, (long) TEXT_BYTES * row.length);
            rows.add(List.of(row));
        });
        return rows;
    }

    private void each(String table, List<String> columns, Consumer<String[]> action) {
        for (String column : columns) {
            if (!file.has(table, column)) {
                throw damaged("the table " + table + " or its field " + column + " is missing");
            }
        }
        file.each(table, columns, limits.unzippedBytes(), action);
    }

    private Site.Memory memory() {
        Map<String, String> options = new LinkedHashMap<>();
        all(SiteWriter.OPTIONS, "name", "value").forEach(row -> options.put(row.get(0), row.get(1)));
        Map<String, List<String>> epochs = new LinkedHashMap<>();
        all(SiteWriter.EPOCHS, "epoch", "made_of").forEach(row -> epochs.put(row.get(0), CellsJson.texts(row.get(1))));
        return new Site.Memory(
                options,
                all(SiteWriter.EVENTS, "option", "id", "day", "size_mm").stream()
                        .map(row -> new Site.Event(row.get(0), row.get(1), row.get(2), row.get(3)))
                        .toList(),
                epochs,
                single("frame"),
                all(SiteWriter.STATES, "id", "neighbour", "verdict", "level", "in_frame").stream()
                        .map(row -> new Site.State(
                                row.get(0),
                                row.get(1),
                                row.get(2),
                                row.get(3),
                                row.get(4).equals("1")))
                        .toList());
    }

    private Site.Stock stock() {
        Map<String, StoredSource> sources = new LinkedHashMap<>();
        each(SiteWriter.SOURCES, StoredSource.FIELDS, row -> sources.put(row[0], new StoredSource(row, limits)));
        each(SiteWriter.ROWS, List.of("source", "place", "cells", "wkb"), row -> {
            StoredSource source = sources.get(row[0]);
            if (source == null) {
                throw damaged("a row belongs to no source");
            }
            source.add(row[1], row[2], row[3]);
        });
        Holding points = null;
        List<Holding> holdings = new ArrayList<>();
        for (StoredSource source : sources.values()) {
            Holding holding = source.holding();
            if (source.kind().equals(SiteWriter.POINTS)) {
                points = holding;
            } else if (source.kind().equals(SiteWriter.BROUGHT) && !holdings.isEmpty()) {
                Holding owner = holdings.remove(holdings.size() - 1);
                holdings.add(new Holding(owner.source(), holding.source().table(), owner.implied(), null, false));
            } else {
                holdings.add(holding);
            }
        }
        if (holdings.isEmpty()) {
            throw damaged("it holds no observations");
        }
        return new Site.Stock(points, single("stated_crs"), holdings);
    }
}
