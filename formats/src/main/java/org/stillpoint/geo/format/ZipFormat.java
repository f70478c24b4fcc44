package org.stillpoint.geo.format;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.baseline.NetworkTables;
import org.stillpoint.geo.format.level.LevelFiles;
import org.stillpoint.geo.format.station.StationFiles;
import org.stillpoint.geo.layout.Likeness;

/** A ZIP of layers in any other format. A ZIP inside it is read only if it is a workbook. */
final class ZipFormat implements InputFormat {
    private static final Pattern LAYER_FILE = Pattern.compile(
            "(?i).*\\.(shp|gpkg|geojson|json|gml|csv|tsv|gkf|gsi|jxl|sdr|rw5|raw|dat|xlsx|ods|stn|msr|snx|pos|llh|tenv3|m5|rec)");
    private static final Pattern MEASURED = Pattern.compile("\\d[.,]\\d");
    private static final int START = 4000;

    /** The entries that may hold a layer, by their endings or else by their first lines. */
    static List<String> layers(Archive archive) {
        List<String> all = List.copyOf(archive.entries().keySet());
        List<String> data =
                all.stream().filter(name -> !Overview.document(name)).toList();
        List<String> known = data.stream()
                .filter(name -> LAYER_FILE.matcher(name).matches() || recognised(start(archive, name)))
                .toList();
        return !known.isEmpty() ? known : !data.isEmpty() ? data : all;
    }

    private static String start(Archive archive, String entry) {
        return archive.start(entry, START)
                .replaceFirst("^\u00EF\u00BB\u00BF", "")
                .stripLeading();
    }

    /** Instruments and programs end their files' names as they like, and a table may be a .txt. */
    private static boolean recognised(String start) {
        long measured = start.lines().filter(MEASURED.asPredicate()).count();
        return start.indexOf(0) < 0
                && (NetworkTables.probe(start, start).isPresent()
                        || LevelFiles.format(start).isPresent()
                        || StationFiles.of(start, start).isPresent()
                        || start.contains("<gama-")
                        || (!start.startsWith("<")
                                && measured > 1
                                && 3 * measured >= 2 * start.lines().count()));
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
        List<Content> contents = lone ? reader.apply(layers.get(0)) : several(file, layers, reader);
        List<String> unread = unread(file, layers);
        return contents.stream()
                .map(content -> content.withNotes(
                        unread.isEmpty()
                                ? List.of()
                                : List.of(file.source().name() + ": these files in it were not read: "
                                        + Wording.list(unread) + ".")))
                .toList();
    }

    /** A GNSS network's list of stations is its points, and goes with whichever of its measurements are read. */
    private static List<Content> several(InputFile file, List<String> layers, Function<String, List<Content>> reader) {
        String requested = file.choice().requested();
        List<String> stations = file.job().overview() != null
                ? List.of()
                : layers.stream()
                        .filter(name -> listsStations(file, name, reader))
                        .toList();
        if (stations.isEmpty()
                || stations.size() == layers.size()
                || (requested != null && stations.stream().anyMatch(requested::contains))) {
            return new EpochLayers(file, layers, Source::stem, reader).read();
        } else if (file.job().input().equals("points")) {
            return new EpochLayers(file, requested == null ? stations : layers, Source::stem, reader).read();
        }
        List<String> measured =
                layers.stream().filter(name -> !stations.contains(name)).toList();
        return Stream.concat(
                        stations.stream()
                                .filter(name -> !name.equals(file.options().pointsLayer()))
                                .flatMap(name -> reader.apply(name).stream()),
                        new EpochLayers(file, measured, Source::stem, reader).read().stream())
                .toList();
    }

    private static boolean listsStations(InputFile file, String entry, Function<String, List<Content>> reader) {
        String start = start(file.archive(), entry);
        try {
            return NetworkTables.probe(start, start).isPresent()
                    && file.job()
                                    .budget()
                                    .aside(() -> Likeness.of(
                                            reader.apply(entry).get(0).table().get()))
                            == Likeness.POINTS;
        } catch (Budget.Exceeded spent) {
            throw spent;
        } catch (BadInputException unusable) {
            return false;
        }
    }

    /** Those that hold no layer, and those that one named observations has won over, unless the user chose. */
    private static List<String> unread(InputFile file, List<String> layers) {
        if (!file.job().input().equals("observations") || file.choice().requested() != null) {
            return List.of();
        }
        boolean named = layers.stream().map(Source::stem).anyMatch("observations"::equalsIgnoreCase);
        Set<String> kept = Set.copyOf(layers);
        return file.archive().entries().keySet().stream()
                .filter(name -> kept.contains(name)
                        ? named
                                && !Source.stem(name).matches("(?i)points|observations")
                                && !name.equals(file.options().pointsLayer())
                        : !Overview.document(name)
                                && !(name.matches("(?i).*\\.dbf")
                                        && file.archive()
                                                .spelling(name.replaceFirst("...$", "shp"))
                                                .isPresent()))
                .toList();
    }
}
