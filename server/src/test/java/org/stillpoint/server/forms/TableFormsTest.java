package org.stillpoint.server.forms;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.stillpoint.server.forms.Upload.cells;
import static org.stillpoint.server.forms.Upload.displacements;
import static org.stillpoint.server.forms.Upload.run;
import static org.stillpoint.server.forms.Upload.warnings;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stillpoint.geo.format.Format;
import org.stillpoint.geo.result.Result;

/** The slab and the hydrostatic sample, saved again as people save tables. */
class TableFormsTest {
    private static final String POINTS = Upload.paperText("slab", "points");
    private static final String LINES = Upload.paperText("slab", "observations");
    private static final String CLEAN = displacements(run("displacements", POINTS, LINES));

    private static String headed(String header) {
        return LINES.replaceFirst(".*", header);
    }

    private static String inMillimetres(String header) {
        return Pattern.compile("-?0\\.\\d+")
                .matcher(headed(header))
                .replaceAll(
                        value -> new BigDecimal(value.group()).movePointRight(3).toPlainString());
    }

    private static String epochs(String... labels) {
        return LINES.replace(",P,", "," + labels[0] + ",")
                .replace("option1", labels[1])
                .replace("option2", labels[2])
                .replace("option3", labels[3]);
    }

    private static String reversed(String table) {
        List<String> rows = new ArrayList<>(table.lines().toList());
        Collections.reverse(rows.subList(1, rows.size()));
        return String.join("\n", rows);
    }

    private static String columnForEachEpoch(String header) {
        Map<String, String> rows = new LinkedHashMap<>();
        LINES.lines()
                .skip(1)
                .map(row -> row.split(","))
                .forEach(row -> rows.merge(row[0] + "," + row[1], "," + row[3], String::concat));
        return header
                + rows.entrySet().stream()
                        .map(row -> "\n" + row.getKey() + row.getValue())
                        .collect(Collectors.joining());
    }

    static byte[] workbook(Map<String, String> sheets) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            sheets.forEach((name, table) -> {
                Worksheet sheet = book.newWorksheet(name);
                sheet.value(0, 0, "Settlement survey");
                List<String> rows = table.lines().toList();
                for (int row = 0; row < rows.size(); row++) {
                    String[] values = rows.get(row).split(",");
                    for (int k = 0; k < values.length; k++) {
                        if (values[k].matches("\\d{4}-.*")) {
                            sheet.value(row + 2, k, LocalDate.parse(values[k]));
                            sheet.style(row + 2, k).format("mm/dd/yyyy").set();
                        } else if (values[k].matches("-?\\d+(\\.\\d+)?")) {
                            sheet.value(row + 2, k, Double.valueOf(values[k]));
                        } else {
                            sheet.value(row + 2, k, values[k]);
                        }
                    }
                }
            });
        }
        return bytes.toByteArray();
    }

    static Stream<Map.Entry<String, Object>> forms() throws IOException {
        return Stream.of(
                Map.entry("tabs", LINES.replace(',', '\t')),
                Map.entry(
                        "aligned",
                        LINES.lines()
                                .map(row -> String.format("%8s%8s%10s%10s%n", (Object[]) row.split(",")))
                                .collect(Collectors.joining())),
                Map.entry("single spaces", LINES.replace(',', ' ')),
                Map.entry("BOM and CRLF", "\uFEFF" + LINES.replace("\n", "\r\n")),
                Map.entry("UTF-16", LINES.getBytes(UTF_16)),
                Map.entry("UTF-16 without a BOM", LINES.getBytes(UTF_16LE)),
                Map.entry("decimal commas", LINES.replace(',', ';').replace('.', ',')),
                Map.entry("quoted decimal commas", LINES.replaceAll("(-?\\d)\\.(\\d+)", "\"$1,$2\"")),
                Map.entry("Unicode minus", LINES.replace('-', '−')),
                Map.entry(
                        "titles and blank rows",
                        "Slab 7, north wing\n\nLevelled in 2024,,,\n" + LINES.replace("\n", "\n,,,\n\n")),
                Map.entry("trailing columns", LINES.replace("\n", ",,,\n")),
                Map.entry("case and spaces", headed(" FROM_ID ,To_Id, Epoch , DH_M")),
                Map.entry("millimetres", inMillimetres("from,to,epoch,dh [mm]")),
                Map.entry("a row of units", inMillimetres("from,to,epoch,dh\n,,,[mm]")),
                Map.entry("Polish", headed("Od,Do,Epoka,Przewyższenie (m)").getBytes(Charset.forName("windows-1250"))),
                Map.entry("German", headed("Von,Nach,Epoche,Höhenunterschied").getBytes(ISO_8859_1)),
                Map.entry("numeric ids", LINES.replaceAll("(?m)^(\\d),(\\d),", "$1.0,$2.0,")),
                Map.entry(
                        "ISO dates, the latest first",
                        reversed(epochs("2023-11-02", "2024-01-09", "2024-02-01", "2024-10-01"))),
                Map.entry("dotted dates", reversed(epochs("02.11.2023", "09.01.2024", "01.02.2024", "01.10.2024"))),
                Map.entry("day numbers", reversed(epochs("45232", "45300", "45323.5", "45566"))),
                Map.entry("American dates", reversed(epochs("11/22/2023", "1/9/2024", "2/1/2024", "10/1/2024"))),
                Map.entry(
                        "named months",
                        reversed(epochs("2 Nov 2023", "9 stycznia 2024", "1. März 2024", "Oct 1 2024"))),
                Map.entry("a column for each epoch", columnForEachEpoch("from,to,P,option1,option2,option3")),
                Map.entry(
                        "a column for each date",
                        columnForEachEpoch("from,to,2020-01-01,2021-01-01,2022-01-01,2023-01-01")),
                Map.entry("prefixed columns", columnForEachEpoch("from,to,dh_2020,dh_2021,dh_2022,dh_2023")),
                Map.entry(
                        "XLSX",
                        workbook(Map.of(
                                "Sheet1", reversed(epochs("2023-11-02", "2024-01-09", "2024-02-01", "2024-10-01"))))));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void anOrdinaryFileGivesTheResultOfTheCleanOne(Map.Entry<String, Object> form) {
        assertThat(displacements(run("displacements", POINTS, form.getValue(), "reference=1")))
                .as(form.getKey())
                .isEqualTo(displacements(run("displacements", POINTS, LINES, "reference=1")))
                .contains("3 -5 ");
    }

    @Test
    void sheetsAreChosenByNameOrListed() throws IOException {
        byte[] book = workbook(Map.of("Marks", POINTS, "Lines", LINES));
        assertThatThrownBy(() -> run("displacements", book, book))
                .hasMessageContainingAll("points_layer", "Marks", "Lines");
        assertThat(displacements(run("displacements", book, book, "points_layer=marks", "observations_layer=Lines")))
                .isEqualTo(CLEAN);
    }

    @Test
    void anyOtherHeaderIsMappedByAnOption() {
        String odd = inMillimetres("Alku,Loppu,Kierros,Nousu");
        assertThatThrownBy(() -> run("displacements", POINTS, odd)).hasMessageContainingAll("option fields", "Alku");
        assertThat(displacements(
                        run("displacements", POINTS, odd, "fields=from_id=Alku,to_id=Loppu,epoch=Kierros,dh_mm=Nousu")))
                .isEqualTo(CLEAN);
    }

    @Test
    void dayAndMonthAreNeverGuessed() {
        String dated = epochs("01/12/2024", "02/11/2024", "03/10/2024", "04/09/2024");
        assertThatThrownBy(() -> run("displacements", POINTS, dated)).hasMessageContaining("day_order");
        assertThat(displacements(run("displacements", POINTS, dated, "day_order=mdy")))
                .isEqualTo(CLEAN);
        assertThat(run("displacements", POINTS, dated, "day_order=dmy")
                        .summary()
                        .text("initial"))
                .isEqualTo("04/09/2024");
    }

    @Test
    void aCommaThatCouldGroupThousandsIsNeverGuessed() {
        String lines = "from;to;dh\nA;B;1,234";
        assertThatThrownBy(() -> run("adjust", null, lines)).hasMessageContainingAll("row 2", "option decimal");
        assertThat(cells(run("adjust", null, lines, "decimal=comma").layer("observations"), "dh_m"))
                .isEqualTo("1.234");
        assertThat(cells(run("adjust", null, lines, "decimal=point").layer("observations"), "dh_m"))
                .isEqualTo("1234");
    }

    @Test
    void lengthsInKilometresWeighLikeMetres() {
        assertThat(cells(run("adjust", null, "from,to,dh,length (km)\nA,B,1,4").layer("observations"), "sigma_mm"))
                .isEqualTo("2");
    }

    @Test
    void millimetresReadAsMetresAreNoticed() {
        assertThat(warnings(run("displacements", POINTS, inMillimetres("from,to,epoch,dh"))))
                .contains("millimetres, but read as metres");
    }

    @Test
    void idsStayText() {
        byte[] points = "id\n007\n7\nŁąka".getBytes(Charset.forName("windows-1250"));
        assertThat(cells(
                        run("adjust", points, "from,to,dh\n007,7.0,1\n7,Łąka,1").layer("adjusted"), "id height_m"))
                .isEqualTo("007 -1; 7 0; Łąka 1");
    }

    @Test
    void aLoggersColumnForEachSensorGivesTheResultOfTheLongTable() {
        String points = Upload.paperText("hydrostatic", "points");
        String readings = Upload.paperText("hydrostatic", "observations");
        Function<String, String> row = epoch -> readings.lines()
                .map(line -> line.split(","))
                .filter(line -> line[1].equals(epoch))
                .map(line -> line[2])
                .collect(Collectors.joining(","));
        Result logged = run(
                "hydrostatic",
                points,
                "Date,Time,RS,1,2,3,4,5,Battery\n2024-03-01,06:00," + row.apply("0") + ",12.1\n2024-03-01,07:00,"
                        + row.apply("1") + ",12.0");
        assertThat(displacements(logged))
                .isEqualTo(displacements(run("hydrostatic", points, readings)))
                .contains("1 5.7 ");
        assertThat(warnings(logged)).contains("were not read: Battery");
    }

    @Test
    void faultsNameTheRowAndTheField() {
        assertThatThrownBy(() -> run("displacements", POINTS, LINES.replaceFirst("0.0009", "O.0009")))
                .hasMessage("lines, row 3: dh_m 'O.0009' is not a number.");
        assertThatThrownBy(() -> run("displacements", POINTS, LINES.replaceFirst("0.0009", "0,0009")))
                .hasMessageContainingAll("row 3", "decimal comma");
        assertThatThrownBy(() -> run("displacements", POINTS, LINES.replaceFirst("\n2,3", "\n2,33")))
                .hasMessageContainingAll("row 3", "unknown point 33");
    }

    @Test
    void csvOutputHoldsNoFormulaAndKeepsNegativeNumbers(@TempDir Path folder) throws IOException {
        Format.CSV.write(
                run("adjust", null, "from,to,dh\n=1+1,@A,2\n@A,-B,2").layer("adjusted"), folder.resolve("r.csv"));
        assertThat(Files.readString(folder.resolve("r.csv"))).contains("\n'=1+1,lines,-2,", "\n'@A,", "\n'-B,");
    }
}
