package org.stillpoint.geo.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKBWriter;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.result.Version;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** A site as the tables of its file. The format is kept for good, and the manual's page on sites describes it. */
final class SiteWriter {
    static final int FORMAT = 1;

    static final String ABOUT = "site";
    static final String OPTIONS = "site_options";
    static final String EVENTS = "site_events";
    static final String EPOCHS = "site_epochs";
    static final String STATES = "site_states";
    static final String SOURCES = "site_sources";
    static final String ROWS = "site_rows";

    // The kinds of source, besides those of books.
    static final String POINTS = "points";
    static final String OBSERVATIONS = "observations";
    static final String REGRESSORS = "regressors";
    static final String BROUGHT = "points of the file";

    /** Stands before a row's place where that doesn't begin with its table's name. */
    static final String ELSEWHERE = "@";

    private record Stored(String kind, Holding holding, Table table) {}

    private SiteWriter() {}

    static List<Table> tables(Site site, Summary summary) {
        Site.Memory memory = site.memory();
        List<Map.Entry<String, String>> about = new ArrayList<>(List.of(
                Map.entry("format", String.valueOf(FORMAT)),
                Map.entry("written_by", Version.NUMBER),
                Map.entry("revision", site.lineage().revision()),
                Map.entry("parent", site.lineage().parent()),
                Map.entry("frame", memory.frame()),
                Map.entry("stated_crs", site.stock().statedCrs())));
        summary.texts(Summary.INPUT).forEach(checksum -> about.add(Map.entry(Summary.INPUT, checksum)));
        List<Stored> sources = sources(site.stock());
        List<Map.Entry<String, List<String>>> epochs =
                List.copyOf(memory.epochs().entrySet());
        List<Site.Event> events = memory.events();
        List<Site.State> states = memory.states();
        return List.of(
                named(ABOUT, about),
                named(OPTIONS, List.copyOf(memory.options().entrySet())),
                Table.of(
                        EVENTS,
                        events.size(),
                        List.of(
                                text("option", events, Site.Event::option),
                                text("id", events, Site.Event::id),
                                text("day", events, Site.Event::day),
                                text("size_mm", events, Site.Event::sizeMm))),
                Table.of(
                        EPOCHS,
                        epochs.size(),
                        List.of(
                                text("epoch", epochs, Map.Entry::getKey),
                                text("made_of", epochs, epoch -> CellsJson.ofTexts(epoch.getValue())))),
                Table.of(
                        STATES,
                        states.size(),
                        List.of(
                                text("id", states, Site.State::id),
                                text("neighbour", states, Site.State::neighbour),
                                text("verdict", states, Site.State::verdict),
                                text("level", states, Site.State::level),
                                Column.ofFlag("in_frame", row -> states.get(row).inFrame()))),
                described(sources),
                rows(sources));
    }

    private static <T> Column text(String name, List<T> rows, Function<T, String> value) {
        return Column.ofText(name, row -> value.apply(rows.get(row)));
    }

    private static Table named(String name, List<Map.Entry<String, String>> rows) {
        return Table.of(
                name,
                rows.size(),
                List.of(text("name", rows, Map.Entry::getKey), text("value", rows, Map.Entry::getValue)));
    }

    private static List<Stored> sources(Site.Stock stock) {
        List<Stored> sources = new ArrayList<>();
        Holding layer = stock.points();
        if (layer != null) {
            sources.add(new Stored(POINTS, layer, layer.source().table()));
        }
        for (Holding holding : stock.holdings()) {
            Book book = holding.book();
            if (book != null) {
                String[] lines = book.text().split("\n", -1);
                Table text = Table.of(book.name(), lines.length, List.of(Column.ofText("text", row -> lines[row])))
                        .withOrigin(row -> book.name() + ", line " + (row + 1));
                sources.add(new Stored(book.kind().words(), holding, text));
            } else {
                sources.add(new Stored(
                        holding.conditions() ? REGRESSORS : OBSERVATIONS,
                        holding,
                        holding.source().table()));
            }
            if (holding.points() != null) {
                sources.add(new Stored(BROUGHT, holding, holding.points()));
            }
        }
        return sources;
    }

    private static Table described(List<Stored> sources) {
        return Table.of(
                SOURCES,
                sources.size(),
                List.of(
                        Column.ofInteger("source", row -> row + 1),
                        text("kind", sources, Stored::kind),
                        text("name", sources, source -> source.table.name()),
                        text(
                                "format",
                                sources,
                                source -> source.holding.source().format()),
                        text("label", sources, source -> source.holding.source().label()),
                        text("title", sources, source -> source.holding.source().title()),
                        Column.ofFlag(
                                "records",
                                row -> sources.get(row).holding.source().fromInstrument()),
                        Column.ofInteger(
                                "row_count", row -> sources.get(row).table.size()),
                        text("headers", sources, source -> ofColumns(source.table, Column::name)),
                        text("types", sources, source -> ofColumns(source.table, column -> word(column.type()))),
                        text(
                                "shapes",
                                sources,
                                source -> word(source.table.shapes().kind())),
                        Column.ofInteger(
                                "epsg", row -> sources.get(row).table.crs().epsg()),
                        text("wkt", sources, source -> source.table.crs().wkt()),
                        text(
                                "notes",
                                sources,
                                source -> CellsJson.ofTexts(
                                        source.table.notes().stream().distinct().toList())),
                        text("options", sources, source -> options(source.holding))));
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private static String ofColumns(Table table, Function<Column, String> property) {
        return CellsJson.ofTexts(table.columns().stream().map(property).toList());
    }

    private static String options(Holding holding) {
        Map<String, String> options = new TreeMap<>(
                holding.book() == null
                        ? holding.implied()
                        : Map.of("fields", holding.book().fields()));
        return CellsJson.ofTexts(options.entrySet().stream()
                .map(option -> option.getKey() + "=" + option.getValue())
                .toList());
    }

    private static Table rows(List<Stored> sources) {
        return Table.stacked(
                ROWS,
                IntStream.range(0, sources.size())
                        .mapToObj(k -> rows(k + 1, sources.get(k).table))
                        .toList());
    }

    private static Table rows(int source, Table table) {
        String start = table.name() + ", ";
        return Table.of(
                ROWS,
                table.size(),
                List.of(
                        Column.ofInteger("source", row -> source),
                        Column.ofText("place", row -> {
                            String origin = table.origin().apply(row);
                            return origin.startsWith(start) ? origin.substring(start.length()) : ELSEWHERE + origin;
                        }),
                        Column.ofText("cells", row -> CellsJson.write(table.columns(), row)),
                        Column.ofText("wkb", row -> {
                            Geometry shape = table.shapes().at(row);
                            return shape == null ? null : WKBWriter.toHex(new WKBWriter(3).write(shape));
                        })));
    }
}
