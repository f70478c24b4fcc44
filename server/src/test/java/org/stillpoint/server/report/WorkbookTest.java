package org.stillpoint.server.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stillpoint.server.Run;

class WorkbookTest extends Reports {
    private static List<Row> sheet(Path file, String name) throws IOException {
        try (ReadableWorkbook book = new ReadableWorkbook(file.toFile())) {
            return book.findSheet(name).orElseThrow().read();
        }
    }

    private static List<String> lines(Path file, String name) throws IOException {
        return sheet(file, name).stream()
                .map(row -> IntStream.range(0, row.getCellCount())
                        .mapToObj(k -> row.getCellText(k).replaceAll("\\.0$", ""))
                        .collect(Collectors.joining("|"))
                        .replaceAll("\\|+$", ""))
                .toList();
    }

    @Test
    void eachEpochHasTheHeightAndBothChangesWithGapsLateStartsAndResets() throws IOException {
        Path file =
                written("a.xlsx", "series --resets D@2024-02-15=20 --project =1+1", "--observations", table(REGISTER));
        List<String> lines = lines(file, "Settlements");
        assertThat(lines.get(1)).contains("it sank by 9.0 mm");
        assertThat(lines.get(2)).startsWith("Settlement is negative");
        assertThat(lines.get(4)).startsWith("Point|Height, m|Since start, mm|Since previous, mm|Height, m");
        assertThat(lines.subList(5, lines.size()))
                .containsExactlyInAnyOrder(
                        "A|10|0||9.998|-2|-2|9.995|-5|-3|9.991|-9|-4",
                        "B|11|0||10.999|-1|-1||||10.994|-6|-5|No value in 2024-03-01.",
                        "C||||12|0||12.001|1|1|12.003|3|2|Counts from 2024-02-01.",
                        "D|13|0||12.999|-1|-1|13.018|-2|-1|13.017|-3|-1|Reset by 2024-03-01.");
        List<Row> rows = sheet(file, "Settlements");
        assertThat(rows.get(3).getCell(4).asDate()).isEqualTo(LocalDateTime.of(2024, 2, 1, 0, 0));
        assertThat(rows.get(5).getCell(5).getType()).isEqualTo(CellType.NUMBER);
        assertThat(sheet(file, "Notes").get(1).getCell(1)).satisfies(project -> {
            assertThat(project.getType()).isEqualTo(CellType.STRING);
            assertThat(project.asString()).isEqualTo("=1+1");
        });
        assertThat(lines(file, "Notes")).anyMatch(line -> line.startsWith("Warning|The precision was assumed"));
        assertThat(lines(file, "Points")).hasSize(5).first().asString().startsWith("Point|Change of height, mm");
        try (FileSystem zip = FileSystems.newFileSystem(file)) {
            assertThat(Files.readString(zip.getPath("xl/worksheets/sheet1.xml")))
                    .contains("xSplit=\"1\" ySplit=\"5\"", "state=\"frozen\"");
        }
    }

    @Test
    void twoEpochsOfCoordinatesHaveEveryAxisAndIdsStayText() throws IOException {
        Path table = table(
                "id,epoch,x_m,y_m,z_m\n007,May,0,0,5\n007,June,0.012,-0.005,4.997\n=A1,May,9,9,6\n=A1,June,9,9,6");
        Path file = written("a.xlsx", "displacements --initial May --current June", "--observations", table);
        List<String> lines = lines(file, "Displacements");
        assertThat(lines.get(3)).isEqualTo("Epoch|May|||||||June");
        assertThat(lines.get(4)).contains("East since start, mm|East since previous, mm|North since start, mm");
        assertThat(lines.get(5)).isEqualTo("007|5|0||0||0||4.997|12|12|-5|-5|-3|-3");
        assertThat(sheet(file, "Displacements").get(6).getCell(0).getType()).isEqualTo(CellType.STRING);
    }

    @ParameterizedTest
    @CsvSource({"100, B|101.5|0||101.49|-10|-10", "'', B|0||-10|-10"})
    void levellingHasHeightsOnlyFromAReferenceMarksHeight(String height, String expected) throws IOException {
        Path points =
                Files.writeString(folder.resolve("p.csv"), "id,role,height_m\nR,reference," + height + "\nB,,7\n");
        Path lines = table("from,to,epoch,dh_m\nR,B,1,1.5\nR,B,2,1.49");
        assertThat(lines(
                        written("a.xlsx", "displacements", "--points", points, "--observations", lines), "Settlements"))
                .contains(expected);
    }

    @Test
    void anAdjustmentHasItsPointsInstead() throws IOException {
        assertThat(lines(written("a.xlsx", sample("adjust", "building")), "Points"))
                .hasSize(1 + 2 * 19)
                .first()
                .asString()
                .startsWith("Point|Epoch|Height, m");
    }

    @Test
    void aWorkbookThatAnotherProgramSavedIsKept() throws IOException {
        String command = "series --observations register/heights.csv";
        written("a.xlsx", command);
        Path file = written("a.xlsx", command);
        try (FileSystem zip = FileSystems.newFileSystem(file)) {
            Path properties = zip.getPath("docProps/app.xml");
            Files.writeString(properties, Files.readString(properties).replace("Stillpoint", "Microsoft Excel"));
        }
        for (Path own : List.of(file, Files.writeString(folder.resolve("b.xlsx"), "no ZIP"))) {
            byte[] before = Files.readAllBytes(own);
            Run refused = run(own.getFileName().toString(), command);
            assertThat(refused.status()).isEqualTo(2);
            assertThat(refused.err()).contains(own.toString(), "--overwrite");
            assertThat(own).hasBinaryContent(before);
            assertThat(lines(written(own.getFileName().toString(), command + " --overwrite"), "Points"))
                    .hasSize(18);
        }
    }
}
