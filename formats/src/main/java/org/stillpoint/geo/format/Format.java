package org.stillpoint.geo.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.geopackage.GeoPackageWriter;
import org.stillpoint.geo.format.json.GeoJsonWriter;
import org.stillpoint.geo.format.json.Json;
import org.stillpoint.geo.format.shapefile.ShapefileWriter;
import org.stillpoint.geo.format.text.CsvWriter;
import org.stillpoint.geo.format.workbook.WorkbookWriter;
import org.stillpoint.geo.report.Report;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.table.Table;

/** The formats of result files, by their endings. */
public enum Format {
    GPKG,
    SHP,
    GEOJSON,
    CSV,
    JSON,
    HTML,
    XLSX;

    public String ending() {
        return "." + name().toLowerCase(Locale.ROOT);
    }

    public static Format of(Path file) {
        return Arrays.stream(values())
                .filter(format -> file.toString().toLowerCase(Locale.ROOT).endsWith(format.ending()))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "out",
                        "The ending of " + file + " names no format. Use one of "
                                + Wording.list(Arrays.stream(values())
                                        .map(Format::ending)
                                        .toList()) + "."));
    }

    /** Writes a whole result. Where a file holds one layer, the others go beside it as NAME_LAYER. */
    public void write(Result result, Path target) throws IOException {
        switch (this) {
            case GPKG -> GeoPackageWriter.write(result.packaged(), target);
            case JSON -> Json.writeSummary(result.summary(), target);
            case HTML -> Report.write(result, target);
            case XLSX -> WorkbookWriter.write(result, target);
            default -> {
                Table main = result.tables().get(0);
                for (Table table : result.tables()) {
                    boolean first = table.name().equals(main.name());
                    if (!first && table.size() == 0) {
                        continue;
                    }
                    Format format = table.shapes().present()
                                    || (this == GEOJSON && !table.name().equals(Summary.LAYER))
                            ? this
                            : CSV;
                    if (first && format != this) {
                        throw new BadInputException(
                                "out",
                                "A shapefile needs coordinates, and the layer " + table.name()
                                        + " has none. Write a GeoPackage or CSV, or give --points if the points lack positions.");
                    }
                    format.write(
                            table,
                            first
                                    ? target
                                    : target.resolveSibling(
                                            Source.stem(target.toString()) + "_" + table.name() + format.ending()));
                }
            }
        }
    }

    /** Writes one table. */
    public void write(Table table, Path target) throws IOException {
        switch (this) {
            case GPKG -> GeoPackageWriter.write(List.of(table), target);
            case SHP -> ShapefileWriter.write(table, target);
            case CSV -> CsvWriter.write(table, target);
            default -> GeoJsonWriter.write(table, target);
        }
    }
}
