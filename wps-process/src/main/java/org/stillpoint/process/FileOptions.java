package org.stillpoint.process;

import java.util.List;
import java.util.Objects;
import org.stillpoint.geo.field.FieldMapping;
import org.stillpoint.geo.format.Decoding;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.ReadOptions;

/** The options that say how files are read. Every process has them. */
public final class FileOptions {
    private static final Parameter<String> CRS = option(
            "crs",
            String.class,
            "Coordinate system",
            "The points are in this coordinate system, given as EPSG:2180, WKT or local. It replaces the layer's own.");
    private static final Parameter<String> FIELDS = option(
            "fields",
            String.class,
            "Meanings of your headers",
            "This says which of your headers holds which field, as in from_id=Start,dh_mm=Rise.");
    private static final Parameter<ReadOptions.Decimal> DECIMAL = option(
                    "decimal",
                    ReadOptions.Decimal.class,
                    "Decimal mark",
                    "A number such as 1,234 is read with this decimal mark. With auto, it follows the table's other numbers.")
            .byDefault(ReadOptions.Decimal.AUTO);
    private static final Parameter<String> ENCODING = option(
            "encoding",
            String.class,
            "Text encoding",
            "Text that doesn't state its own encoding has this one, such as windows-1250.");
    private static final Parameter<String> POINTS_LAYER = option(
            "points_layer",
            String.class,
            "Layer of the points",
            "Where a GeoPackage, workbook or ZIP holds several layers, the one with this name has the points.");
    private static final Parameter<String> OBSERVATIONS_LAYER = option(
            "observations_layer",
            String.class,
            "Layer of the observations",
            "Where a GeoPackage, workbook or ZIP holds several layers, the one with this name has the observations.");

    /** Those that also apply to a layer which a host has read. */
    static final List<Parameter<?>> FOR_LAYERS = List.of(CRS, FIELDS, DECIMAL);

    public static final List<Parameter<?>> ALL =
            List.of(CRS, FIELDS, DECIMAL, ENCODING, POINTS_LAYER, OBSERVATIONS_LAYER);

    private FileOptions() {}

    private static <T> Parameter<T> option(String name, Class<T> type, String label, String help) {
        return Parameter.of(Group.FILES, name, type, label, help).asAdvanced();
    }

    static ReadOptions of(Arguments arguments, Limits limits) {
        String encoding = arguments.find(ENCODING);
        return new ReadOptions(
                limits,
                arguments.find(CRS),
                encoding == null ? null : Decoding.named(encoding),
                arguments.get(DECIMAL),
                FieldMapping.parse(Objects.requireNonNullElse(arguments.find(FIELDS), "")),
                arguments.find(POINTS_LAYER),
                arguments.find(OBSERVATIONS_LAYER));
    }
}
