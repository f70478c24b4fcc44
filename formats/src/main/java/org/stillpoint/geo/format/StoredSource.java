package org.stillpoint.geo.format;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.stillpoint.geo.crs.Crs;
import org.stillpoint.geo.format.geopackage.StoredTables;
import org.stillpoint.geo.layout.SourceTable;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.PackedText;
import org.stillpoint.geo.table.Shapes;
import org.stillpoint.geo.table.Table;

/** One of a site's sources, while its rows are read. Damage shows as an {@link IllegalArgumentException}. */
final class StoredSource {
    static final List<String> FIELDS = List.of(
            "source",
            "kind",
            "name",
            "format",
            "label",
            "title",
            "records",
            "row_count",
            "headers",
            "types",
            "shapes",
            "epsg",
            "wkt",
            "notes",
            "options");

    private static final Set<String> KINDS =
            Set.of(SiteWriter.POINTS, SiteWriter.OBSERVATIONS, SiteWriter.REGRESSORS, SiteWriter.BROUGHT);

    private static final int COLUMN_BYTES = 300;
    private static final int CELL_BYTES = 16;

    private final Budget budget;
    private final List<String> description;
    private final List<String> headers;
    private final List<Values> columns;
    private final PackedText places = new PackedText();
    private final Map<Integer, Geometry> geometries = new HashMap<>();
    private int size;

    /** A column's cells. Text is packed, as there may be millions. */
    private static final class Values {
        private final PackedText texts = new PackedText();
        private final List<@Nullable Object> others = new ArrayList<>();

        void add(int row, @Nullable Object value) {
            boolean packed = value instanceof String text && !text.isEmpty();
            texts.add(packed ? String.valueOf(value) : "");
            if (!packed && value != null) {
                others.addAll(Collections.nCopies(row - others.size(), null));
                others.add(value);
            }
        }

        @Nullable
        Object at(int row) {
            String text = texts.get(row);
            return text != null || row >= others.size() ? text : others.get(row);
        }
    }

    /** The description has the {@link #FIELDS}. */
    StoredSource(String[] description, Limits limits) {
        this.description = List.of(description);
        headers = CellsJson.texts(field("headers"));
        budget = Budget.of(limits);
        budget.take(field("name"), COLUMN_BYTES * (headers.size() + 4L));
        columns = headers.stream().map(header -> new Values()).toList();
        require(KINDS.contains(kind()) || book(), "is of an unknown kind");
        // An instrument's file has several lines for each of its features.
        if (!book()) {
            budget.takeRows(field("name"), Math.max(0, Integer.parseInt(field("row_count"))));
        }
    }

    private String field(String name) {
        return description.get(FIELDS.indexOf(name));
    }

    String kind() {
        return field("kind");
    }

    private boolean book() {
        return Book.Kind.of(kind()).isPresent();
    }

    private void require(boolean sound, String otherwise) {
        if (!sound) {
            throw new IllegalArgumentException(field("name") + " " + otherwise);
        }
    }

    void add(String place, String json, String wkb) {
        budget.take(field("name"), (long) CELL_BYTES * columns.size() + wkb.length());
        List<@Nullable Object> cells = CellsJson.read(json);
        require(cells.size() == columns.size(), "has a row with too few or too many cells");
        for (int k = 0; k < cells.size(); k++) {
            columns.get(k).add(size, cells.get(k));
        }
        places.add(place);
        if (!wkb.isEmpty()) {
            Optional<Geometry> shape = StoredTables.geometry(HexFormat.of().parseHex(wkb));
            require(shape.isPresent(), "has an unreadable geometry");
            geometries.put(size, shape.orElseThrow());
        }
        size++;
    }

    Holding holding() {
        require(
                field("row_count").equals(String.valueOf(size)),
                "had " + field("row_count") + " rows, and has " + size);
        Table table = table();
        Map<String, String> options = new HashMap<>();
        for (String option : CellsJson.texts(field("options"))) {
            String[] sides = option.split("=", 2);
            require(sides.length == 2, "has an option without a value");
            options.put(sides[0], sides[1]);
        }
        SourceTable source = (field("records").equals("1")
                        ? SourceTable.ofRecords(table, field("format"))
                        : SourceTable.of(table, field("format")))
                .labelled(field("label"))
                .titled(field("title"));
        if (!book()) {
            return new Holding(source, null, options, null, kind().equals(SiteWriter.REGRESSORS));
        }
        require(columns.size() == 1, "is no text");
        String text =
                IntStream.range(0, size).mapToObj(table.columns().get(0)::text).collect(Collectors.joining("\n"));
        Book book = new Book(
                table.name(), text, Book.Kind.of(kind()).orElseThrow(), options.getOrDefault("fields", ""), "");
        return new Holding(source, null, Map.of(), book, false);
    }

    private Table table() {
        String name = field("name");
        List<String> types = CellsJson.texts(field("types"));
        require(types.size() == headers.size(), "has not one type for each header");
        List<Column> typed = IntStream.range(0, headers.size())
                .mapToObj(k -> new Column(
                        headers.get(k), Column.Type.valueOf(types.get(k).toUpperCase(Locale.ROOT)), columns.get(k)::at))
                .toList();
        return Table.of(name, size, typed)
                .withShapes(
                        new Shapes(Shapes.Kind.valueOf(field("shapes").toUpperCase(Locale.ROOT)), geometries::get),
                        new Crs(Integer.parseInt(field("epsg")), field("wkt")))
                .withOrigin(row -> {
                    String place = Column.spell(places.get(row));
                    return place.startsWith(SiteWriter.ELSEWHERE) ? place.substring(1) : name + ", " + place;
                })
                .withNotes(CellsJson.texts(field("notes")));
    }
}
