package org.stillpoint.geo.format.station;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** Reads simulated raw files, in which a bar ends a line, and spells what comes out. */
final class Books {
    static final String VALUES = "hz_gon zenith_gon slope_m";
    static final String ENDS = "from_id to_id set";

    private Books() {}

    static FieldBook book(String lines) {
        String text = lines.replace("|", "\r\n");
        return StationFiles.of(text, text).orElseThrow().read("day", text, Limits.LOCAL);
    }

    static String cells(String lines, String fields) {
        return cells(book(lines).observations(null), fields);
    }

    static String cells(Table table, String fields) {
        return IntStream.range(0, table.size())
                .mapToObj(row -> Arrays.stream(fields.split(" "))
                        .map(field -> table.column(field).value(row))
                        .map(cell -> cell instanceof Double number
                                ? Column.spell(Math.rint(number * 1e6) / 1e6 + 0.0)
                                : cell == null ? "-" : cell.toString())
                        .collect(Collectors.joining(" ")))
                .collect(Collectors.joining("; "));
    }

    static String notes(String lines) {
        return String.join(" ", book(lines).observations(null).notes());
    }

    static String began(String lines) {
        return book(lines).began().map(Object::toString).orElse("");
    }

    static void assertRefused(String lines, String... words) {
        assertThatThrownBy(() -> book(lines).observations(null))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(words);
    }
}
