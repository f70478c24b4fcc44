package org.stillpoint.geo.format.shapefile;

import com.linuxense.javadbf.DBFDataType;
import com.linuxense.javadbf.DBFField;
import com.linuxense.javadbf.DBFWriter;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;
import org.stillpoint.styles.Style;

/** Writes a layer as a shapefile with its styles beside it. Flags become 0 and 1, and long field names are shortened. */
public final class ShapefileWriter {
    private static final int LONGEST_TEXT = 254;
    private static final int LONGEST_NAME = 10;
    private static final int NUMBER_WIDTH = 24;

    private ShapefileWriter() {}

    public static void write(Table table, Path shp) throws IOException {
        Function<String, Path> beside = ending -> shp.resolveSibling(Source.stem(shp.toString()) + "." + ending);
        if (!table.crs().fitsPrj()) {
            throw new BadInputException(
                    "out",
                    "A shapefile's .prj can't hold the coordinate system "
                            + table.crs().label()
                            + ". Write a GeoPackage, or give the system's EPSG code with the option crs.");
        }
        ShapeCodec.write(table, shp, beside.apply("shx"));
        writeAttributes(table, beside.apply("dbf"));
        Files.writeString(beside.apply("cpg"), "UTF-8");
        if (!table.crs().missing()) {
            Files.writeString(beside.apply("prj"), table.crs().prj());
        }
        Style style = table.style();
        if (style != null) {
            Files.writeString(beside.apply("qml"), style.qml());
            Files.writeString(beside.apply("sld"), style.sld());
        }
    }

    private static void writeAttributes(Table table, Path dbf) throws IOException {
        Set<String> taken = new HashSet<>();
        DBFField[] fields = table.columns().stream()
                .map(column -> field(table, column, shortName(column.name(), taken)))
                .toArray(DBFField[]::new);
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(dbf));
                DBFWriter writer = new DBFWriter(out, StandardCharsets.UTF_8)) {
            writer.setFields(fields);
            for (int row = 0; row < table.size(); row++) {
                Supervision.checkpoint();
                @Nullable Object[] record = new Object[fields.length];
                for (int k = 0; k < fields.length; k++) {
                    record[k] = cell(fields[k], table.columns().get(k).value(row));
                }
                writer.addRecord(record);
            }
        }
    }

    private static @Nullable Object cell(DBFField field, @Nullable Object value) {
        if (field.getType() == DBFDataType.CHARACTER) {
            return Column.spell(value);
        } else if (value instanceof LocalDate date) {
            return java.sql.Date.valueOf(date);
        }
        return value instanceof Boolean flag ? (Object) (flag ? 1 : 0) : value;
    }

    private static String shortName(String name, Set<String> taken) {
        String plain = Normalizer.normalize(name, Normalizer.Form.NFKD)
                .replace('ł', 'l')
                .replaceAll("\\p{M}", "")
                .replaceAll("\\W", "_");
        String candidate = plain.substring(0, Math.min(plain.length(), LONGEST_NAME));
        for (int k = 1; candidate.isEmpty() || !taken.add(candidate.toLowerCase(Locale.ROOT)); k++) {
            String suffix = "_" + k;
            candidate = plain.substring(0, Math.min(plain.length(), LONGEST_NAME - suffix.length())) + suffix;
        }
        return candidate;
    }

    private static DBFField field(Table table, Column column, String name) {
        return switch (column.type()) {
            case BOOLEAN -> new DBFField(name, DBFDataType.NUMERIC, 1);
            case DATE -> new DBFField(name, DBFDataType.DATE);
            case INTEGER -> new DBFField(name, DBFDataType.NUMERIC, Math.max(9, width(table, column)));
            case REAL -> {
                Supervision.checkpoint();
                double largest = IntStream.range(0, table.size())
                        .mapToDouble(column::number)
                        .filter(Double::isFinite)
                        .map(Math::abs)
                        .max()
                        .orElse(0);
                int decimals = Math.min(15, NUMBER_WIDTH - 3 - (int) Math.log10(largest + 10));
                yield decimals > 0
                        ? new DBFField(name, DBFDataType.NUMERIC, NUMBER_WIDTH, decimals)
                        : new DBFField(name, DBFDataType.CHARACTER, width(table, column));
            }
            case TEXT, TIME -> new DBFField(name, DBFDataType.CHARACTER, width(table, column));
        };
    }

    private static int width(Table table, Column column) {
        Supervision.checkpoint();
        int width = 1;
        for (int row = 0; row < table.size(); row++) {
            width = Math.max(width, column.text(row).getBytes(StandardCharsets.UTF_8).length);
            if (width > LONGEST_TEXT) {
                throw new BadInputException(
                        "out",
                        table.origin().apply(row) + ": the text in " + column.name() + " is longer than the "
                                + LONGEST_TEXT + " bytes that a shapefile can hold. Write a GeoPackage instead.");
            }
        }
        return width;
    }
}
