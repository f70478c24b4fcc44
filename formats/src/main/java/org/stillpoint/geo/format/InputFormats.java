package org.stillpoint.geo.format;

import java.util.List;
import java.util.Locale;
import org.stillpoint.geo.format.json.GeoJsonReader;
import org.stillpoint.geo.format.shapefile.ShapefileReader;
import org.stillpoint.geo.format.text.TextTableReader;
import org.stillpoint.geo.format.xml.GmlReader;

/** Every format that is read. Binary ones are asked first, as the others decode the file to probe it. */
final class InputFormats {
    private static final List<InputFormat> ALL = List.of(
            new WorkbookFormat(),
            new ZipFormat(),
            new GeoPackageFormat(),
            InputFormat.ofTable(
                    "shapefile",
                    file -> file.source().startsWith("\0\0'\n"),
                    file -> ShapefileReader.read(file.source(), file.options().encoding(), file.limits())),
            InputFormat.ofTable(
                    "dBASE",
                    file -> file.source().name().toLowerCase(Locale.ROOT).endsWith(".dbf"),
                    file -> ShapefileReader.readTable(
                            file.source(), file.options().encoding(), file.limits())),
            new GamaFormat(),
            new GnssNetworkFormat(),
            new PositionFormat(),
            new StationFormat(),
            new LevelFormat(),
            InputFormat.ofTable(
                    "GML",
                    file -> file.start().startsWith("<"),
                    file -> GmlReader.read(file.source().name(), file.text(), file.limits())),
            InputFormat.ofTable(
                    "GeoJSON",
                    file -> file.start().startsWith("{"),
                    file -> GeoJsonReader.read(file.source().name(), file.text(), file.limits())),
            InputFormat.of(
                    file -> true,
                    file -> List.of(
                            Content.of(TextTableReader.table(file.source().name(), file.text(), file.options())))));

    private InputFormats() {}

    static List<Content> read(InputFile file) {
        InputFormat format = ALL.stream()
                .filter(candidate -> candidate.probe(file))
                .findFirst()
                .orElseThrow();
        return format.read(file).stream()
                .map(content -> format instanceof PositionFormat
                        ? content.from(Book.of(file, Book.Kind.POSITION, ""))
                        : content)
                .map(content -> content.withNotes(file.notes()))
                .toList();
    }
}
