package org.stillpoint.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.xml.Element;
import org.stillpoint.geo.format.xml.Xml;
import org.stillpoint.geo.result.Result;

/** GNU Gama's test networks against Gama's own results. */
@Tag("reference")
class GamaReferenceTest {
    private static Element document(String file) throws IOException {
        return Xml.read(file, Files.readString(Runs.REFERENCE.resolve(file)), Limits.LOCAL, Xml::element);
    }

    private static List<Element> all(Element root, String name) {
        return root.descendants().filter(element -> element.name().equals(name)).toList();
    }

    private static double number(Element root, String name) {
        return Double.parseDouble(all(root, name).get(0).text());
    }

    private static String csv(String header, List<Element> rows, Function<Element, String> row) {
        return header + "\n" + rows.stream().map(row).collect(Collectors.joining("\n"));
    }

    private static Result adjusted(String name, String options) throws IOException {
        Element input = document(name + ".gkf");
        return Runs.onText(
                "Adjust",
                csv("id,height_m", all(input, "point"), point -> point.attribute("id") + "," + point.attribute("z")),
                csv(
                        "from,to,dh,sigma,length_km",
                        all(input, "dh"),
                        line -> Stream.of("from", "to", "val", "stdev", "dist")
                                .map(line::attribute)
                                .collect(Collectors.joining(","))),
                options.split(" "));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "levelling/stroner-levelling-a | reference=51 frame=FIXED sigma_mm=3 variance=APRIORI",
                "levelling/Niemeier_Height_free | reference=1,3,5"
            })
    void coordinatesDeviationsAndRedundancyMatch(String name, String options) throws IOException {
        Result result = adjusted(name, options);
        Element expected = document(name + ".expected.xml");
        assertThat(result.summary().number("dof")).isEqualTo(number(expected, "degrees-of-freedom"));
        assertThat(result.summary().number("sigma0"))
                .isCloseTo(number(expected, "aposteriori") / number(expected, "apriori"), withinPercentage(0.001));
        List<Element> band = all(expected, "flt");
        int left = (int) number(expected, "dim");
        int diagonal = 0;
        for (Element point : all(expected, "adjusted").get(0).children()) {
            int row = Runs.texts(result, "adjusted", "id")
                    .indexOf(point.children().get(0).text());
            for (Element coordinate :
                    point.children().subList(1, point.children().size())) {
                String axis = coordinate.name().toLowerCase(Locale.ROOT);
                boolean height = point.children().size() == 2;
                assertThat(Runs.numbers(result, height ? "height_m" : axis + "_m")[row])
                        .isCloseTo(Double.parseDouble(coordinate.text()), within(1e-6));
                assertThat(Runs.numbers(result, height ? "sd_mm" : "sd_" + axis + "_mm")[row])
                        .isCloseTo(
                                Math.sqrt(Double.parseDouble(band.get(diagonal).text())), withinPercentage(0.01));
                diagonal += Math.min(left--, (int) number(expected, "band") + 1);
            }
        }
        assertThat(left).isZero();
    }
}
