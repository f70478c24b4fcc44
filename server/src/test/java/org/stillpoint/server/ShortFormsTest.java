package org.stillpoint.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.stillpoint.geo.format.Archive;
import org.stillpoint.geo.format.LayerReader;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.format.xml.Element;
import org.stillpoint.geo.format.xml.Xml;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.table.Table;
import org.stillpoint.server.catalogue.Analysis;
import org.stillpoint.server.catalogue.Catalogue;
import org.stillpoint.server.catalogue.Option;
import org.stillpoint.server.catalogue.Order;

/** The route /wps/short, as the OpenGeoLabs and the Sourcepole plugin of QGIS use it. */
class ShortFormsTest {
    private static final String SHORT = "/wps/short";
    private static final String DISPLACEMENTS = "stillpoint:Displacements";
    private static final Path SAMPLES = Client.ROOT.resolve("sample-shapefiles");
    private static Client client;
    private static GenericPlugins plugins;

    @BeforeAll
    static void start() throws IOException {
        client = new Client(settings -> {});
        plugins = new GenericPlugins(client, SHORT);
    }

    @AfterAll
    static void stop() {
        client.close();
    }

    static Stream<String> processes() {
        return Catalogue.all().stream().map(Analysis::id);
    }

    private static String text(Element holder, String name) {
        return Client.all(holder, name).get(0).text();
    }

    private static List<String> texts(Element holder, String name) {
        return Client.all(holder, name).stream().map(Element::text).toList();
    }

    @Test
    void capabilitiesLeadBackHereAndPairEachProcessWithOneTitleAndAbstract() throws Exception {
        Element service =
                Client.valid(client.get(SHORT + "?Request=GetCapabilities&identifier=&Service=WPS&Version=1.0.0"));
        assertThat(texts(service, "Identifier")).isEqualTo(processes().toList());
        assertThat(texts(service, "Title")).hasSize(Catalogue.all().size() + 1);
        assertThat(texts(service, "Abstract")).hasSize(Catalogue.all().size() + 1);
        assertThat(Client.all(service, "HTTP").stream().flatMap(http -> http.children().stream()))
                .hasSize(6)
                .allMatch(link -> link.attribute("href").matches(".*/wps/short\\??"));
    }

    @ParameterizedTest
    @MethodSource("processes")
    void formKeepsToBothPluginsLimits(String id) throws Exception {
        Element form = plugins.form(id);
        List<Element> inputs = Client.all(form, "Input");
        List<String> names =
                inputs.stream().map(input -> text(input, "Identifier")).toList();
        assertThat(names)
                .hasSizeBetween(4, 6)
                .startsWith("points", "observations")
                .endsWith("options");
        for (Option option : Catalogue.find(id).orElseThrow().options()) {
            if (names.contains(option.name())) {
                assertThat(option.advanced()).isFalse();
            } else {
                assertThat(text(form, "Abstract")).containsPattern(" " + option.name() + "[ ,.]");
            }
        }
        for (Element input : inputs) {
            assertThat(text(input, "Identifier")).doesNotContain("date", "datum", "column");
            assertThat(text(input, "Title")).doesNotContain("date").hasSizeBetween(1, 32);
            assertThat(input.attribute("maxOccurs")).isEqualTo("1");
            if (!texts(input, "Value").isEmpty()) {
                assertThat(text(input, "Value")).isEqualTo(text(input, "DefaultValue"));
            }
        }
        assertThat(Client.all(form, "Range")).isEmpty();
        assertThat(texts(form, "DataType")).doesNotContain("integer");
        for (Element layer : Client.all(form, "ComplexData")) {
            assertThat(texts(layer, "MimeType"))
                    .startsWith("text/xml", "text/xml")
                    .noneMatch(type -> type.contains("gml"));
        }
        assertThat(Client.all(form, "ComplexOutput"))
                .isNotEmpty()
                .allMatch(output -> text(output, "MimeType").equals("application/json"));
    }

    @ParameterizedTest
    @CsvSource({
        "Displacements, initial current reference",
        "Plate, initial current origin",
        "Series, reference warn_mm alarm_mm",
        "SplitBase, initial current pairs"
    })
    void fieldsAreThoseThatNoDefaultStandsInFor(String process, String fields) throws Exception {
        assertThat(Client.all(plugins.form(process), "Input").stream().map(input -> text(input, "Identifier")))
                .containsSequence(fields.split(" "));
    }

    private record Sample(Table points, Table observations, Map<String, String> typed, Result expected) {}

    private static Sample sample(String id) {
        Analysis analysis = Catalogue.find(id).orElseThrow();
        var sample = analysis.recipe().sample();
        Source observations = Source.of(SAMPLES.resolve(sample.folder()).resolve(sample.observations()));
        Source points = sample.points().isEmpty()
                ? observations
                : Source.of(SAMPLES.resolve(sample.folder()).resolve(sample.points()));
        Order order = new Order(analysis);
        if (!sample.points().isEmpty()) {
            order.addFile("points", () -> points);
        }
        order.addFile("observations", () -> observations);
        Map<String, String> typed = new HashMap<>();
        sample.options().forEach(option -> typed.put(option.split("=")[0], option.split("=")[1]));
        typed.forEach(order::setOption);
        return new Sample(
                LayerReader.layer(points, "points"),
                LayerReader.layer(observations, "observations"),
                typed,
                order.run(Limits.LOCAL));
    }

    private static Table loaded(Element done, String layer) throws Exception {
        assertThat(texts(done, "ExceptionText")).isEmpty();
        assertThat(Client.all(done, "Output")).hasSize(1);
        Element link = Client.all(done, "Reference").get(0);
        assertThat(link.attribute("mimeType")).isEqualTo("application/zip");
        Source zip = Source.of("result.zip", client.get(link.attribute("href")).body());
        assertThat(Archive.of(zip, Limits.LOCAL).entries().keySet()).containsExactly(layer + ".gpkg");
        return LayerReader.layer(zip, layer);
    }

    private static List<String> cells(Table table, String column) {
        return IntStream.range(0, table.size())
                .mapToObj(table.column(column)::text)
                .toList();
    }

    @ParameterizedTest
    @MethodSource("processes")
    void bothPluginsGetWhatTheFilesGive(String id) throws Exception {
        Sample sample = sample(id);
        Table expected = sample.expected.layers().get(0);
        Element polled = plugins.openGeoLabs(id, sample.points, sample.observations, sample.typed);
        Element answered = plugins.sourcepole(id, sample.points, sample.observations, sample.typed);
        assertThat(polled.attribute("statusLocation")).contains("/wps/short/status/");
        assertThat(texts(answered, "LiteralData")).containsExactly(text(answered, "ProcessSucceeded"));

        List<Table> firsts = new ArrayList<>(List.of(loaded(polled, expected.name())));
        for (Element link : Client.all(answered, "Reference")) {
            assertThat(link.attribute("mimeType")).isEqualTo("application/json");
            byte[] json = client.get(link.attribute("href")).body();
            assertThat(new ObjectMapper().readTree(json).get("type").asText()).isEqualTo("FeatureCollection");
            if (link.attribute("href").matches(".*/(result|" + expected.name() + ")\\.geojson")) {
                firsts.add(LayerReader.layer(Source.of("output.json", json), expected.name()));
            }
        }
        assertThat(firsts).hasSize(3);
        if (expected.shapes().present()) {
            for (String column : List.of("id", "up_mm", "sd_mm", "mdd_mm", "verdict")) {
                if (expected.find(column).isPresent()) {
                    firsts.forEach(first -> assertThat(cells(first, column)).isEqualTo(cells(expected, column)));
                }
            }
            assertThat(texts(polled, "ProcessSucceeded").get(0))
                    .startsWith(sample.expected.summary().text(Summary.VERDICT));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/wps", SHORT})
    void statusHasTheVerdictAndThenEveryWarning(String route) throws Exception {
        String lines = "from,to,epoch,dh\nA,B,1,1\nB,<C>,1,1\nA,D,1,2\nA,B,2,0.99\nB,<C>,2,1";
        Element done = client.finished(
                client.send(
                        "POST",
                        route,
                        Client.execute(
                                Client.layer("observations", lines) + Client.literal("reference", "A"),
                                "<ResponseDocument storeExecuteResponse='true'><Output><ows:Identifier>summary</ows:Identifier></Output></ResponseDocument>")));
        JsonNode summary = new ObjectMapper().readTree(text(done, "ComplexData"));
        List<String> verdict = new ArrayList<>();
        summary.get("verdict").forEach(sentence -> verdict.add(sentence.asText()));
        List<String> expected = new ArrayList<>(
                List.of(String.join(" ", verdict), summary.get("reading").asText()));
        summary.get("warnings").forEach(sentence -> expected.add("Warning: " + sentence.asText()));
        assertThat(text(done, "ProcessSucceeded").lines()).hasSizeGreaterThan(3).containsExactlyElementsOf(expected);
    }

    /** C sank by 10 mm. The lines to C are drawn backwards, and D hangs on a spur. */
    private static Table drawnLines() {
        StringBuilder json = new StringBuilder();
        for (int epoch = 1; epoch <= 2; epoch++) {
            double c = epoch == 1 ? 2 : 1.99;
            for (Object[] line : new Object[][] {
                {"A", "B", 1, "[15,50],[15.001,50]"},
                {"B", "C", c - 1, "[15,50.001],[15.001,50.001],[15.001,50]"},
                {"A", "C", c, "[15,50.001],[15,50]"},
                {"B", "D", 1, "[15.002,50],[15.001,50]"}
            }) {
                json.append(json.isEmpty() ? "" : ",")
                        .append("{'type':'Feature','properties':{'from':'%s','to':'%s','dh':%s,'epoch':'E%d'},"
                                .formatted(line[0], line[1], line[2], epoch))
                        .append("'geometry':{'type':'LineString','coordinates':[" + line[3] + "]}}");
            }
        }
        String whole = ("{'type':'FeatureCollection','features':[" + json + "]}").replace('\'', '"');
        return LayerReader.layer(Source.of("lines", whole.getBytes(StandardCharsets.UTF_8)), "observations");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/wps", SHORT})
    void linesInBothPickersAreNoPointsAndStillGiveAMap(String route) throws Exception {
        Element done = new GenericPlugins(client, route)
                .openGeoLabs(DISPLACEMENTS, drawnLines(), drawnLines(), Map.of("reference", "A"));
        Table points = loaded(done, "displacements");
        assertThat(cells(points, "id")).containsExactly("A", "B", "C", "D");
        assertThat(cells(points, "up_mm")).containsExactly("0", "0", "-10", "0");
        assertThat(IntStream.range(0, 4).mapToObj(row -> points.shapes().at(row).getCoordinate()))
                .containsExactly(
                        new Coordinate(15, 50),
                        new Coordinate(15.001, 50),
                        new Coordinate(15, 50.001),
                        new Coordinate(15.002, 50));
        assertThat(text(done, "ProcessSucceeded")).contains("drawn at the ends of their lines");
    }

    @ParameterizedTest
    @CsvSource({
        "displacements, building, , displacements",
        "displacements, building, 123, displacements",
        "adjust, building, , adjusted",
        "gnss, dam, , displacements3d",
        "series, embankment, , displacements",
        "plan, plan, , planned"
    })
    void sameLayerChangesNoFigureAndIsStyled(String verb, String folder, String exaggeration, String style) {
        List<Table> firsts = new ArrayList<>();
        for (List<String> inputs : List.of(List.of("observations"), List.of("points", "observations"))) {
            Order order = new Order(Catalogue.find(verb).orElseThrow());
            inputs.forEach(
                    input -> order.addFile(input, () -> Source.of(SAMPLES.resolve(folder + "/observations.shp"))));
            if (exaggeration != null) {
                order.setOption("exaggeration", exaggeration);
            }
            Result result = order.run(Limits.LOCAL);
            firsts.add(result.layers().get(0));
        }
        firsts.get(0)
                .columns()
                .forEach(column ->
                        assertThat(cells(firsts.get(1), column.name())).isEqualTo(cells(firsts.get(0), column.name())));
        assertThat(firsts.get(1).style().name()).isEqualTo(style);
        assertThat(firsts.get(1).style().exaggeration() == 123).isEqualTo(exaggeration != null);
    }

    @Test
    void sameLayerHasAReportToo() throws Exception {
        String lines = GenericPlugins.gml(drawnLines(), "lines");
        assertThat(Client.text(client.send(
                        "POST",
                        SHORT,
                        Client.execute(
                                Client.layer("points", lines) + Client.layer("observations", lines),
                                Client.raw("report", "text/html")))))
                .contains("<h2>Verdict", "<svg");
    }

    @Test
    void processThatNeedsPointsSaysWhichPickerToChange() throws Exception {
        Element done = plugins.openGeoLabs("stillpoint:Plate", drawnLines(), drawnLines(), Map.of());
        assertThat(text(done, "ExceptionText")).contains("same layer", "choose their layer as points");
    }

    @Test
    void pointsInBothPickersAreRefused() throws Exception {
        Table points = sample(DISPLACEMENTS).points;
        assertThat(text(plugins.openGeoLabs(DISPLACEMENTS, points, points, Map.of()), "ExceptionText"))
                .contains("needs two epochs", "The same layer is given as points and as observations");
    }

    private static String slab(String literals) throws Exception {
        return Client.text(client.send(
                "POST", SHORT, Client.execute(Client.slab() + literals, Client.raw("displacements", "text/csv"))));
    }

    @Test
    void otherOptionsActAsTheirOwnFieldsDo() throws Exception {
        String listed = slab(Client.literal("current", "")
                + Client.literal("options", "reference=1, 2; current=option1 frame=fixed"));
        assertThat(listed)
                .contains("\n3,-")
                .isEqualTo(slab(Client.literal("current", "option1")
                        + Client.literal("reference", "1,2")
                        + Client.literal("frame", "fixed")))
                .isNotEqualTo(slab(Client.literal("current", "option1") + Client.literal("reference", "1,2")));
        String lines = URLEncoder.encode("a,b,epoch,rise\nA,B,1,1\nA,B,2,0.99", StandardCharsets.UTF_8);
        assertThat(Client.text(client.get(SHORT
                        + "?service=WPS&request=Execute&identifier=displacements&RawDataOutput=displacements@mimeType=text/csv&DataInputs=observations="
                        + lines + ";options="
                        + URLEncoder.encode(
                                "fields=from_id=a,to_id=b,dh_m=rise; reference=A", StandardCharsets.UTF_8))))
                .contains("\nB,-10,");
    }

    @Test
    void optionInItsFieldAndInTheListIsRefusedInEitherOrder() throws Exception {
        String field = Client.literal("current", "option1");
        String list = Client.literal("options", "current=option2");
        for (String literals : List.of(field + list, list + field)) {
            assertThat(slab(literals))
                    .contains("locator=\"current\"", "'option1' in its own field", "'option2' in options");
        }
        assertThat(slab(Client.literal("options", "alpha=often"))).contains("locator=\"alpha\"", "must be a number");
        assertThat(Client.text(client.post(Client.execute(Client.slab() + list, ""))))
                .contains("has no input 'options'");
    }

    /** The recorded requests have placeholders for the process and its literals, and layers that are no survey. */
    @Tag("reference")
    @ParameterizedTest
    @ValueSource(strings = {"points-and-table", "northing-first-and-wgs84", "no-crs-and-lines"})
    void recordedRequestsOfOpenGeoLabsRunWithOurNames(String name) throws Exception {
        String recorded = Files.readString(Client.ROOT.resolve("../shared/reference/qgis-requests/" + name + ".xml"))
                .replace(">geodesy:Compare<", ">" + DISPLACEMENTS + "<")
                .replace(">note<", ">options<")
                .replace(">robust<", ">reweight<")
                .replace(">method<", ">frame<")
                .replaceAll("<wps100:Input><[^>]*>(datum|id_column)<.*?</wps100:Input>", "");
        Element asRecorded = client.finished(client.send("POST", SHORT, recorded));
        assertThat(Client.all(asRecorded, "Exception").get(0).attribute("locator"))
                .isIn("points", "observations");

        Sample sample = sample(DISPLACEMENTS);
        String filled = recorded.substring(0, recorded.indexOf("<wps100:ComplexData>"))
                + "<wps100:ComplexData>" + Xml.escaped(GenericPlugins.gml(sample.points, "points"))
                + recorded.substring(
                        recorded.indexOf("</wps100:ComplexData>"), recorded.lastIndexOf("<wps100:ComplexData>"))
                + "<wps100:ComplexData>" + Xml.escaped(GenericPlugins.gml(sample.observations, "2024_obs"))
                + recorded.substring(recorded.lastIndexOf("</wps100:ComplexData>"));
        Table points = loaded(client.finished(client.send("POST", SHORT, filled)), "displacements");
        assertThat(points.column("up_mm").number(cells(points, "id").indexOf("B3")))
                .isBetween(-9.6, -8.2);
    }
}
