package org.stillpoint.geo.format.text;

import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Point;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Shapes;
import org.stillpoint.geo.table.Table;

/** Writes a table as UTF-8 CSV. Points get x and y columns, and polygons and lines that name no ends get WKT. */
public final class CsvWriter {
    private static final Pattern NUMBER = Pattern.compile("[+-]?\\d+(\\.\\d+)?([eE][+-]?\\d+)?");

    private CsvWriter() {}

    public static void write(Table table, Path target) throws IOException {
        List<Column> columns = new ArrayList<>(table.columns());
        boolean placed = columns.stream()
                .anyMatch(column ->
                        column.name().equalsIgnoreCase("x") || column.name().equalsIgnoreCase("y"));
        if (table.shapes().kind() == Shapes.Kind.POINT && !placed) {
            columns.add(Column.ofExact(
                    "x", row -> table.shapes().at(row) instanceof Point point ? point.getX() : Double.NaN));
            columns.add(Column.ofExact(
                    "y", row -> table.shapes().at(row) instanceof Point point ? point.getY() : Double.NaN));
        } else if (table.shapes().kind() == Shapes.Kind.POLYGON
                || (table.shapes().kind() == Shapes.Kind.LINE
                        && table.find("from_id").isEmpty())) {
            columns.add(Column.ofText("wkt", table.shapes()::at));
        }
        try (var csv = de.siegmar.fastcsv.writer.CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .build(target)) {
            csv.writeRecord(
                    columns.stream().map(column -> harmless(column.name())).toList());
            String[] cells = new String[columns.size()];
            for (int row = 0; row < table.size(); row++) {
                Supervision.checkpoint();
                for (int k = 0; k < cells.length; k++) {
                    cells[k] = harmless(columns.get(k).text(row));
                }
                csv.writeRecord(cells);
            }
        }
    }

    /** An apostrophe keeps a spreadsheet from running text as a formula. Numbers need none. */
    private static String harmless(String cell) {
        String start = cell.stripLeading();
        boolean formula = !start.isEmpty()
                && "=+-@".indexOf(start.charAt(0)) >= 0
                && !NUMBER.matcher(cell).matches();
        return formula ? "'" + cell : cell;
    }
}
