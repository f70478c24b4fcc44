package org.stillpoint.server.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stillpoint.server.intake.Desk.file;
import static org.stillpoint.server.intake.Desk.json;
import static org.stillpoint.server.intake.Desk.named;
import static org.stillpoint.server.intake.Desk.sample;
import static org.stillpoint.server.intake.Desk.zip;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.FieldMapping;
import org.stillpoint.geo.field.FieldWords;
import org.stillpoint.geo.field.Header;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;
import org.stillpoint.server.Client;

class ReadingsTest {
    private static final Source LINES =
            file("b.csv", "from,to,epoch,dh_m\nA,B,2025,1.2040\nB,A,2025,-1.2042\nA,B,2026,1.1915\nB,A,2026,-1.1917\n");
    private static final Source MARKS = file("a.csv", "id,x,y,role,warn_down\nA,0,0,reference,\nB,30,40,object,5\n");
    private static Desk desk;

    @BeforeAll
    static void start() throws IOException {
        desk = new Desk(settings -> {});
    }

    @AfterAll
    static void stop() {
        desk.close();
    }

    private static JsonNode read(Source... files) throws Exception {
        return desk.read(desk.drop(files));
    }

    private static String cells(JsonNode list, String... members) {
        return list.valueStream()
                .map(item ->
                        Stream.of(members).map(name -> item.get(name).asText()).collect(Collectors.joining("|")))
                .collect(Collectors.joining("; "));
    }

    private static Source places(String name, double height) {
        return file(
                name,
                "id,x,y,z\nA,100.000,200.000,10.000\nB,150.000,200.000,11.000\nC,120.000,260.000," + height + "\n");
    }

    @Test
    void aReadingShowsColumnsNetworkAndProposal() throws Exception {
        JsonNode reading = read(
                LINES, file("README.md", "Levelled by us."), MARKS, Source.of("site.png", new byte[] {-119, 80, 0, 0}));
        assertThat(cells(reading.get("files"), "name", "input", "rows"))
                .isEqualTo("b.csv|observations|4; README.md|null|0; a.csv|points|2; site.png|null|0");
        assertThat(cells(reading.at("/files/0/columns"), "header", "meaning", "unit", "field"))
                .isEqualTo(
                        "from|start of the line||from_id; to|end of the line||to_id; epoch|epoch||epoch; dh_m|height difference|metres|dh_m");
        assertThat(reading.at("/files/0/columns/3/examples")).hasToString("[\"1.2040\",\"-1.2042\",\"1.1915\"]");
        assertThat(cells(reading.at("/files/2/columns"), "meaning", "used"))
                .endsWith("warning limit of settlement|true");
        assertThat(cells(reading.get("marks"), "id", "role", "x", "y"))
                .isEqualTo("A|reference|0.0|0.0; B|object|30.0|40.0");
        assertThat(reading.get("lines")).hasToString("[[\"A\",\"B\"]]");
        assertThat(reading.get("epochs")).hasToString("[\"2025\",\"2026\"]");
        assertThat(reading.get("warnings").toString()).contains("Not used: README.md, site.png.");
        assertThat(reading.at("/proposal/others").toString())
                .contains("Adjust", "Series")
                .doesNotContain("Gnss", "SplitBase", "Displacements");
        assertThat(Client.text(desk.execute(
                        reading.at("/proposal/process").asText(), Desk.inputs(reading), "displacements", "text/csv")))
                .contains("-12.5");
    }

    @ParameterizedTest
    @CsvSource({
        "building, Displacements",
        "bridge, SplitBase",
        "dam, Gnss",
        "hydrostatic, Hydrostatic",
        "level-files, Displacements",
        "plan, Plan",
        "embankment, Series"
    })
    void aSampleLeadsToItsAnalysisLooseOrZipped(String folder, String process) throws Exception {
        Source[] all = sample(folder, ".*");
        for (JsonNode reading : List.of(
                read(all),
                read(zip("all.zip", all)),
                read(zip("1.zip", sample(folder, "(?!points).*")), zip("2.zip", sample(folder, "points.*"))))) {
            assertThat(reading.at("/proposal/process").asText()).isEqualTo("stillpoint:" + process);
            assertThat(named(reading, "points")).matches("points\\.\\w+|all.zip|2.zip");
            assertThat(desk.run(reading)).contains("verdict");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "register, heights.csv, Series",
        "level-files, 2024-03-01.dat, Adjust",
        "level-files, .*dat, Displacements",
        "wall, .*gsi|points.*, Displacements"
    })
    void filesNeedNoOthersToLeadSomewhere(String folder, String names, String process) throws Exception {
        JsonNode reading = read(sample(folder, names));
        assertThat(reading.at("/proposal/process").asText()).isEqualTo("stillpoint:" + process);
        assertThat(desk.run(reading)).contains("verdict");
    }

    @Test
    void layersOfOneFileAreSortedByContent() throws Exception {
        JsonNode reading = read(zip("job.zip", LINES, MARKS));
        assertThat(reading.get("options")).hasToString("{\"points_layer\":\"a.csv\",\"observations_layer\":\"b.csv\"}");
        assertThat(desk.run(reading)).contains("moved");
        ((ObjectNode) reading).putObject("options");
        assertThat(desk.run(reading)).contains("--points-layer a.csv", "--observations-layer b.csv");
    }

    @Test
    void listsOfCoordinatesAreEpochsUnlessOneDescribesThePoints() throws Exception {
        Source first = places("points_2024.csv", 12.001);
        Source second = places("points_2025.csv", 11.95);
        assertThat(named(read(first, second), "observations")).isEqualTo("points_2024.csv points_2025.csv");
        JsonNode reading = read(first, file("c.csv", "id,role\nA,reference\nB,reference\nC,object\n"), second);
        assertThat(named(reading, "points")).isEqualTo("c.csv");
        assertThat(desk.run(reading)).contains("moved");
        assertThat(named(
                        read(file("2023.csv", "id,x,y,z,role\nA,100.000,200.000,10.000,reference\n"), second),
                        "points"))
                .isEmpty();
        assertThat(read(first).at("/question/message").asText()).contains("one epoch");
    }

    @Test
    void twoListsBesideLinesAreAQuestion() throws Exception {
        ObjectNode request = desk.drop(LINES, places("old.csv", 1.5), places("new.csv", 2.5));
        JsonNode asked = desk.read(request);
        assertThat(cells(asked.at("/question/choices"), "label"))
                .isEqualTo("old.csv lists the points; new.csv lists the points");
        JsonNode reading = desk.answer(request, asked, 1);
        assertThat(named(reading, "points") + " " + named(reading, "null")).isEqualTo("new.csv old.csv");
        request.putObject("options");
        ((ObjectNode) request.at("/files/1")).put("input", "points");
        assertThat(named(desk.read(request), "points")).isEqualTo("old.csv");
    }

    @Test
    void numbersByDateBesideLinesAreAQuestion() throws Exception {
        ObjectNode request = desk.drop(sample("reservoir", "points.*|observations.*|levels.csv"));
        JsonNode asked = desk.read(request);
        assertThat(cells(asked.at("/question/choices"), "label"))
                .isEqualTo("The points respond to level_m; Leave it out");
        assertThat(cells(desk.answer(request, asked, 0).at("/files/0/columns"), "meaning"))
                .isEqualTo("epoch; what the points respond to");
        JsonNode without = desk.answer(request, asked, 1);
        assertThat(without.at("/files/0/input").isNull()).isTrue();
        assertThat(without.has("question")).isFalse();
    }

    @Test
    void headersShowWhileAColumnMustBeCorrected() throws Exception {
        ObjectNode request = desk.drop(file("odd.csv", "Q1,Q2,Q4,Q3\nA,B,1,1.2040\nB,A,1,-1.2041\nA,B,2,1.1915\n"));
        JsonNode asked = desk.read(request);
        assertThat(asked.has("question") && !asked.has("proposal")).isTrue();
        assertThat(asked.at("/files/0/columns/3/examples/0").asText()).isEqualTo("1.2040");
        request.withObject("/options").put("fields", "from_id=Q1,to_id=Q2,dh_m=Q3,epoch=Q4");
        assertThat(cells(desk.read(request).at("/files/0/columns"), "header", "field"))
                .isEqualTo("Q1|from_id; Q2|to_id; Q4|epoch; Q3|dh_m");
        request.withObject("/options").put("fields", "nonsense");
        assertThat(desk.read(request).at("/files/0/columns")).hasSize(4);
    }

    @Test
    void everyMeaningOnOfferNamesItsOwnField() throws Exception {
        for (JsonNode meaning : read(LINES).get("meanings")) {
            String label = meaning.get("label").asText();
            String renamed = FieldMapping.parse(meaning.get("field").asText() + "=Q")
                    .apply(Table.of("t", 0, List.of(Column.ofText("Q", row -> ""))))
                    .columns()
                    .get(0)
                    .name();
            if (meaning.get("field").asText().equals("sigma_sec")) {
                // Only among shots does its unit tell it from the deviation of a length.
                ObjectNode request =
                        desk.drop(file("shots.csv", "from,to,hz_gon,dist_m,Q\nA,B,0,100,2\nA,C,100,100,2\n"));
                request.withObject("/options").put("fields", "sigma_sec=Q");
                assertThat(desk.read(request).at("/files/0/columns/4/meaning").asText())
                        .isEqualTo(label);
                continue;
            }
            assertThat(Field.ofAny(Header.of(renamed)).map(FieldWords::meaning).orElse("not used"))
                    .isEqualTo(label)
                    .doesNotContain("_");
        }
    }

    @Test
    void aChoiceOfFieldsKeepsThoseThatWereGiven() throws Exception {
        ObjectNode request = desk.drop(file("odd.csv", "Q1,Q2,dh [m],dh [mm]\nA,B,1.204,1204\n"));
        request.withObject("/options").put("fields", "from_id=Q1,to_id=Q2");
        JsonNode asked = desk.read(request);
        assertThat(asked.at("/question/choices/0/options/fields").asText())
                .isEqualTo("from_id=Q1,to_id=Q2,dh_m=dh [m]");
        JsonNode refusal = json(
                desk.execute("adjust", Desk.inputs(asked).put("fields", "from_id=Q1,to_id=Q2"), "summary", "text/csv"));
        assertThat(refusal.get("choices")).isEqualTo(asked.at("/question/choices"));
        assertThat(desk.answer(request, asked, 0).at("/proposal/process").asText())
                .isEqualTo("stillpoint:Adjust");
    }

    @Test
    void aSiteGoesOnAndAsksAboutAnEpochThatItHas() throws Exception {
        ObjectNode inputs = Desk.inputs(read(LINES, MARKS)).put("alarm_mm", 20);
        Source site = Source.of(
                "site.gpkg",
                desk.execute("series", inputs, "result", "application/geopackage+sqlite3")
                        .body());
        JsonNode reading = read(file("2027.csv", "from,to,dh_m\nA,B,1.1801\nB,A,-1.1803\n"), site);
        assertThat(reading.get("epochs")).hasSize(3);
        assertThat(reading.at("/options/alarm_mm").asDouble()).isEqualTo(20);
        assertThat(desk.run(reading)).contains("2027");
        ObjectNode request = desk.drop(site, file("2026.csv", "from,to,dh_m\nA,B,1.1901\n"));
        JsonNode asked = desk.read(request);
        assertThat(asked.at("/question/input").asText()).isEqualTo("same_epoch");
        for (int choice = 0; choice < 2; choice++) {
            assertThat(desk.answer(request, asked, choice)
                            .at("/proposal/process")
                            .asText())
                    .isEqualTo("stillpoint:Series");
        }
    }

    @Test
    void longListsAreCutAndSaySo() throws Exception {
        JsonNode reading = read(file(
                "long.csv",
                "from,to,dh_m\n"
                        + IntStream.range(0, 5100)
                                .mapToObj(k -> "P" + k + ",P" + (k + 1) + ",0.1\n")
                                .collect(Collectors.joining())));
        assertThat(reading.get("marks")).hasSize(5000);
        assertThat(reading.get("lines")).hasSize(4999);
        assertThat(reading.at("/cut/marks").asInt()).isEqualTo(5101);
        assertThat(reading.get("warnings").toString()).contains("5000 of the 5101 marks");
    }

    @Test
    void aHeapWithoutMeasurementsIsAQuestion() throws Exception {
        assertThat(read(file("photo.jpg", "x")).at("/question/message").asText())
                .contains("None of the files");
        assertThat(read(LINES, file("broken.gpkg", "SQLite format 3 and no more"))
                        .at("/question/message")
                        .asText())
                .contains("broken.gpkg");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{",
                "{'files':[]}",
                "{'files':[{'href':'H','input':'x'}]}",
                "{'files':[{'href':'H'}],'options':{'colour':'red'}}",
                "{'files':[{'href':'H'}],'options':{'crs':[]}}",
                "{'files':[{'href':'H'}],'options':3}"
            })
    void aMalformedRequestIsRefused(String body) throws Exception {
        String href = desk.drop(LINES).at("/files/0/href").asText();
        assertThat(desk.client
                        .send("POST", "/readings", body.replace('\'', '"').replace("H", href))
                        .statusCode())
                .isEqualTo(400);
    }
}
