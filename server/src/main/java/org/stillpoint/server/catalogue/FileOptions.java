package org.stillpoint.server.catalogue;

import java.util.List;
import java.util.Map;
import org.stillpoint.geo.field.FieldMapping;
import org.stillpoint.geo.format.Decoding;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.ReadOptions;

/** The options that say how files are read. Every process has them, because here its layers come as files. */
final class FileOptions {
    static final List<Option> ALL = List.of(
            text("crs", "Coordinate system: of the points, as EPSG:2180, WKT or local. It replaces the layer's own."),
            text("fields", "Field names: which of your headers holds which field, as from_id=Start,dh_mm=Rise."),
            new Option(
                    Described.of(
                            "decimal",
                            "Decimal mark: that of a number such as 1,234. auto follows the table's other numbers."),
                    ReadOptions.Decimal.class,
                    "auto"),
            text("encoding", "Encoding: of text that doesn't state its own, such as windows-1250."),
            text("points_layer", "Layer of the points: its name in a GeoPackage, workbook or ZIP that holds several."),
            text(
                    "observations_layer",
                    "Layer of the observations: its name in a GeoPackage, workbook or ZIP that holds several."));

    private FileOptions() {}

    private static Option text(String name, String words) {
        return new Option(Described.of(name, words), String.class, "");
    }

    static ReadOptions of(Map<String, Object> values, Limits limits) {
        String encoding = (String) values.get("encoding");
        return new ReadOptions(
                limits,
                (String) values.get("crs"),
                encoding == null ? null : Decoding.named(encoding),
                (ReadOptions.Decimal) values.getOrDefault("decimal", ReadOptions.Decimal.AUTO),
                FieldMapping.parse((String) values.getOrDefault("fields", "")),
                (String) values.get("points_layer"),
                (String) values.get("observations_layer"));
    }
}
