package org.stillpoint.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.FilterFactory;
import org.geotools.api.filter.expression.Expression;
import org.geotools.data.DataUtilities;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.stillpoint.geo.format.Intake;
import org.stillpoint.geo.format.ReadOptions;
import org.stillpoint.geo.format.ResultFiles;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.layout.Dataset;
import org.stillpoint.geo.layout.Hints;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.table.Table;
import org.stillpoint.geo.table.TableFeatures;
import org.stillpoint.styles.Style;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** What GeoServer needs to publish a result. Filters, labels and systems are evaluated by GeoTools, as they are there. */
class PublishingTest {
    private static final FilterFactory FILTERS = CommonFactoryFinder.getFilterFactory();
    private static final Path SAMPLES = Runs.ROOT.resolve("sample-shapefiles");

    static List<String> processes() {
        return Recipes.ALL.stream().map(Recipe::name).toList();
    }

    @ParameterizedTest
    @MethodSource("processes")
    void everyStyleDrawsItsLayerWithFieldsThatItHasAndNoStrayQuote(String process) throws Exception {
        for (Table layer : sample(process).layers()) {
            if (layer.style() != null) {
                assertThat(elements(sld(layer.style()), "ogc:PropertyName"))
                        .extracting(Element::getTextContent)
                        .allSatisfy(field -> assertThat(layer.columns())
                                .anyMatch(column -> column.name().equals(field)));
                assertThat(labels(layer, layer.style())).noneMatch(label -> label.matches(".*('|null|NaN).*"));
            }
        }
    }

    @Test
    void labelsNameThePointAndGiveFiguresAsEngineersWriteThem() throws Exception {
        Result building = sample("Displacements");
        assertThat(labels(building.layer("displacements"))).anyMatch(label -> label.matches("R4: -\\d[.,]\\d mm"));
        assertThat(labels(building.layer("contours"))).isNotEmpty().allMatch(label -> label.matches("-?[\\d.,]+\\??"));
        assertThat(labels(sample("Plate").layer("distortion")))
                .isNotEmpty()
                .allMatch(label -> label.matches("1:\\d+\\??"));
    }

    @ParameterizedTest
    @CsvSource({"2024-01-01,2024-02-01,2024-03-01", "E1,E2,E3"})
    void aSeriesShowsEachPointOnceAsItWasLastSeen(String first, String second, String third) throws Exception {
        String register = "id," + String.join(",", first, second, third) + "\n"
                + "A,10.000,9.990,9.980\nB,11.000,10.988,\nC,12,12,12\nD,13,13,13\nE,14,14,14\n";
        Table series = Runs.onText("Series", "id,x,y\nA,0,0\nB,9,0\nC,0,9\nD,9,9\nE,20,5\n", register, "values=heights")
                .layer("series");
        assertThat(labels(series).stream().map(label -> label.replace(',', '.')))
                .hasSize(5)
                .contains("A: -20.0 mm", "B: -12.0 mm");
        if (first.contains("-")) {
            assertThat(labels(series, Style.named("series"), "_time")).hasSize(14);
        }
    }

    @ParameterizedTest
    @CsvSource({"building,2180", "embankment,2180", "dam,25833", "bridge,25833", "plan,25833", "slab,", "hydrostatic,"})
    void geoToolsKnowsTheSamplesSystems(String folder, Integer code) throws Exception {
        String prj = Files.readString(SAMPLES.resolve(folder + "/points.prj"));
        assertThat(CRS.lookupEpsgCode(CRS.parseWKT(prj), false)).isEqualTo(code);
    }

    @Test
    void aGeoPackageHasWhatGeoToolsOpensItBy(@TempDir Path folder) throws Exception {
        for (String ending : List.of("shp", "dbf")) {
            Files.copy(SAMPLES.resolve("slab/points." + ending), folder.resolve("points." + ending));
        }
        Files.writeString(folder.resolve("points.prj"), "LOCAL_CS[\"As GDAL writes it\",UNIT[\"Meter\",1.0]]");
        Intake intake = Intake.read(
                Source.of(folder.resolve("points.shp")),
                List.of(Source.of(SAMPLES.resolve("papers/slab/observations.csv"))),
                ReadOptions.DEFAULT);
        Result result = recipe("Displacements")
                .run(Dataset.of(intake.points(), intake.observations(), Hints.NONE), Arguments.NONE);
        ResultFiles.write(result, List.of(folder.resolve("r.gpkg")), List.of());
        try (Connection file = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("r.gpkg"));
                ResultSet row = file.createStatement()
                        .executeQuery("SELECT definition, (SELECT count(*) FROM gpkg_extensions)"
                                + " FROM gpkg_spatial_ref_sys JOIN gpkg_geometry_columns USING (srs_id)")) {
            assertThat(row.next()).isTrue();
            assertThat(CRS.parseWKT(row.getString(1)).getName().getCode()).isEqualTo("As GDAL writes it");
        }
    }

    private static Recipe recipe(String name) {
        return Recipes.ALL.stream()
                .filter(recipe -> recipe.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static Result sample(String process) {
        Recipe recipe = recipe(process);
        Path folder = SAMPLES.resolve(recipe.sample().folder());
        Arguments arguments = Arguments.NONE;
        for (String option : recipe.sample().options()) {
            for (Parameter<?> parameter : recipe.parameters()) {
                if (option.startsWith(parameter.name() + "=")) {
                    arguments = arguments.withText(parameter, option.split("=", 2)[1]);
                }
            }
        }
        String points = recipe.sample().points();
        Intake intake = Intake.read(
                points.isEmpty() ? null : Source.of(folder.resolve(points)),
                List.of(Source.of(folder.resolve(recipe.sample().observations()))),
                ReadOptions.DEFAULT);
        return recipe.run(Dataset.of(intake.points(), intake.observations(), recipe.hints(arguments)), arguments);
    }

    private static List<String> labels(Table layer) throws Exception {
        return labels(layer, layer.style());
    }

    private static List<String> labels(Table layer, Style style, String... variant) throws Exception {
        List<String> labels = new ArrayList<>();
        for (Element rule : elements(sld(Style.named(style.name() + String.join("", variant))), "Rule")) {
            Filter where = elements(rule, "ogc:Filter").stream()
                    .map(filter -> filter(children(filter).get(0)))
                    .findFirst()
                    .orElse(Filter.INCLUDE);
            for (Element label : elements(rule, "Label")) {
                Expression text = expression(children(label).get(0));
                for (SimpleFeature feature : DataUtilities.list(new TableFeatures(layer))) {
                    if (where.evaluate(feature)) {
                        labels.add(text.evaluate(feature, String.class));
                    }
                }
            }
        }
        return labels;
    }

    private static Filter filter(Element node) {
        List<Element> parts = children(node);
        if (node.getTagName().equals("ogc:And")) {
            return FILTERS.and(parts.stream().map(PublishingTest::filter).toList());
        }
        Expression left = expression(parts.get(0));
        Expression right = expression(parts.get(parts.size() - 1));
        return switch (node.getTagName().replace("ogc:PropertyIs", "")) {
            case "EqualTo" -> FILTERS.equals(left, right);
            case "NotEqualTo" -> FILTERS.notEqual(left, right);
            case "LessThan" -> FILTERS.less(left, right);
            case "GreaterThan" -> FILTERS.greater(left, right);
            case "LessThanOrEqualTo" -> FILTERS.lessOrEqual(left, right);
            case "GreaterThanOrEqualTo" -> FILTERS.greaterOrEqual(left, right);
            case "Null" -> FILTERS.isNull(left);
            default -> throw new IllegalArgumentException(node.getTagName());
        };
    }

    private static Expression expression(Element node) {
        return switch (node.getTagName()) {
            case "ogc:PropertyName" -> FILTERS.property(node.getTextContent());
            case "ogc:Literal" -> FILTERS.literal(node.getTextContent());
            default ->
                FILTERS.function(
                        node.getAttribute("name"),
                        children(node).stream().map(PublishingTest::expression).toArray(Expression[]::new));
        };
    }

    private static Element sld(Style style) throws Exception {
        return DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(style.sld())))
                .getDocumentElement();
    }

    private static List<Element> children(Element parent) {
        return list(parent.getChildNodes());
    }

    private static List<Element> elements(Element parent, String name) {
        return list(parent.getElementsByTagName(name));
    }

    private static List<Element> list(NodeList nodes) {
        return IntStream.range(0, nodes.getLength())
                .mapToObj(nodes::item)
                .filter(Element.class::isInstance)
                .map(Element.class::cast)
                .toList();
    }
}
