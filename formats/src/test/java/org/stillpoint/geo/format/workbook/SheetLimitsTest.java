package org.stillpoint.geo.format.workbook;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

class SheetLimitsTest {
    @TempDir
    Path folder;

    /** In epoch e, point p is at 1000 p + e + 1 mm. */
    private static Result series(int points, int epochs) {
        return new Result(
                List.of(
                        Table.of(
                                "displacements",
                                points,
                                List.of(
                                        Column.ofText("id", row -> "P" + row),
                                        Column.ofReal("up_mm", row -> 0),
                                        Column.ofText("status", row -> "unmoved"))),
                        Table.of(
                                "series",
                                points * epochs,
                                List.of(
                                        Column.ofText("id", row -> "P" + row % points),
                                        Column.ofText("epoch", row -> "E" + row / points),
                                        Column.ofReal(
                                                "up_mm",
                                                row -> 1000 * (row % points) + Math.floorDiv(row, points) + 1)))),
                new Summary().put("analysis", "series").put("initial", "E0").put("current", "E" + (epochs - 1)));
    }

    @ParameterizedTest
    @CsvSource({"2, 4, 1, Epoch, false", "2, 5, 1, Point, false", "2, 12, 3, Point, true", "12, 5, 6, Epoch, true"})
    void whatPassesASheetIsTurnedOrGoesOnAndSaysSo(int points, int epochs, int sheets, String across, boolean split)
            throws IOException {
        Path file = folder.resolve("a.xlsx");
        WorkbookWriter.write(series(points, epochs), file, new WorkbookWriter.Room(10, 10));
        List<Integer> found = new ArrayList<>();
        try (ReadableWorkbook book = new ReadableWorkbook(file.toFile())) {
            var parts = book.getSheets()
                    .filter(sheet -> sheet.getName().startsWith("Settlements"))
                    .toList();
            assertThat(parts).hasSize(sheets);
            for (var part : parts) {
                List<Row> rows = part.read();
                assertThat(rows).hasSizeLessThanOrEqualTo(10).allMatch(row -> row.getCellCount() <= 10);
                assertThat(rows.get(3).getCellText(0)).isEqualTo(across);
                assertThat(rows.get(2).getCellText(0).contains("so each has a row"))
                        .isEqualTo(across.equals("Point"));
                assertThat(rows.get(2).getCellText(0).contains("split over")).isEqualTo(split);
                rows.stream()
                        .skip(5)
                        .forEach(row -> IntStream.iterate(1, k -> k < row.getCellCount(), k -> k + 2)
                                .forEach(k -> row.getCellAsNumber(k).ifPresent(mm -> found.add(mm.intValue()))));
            }
            assertThat(book.findSheet("Points 2").isPresent()).isEqualTo(points > 9);
        }
        assertThat(found)
                .containsExactlyInAnyOrderElementsOf(IntStream.range(0, points * epochs)
                        .mapToObj(k -> 1000 * (k % points) + k / points + 1)
                        .toList());
    }
}
