package org.stillpoint.server.catalogue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.geo.format.Archive;
import org.stillpoint.geo.format.Format;
import org.stillpoint.geo.format.Scratch;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.table.Table;

/** The forms in which an output is sent over HTTP. */
public enum Media {
    /** A ZIP that holds one GeoPackage and nothing else, as the QGIS WPS plugin needs it. */
    ZIPPED_GEOPACKAGE("application/zip", Format.GPKG, true),
    GEOPACKAGE("application/geopackage+sqlite3", Format.GPKG, false),
    SHAPEFILE("application/x-zipped-shp", Format.SHP, true),
    GEOJSON("application/geo+json", Format.GEOJSON, false),
    CSV("text/csv", Format.CSV, false),
    JSON("application/json", Format.JSON, false),
    HTML("text/html", Format.HTML, false),
    /** GeoJSON under the only name that Sourcepole's QGIS plugin knows. Of a whole result, it is the first layer. */
    GEOJSON_AS_JSON("application/json", Format.GEOJSON, false),
    /** The {@link Verdict}, which no file format writes. */
    TEXT("text/plain", null, false),
    /** Bytes that no analysis writes. */
    BYTES("application/octet-stream", null, false),
    XLSX("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", Format.XLSX, false);

    /** What a layer input may be. The readers go by the content, so this list only informs clients. */
    public static final List<String> ACCEPTED = List.of(
            "application/gml+xml",
            "text/xml; subtype=gml/3.1.1",
            "text/xml; subtype=gml/2.1.2",
            "text/xml",
            "application/geo+json",
            "application/json",
            "text/csv",
            "text/plain",
            "application/geopackage+sqlite3",
            "application/x-zipped-shp",
            "application/zip",
            "application/octet-stream");

    private final String type;
    private final @Nullable Format format;
    private final boolean zipped;

    Media(String type, @Nullable Format format, boolean zipped) {
        this.type = type;
        this.format = format;
        this.zipped = zipped;
    }

    public String type() {
        return type;
    }

    public String ending() {
        return zipped ? ".zip" : format != null ? format.ending() : this == TEXT ? ".txt" : ".bin";
    }

    public static boolean binary(String type) {
        return Stream.of("zip", "sqlite", "octet-stream", "spreadsheet")
                .anyMatch(type.toLowerCase(Locale.ROOT)::contains);
    }

    /** Writes the whole result or, if one is given, a single table of it. */
    void write(Result result, @Nullable Table table, Path target) throws IOException {
        if (format == null) {
            return;
        } else if (this == GEOJSON_AS_JSON && table == null) {
            format.write(result.layers().get(0), target);
            return;
        }
        try (Scratch scratch = Scratch.in(Objects.requireNonNull(target.getParent()))) {
            Path file = zipped
                    ? scratch.folder()
                            .resolve((table == null ? result.layers().get(0) : table).name() + format.ending())
                    : target;
            if (table == null || this == JSON) {
                format.write(result, file);
            } else {
                format.write(table, file);
            }
            if (zipped) {
                Archive.pack(scratch.files(), target);
            }
        }
    }
}
