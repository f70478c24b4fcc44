package org.stillpoint.geo.format;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.stillpoint.geo.format.geopackage.GeoPackageReader;
import org.stillpoint.geo.format.json.GeoJsonReader;
import org.stillpoint.geo.format.shapefile.ShapefileReader;
import org.stillpoint.geo.format.text.TextTableReader;
import org.stillpoint.geo.format.xml.GmlReader;
import org.stillpoint.geo.table.Table;

/** Reads a layer in any supported format, which it tells by the content. */
public final class LayerReader {
    private static final Pattern LAYER_FILE =
            Pattern.compile("(?i).*\\.(shp|gpkg|geojson|json|gml|csv|tsv|gkf|gsi|dat)");

    private LayerReader() {}

    public static Table read(Source source, LayerChoice choice, @Nullable Charset encoding, Limits limits) {
        if (!source.startsWith("PK\3\4")) {
            return unpacked(source, choice, encoding, limits);
        }
        Archive archive = Archive.of(source, limits);
        List<String> layers = archive.entries().keySet().stream()
                .filter(LAYER_FILE.asMatchPredicate())
                .toList();
        boolean lone =
                layers.size() == 1 && !layers.get(0).toLowerCase(Locale.ROOT).endsWith(".shp");
        return unpacked(
                archive.source(lone ? layers.get(0) : choice.among(source.name(), layers)), choice, encoding, limits);
    }

    private static Table unpacked(Source source, LayerChoice choice, @Nullable Charset encoding, Limits limits) {
        if (source.startsWith("SQLite format 3")) {
            return GeoPackageReader.read(source, choice, limits);
        } else if (source.startsWith("\0\0'\n")) {
            return ShapefileReader.read(source, encoding, limits);
        } else if (source.name().toLowerCase(Locale.ROOT).endsWith(".dbf")) {
            return ShapefileReader.readTable(source, encoding, limits);
        }
        List<String> notes = new ArrayList<>();
        String text = Decoding.text(source, encoding, notes);
        String start = text.substring(0, Math.min(text.length(), 4000)).stripLeading();
        if (start.startsWith("<")) {
            return GmlReader.read(source.name(), text, limits).withNotes(notes);
        }
        return (start.startsWith("{")
                        ? GeoJsonReader.read(source.name(), text, limits)
                        : TextTableReader.read(source.name(), text, limits))
                .withNotes(notes);
    }
}
