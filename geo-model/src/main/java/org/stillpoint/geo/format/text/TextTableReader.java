package org.stillpoint.geo.format.text;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.ArrayList;
import java.util.List;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.crs.Crs;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.table.Table;
import org.stillpoint.geo.table.TableBuilder;

/** Reads CSV with a header row. */
public final class TextTableReader {
    private TextTableReader() {}

    public static Table read(String name, String text, Limits limits) {
        TableBuilder builder = new TableBuilder(name, limits.features());
        List<String> header = List.of();
        List<Long> lines = new ArrayList<>();
        for (CsvRecord row : CsvReader.builder().ofCsvRecord(text)) {
            if (header.isEmpty()) {
                header = row.getFields();
                continue;
            } else if (row.getFieldCount() != header.size()) {
                throw new BadInputException(name + ", row " + row.getStartingLineNumber() + ": it has "
                        + row.getFieldCount() + " cells, but the header has " + header.size() + ".");
            }
            for (int k = 0; k < header.size(); k++) {
                builder.put(header.get(k), row.getField(k));
            }
            builder.endRow(null);
            lines.add(row.getStartingLineNumber());
        }
        return builder.build(Crs.MISSING).withOrigin(row -> name + ", row " + lines.get(row));
    }
}
