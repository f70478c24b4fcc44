package org.stillpoint.geo.format;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;

/** A ZIP of layers in any other format. A ZIP inside it is read only if it is a workbook. */
final class ZipFormat implements InputFormat {
    private static final Pattern LAYER_FILE =
            Pattern.compile("(?i).*\\.(shp|gpkg|geojson|json|gml|csv|tsv|gkf|gsi|jxl|sdr|rw5|raw|dat|xlsx|ods)");

    /** The entries that may hold a layer. */
    static List<String> layers(Archive archive) {
        List<String> all = List.copyOf(archive.entries().keySet());
        List<String> known = all.stream().filter(LAYER_FILE.asMatchPredicate()).toList();
        return all.size() == 1 || known.isEmpty() ? all : known;
    }

    @Override
    public boolean probe(InputFile file) {
        return file.zipped();
    }

    @Override
    public List<Content> read(InputFile file) {
        if (file.member()) {
            throw file.source().fault("it is a ZIP inside a ZIP. Unpack the outer one.");
        }
        Archive archive = file.archive();
        List<String> layers = layers(archive);
        Function<String, List<Content>> reader = name -> InputFormats.read(file.member(archive.source(name)));
        boolean lone =
                layers.size() == 1 && !layers.get(0).toLowerCase(Locale.ROOT).endsWith(".shp");
        return lone ? reader.apply(layers.get(0)) : new EpochLayers(file, layers, Source::stem, reader).read();
    }
}
