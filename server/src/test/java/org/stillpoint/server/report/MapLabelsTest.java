package org.stillpoint.server.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.util.AffineTransformation;

/** Reads the drawings back as geometry. */
class MapLabelsTest extends Reports {
    private static final GeometryFactory SHAPES = new GeometryFactory();
    private static final Pattern ELEMENT = Pattern.compile("<(polyline|ellipse|text) ([^>]*)>([^<]*)");

    private record Drawn(String style, String words, Geometry shape) {}

    private static double[] numbers(String attributes, String name) {
        Matcher value = Pattern.compile("\\b" + name + "=\"([^\"]*)\"").matcher(attributes);
        assertThat(value.find()).as(name).isTrue();
        return Pattern.compile("-?[\\d.]+")
                .matcher(value.group(1))
                .results()
                .mapToDouble(number -> Double.parseDouble(number.group()))
                .toArray();
    }

    private static Geometry box(String attributes, double halfWidth, double halfHeight) {
        double[] place = numbers(attributes, "transform");
        return AffineTransformation.rotationInstance(Math.toRadians(place[2]))
                .translate(place[0], place[1])
                .transform(SHAPES.toGeometry(new Envelope(-halfWidth, halfWidth, -halfHeight, halfHeight)));
    }

    private static List<Drawn> read(String svg) {
        List<Drawn> all = new ArrayList<>();
        for (Matcher element = ELEMENT.matcher(svg); element.find(); ) {
            String attributes = element.group(2);
            String style = attributes.split("\"", -1)[1];
            if (element.group(1).equals("polyline")) {
                double[] xy = numbers(attributes, "points");
                all.add(new Drawn(
                        style,
                        "",
                        SHAPES.createLineString(IntStream.range(0, xy.length / 2)
                                .mapToObj(k -> new Coordinate(xy[2 * k], xy[2 * k + 1]))
                                .toArray(Coordinate[]::new))));
            } else if (element.group(1).equals("ellipse")) {
                all.add(new Drawn(
                        style, "", box(attributes, numbers(attributes, "rx")[0], numbers(attributes, "ry")[0])));
            } else if (attributes.contains("textLength")) {
                all.add(new Drawn(
                        style,
                        element.group(3),
                        box(
                                attributes,
                                numbers(attributes, "textLength")[0] / 2,
                                numbers(attributes, "font-size")[0] * 0.55)));
            }
        }
        return all;
    }

    private static List<Drawn> styled(List<Drawn> all, String style) {
        return all.stream().filter(drawn -> drawn.style.matches(style)).toList();
    }

    private static List<Drawn> clearMap(String html) {
        String page = firstPage(html);
        List<Drawn> all = read(page);
        List<Drawn> labels = styled(all, "middle .*");
        List<Drawn> others = styled(all, "middle .*|solid .*|hollow|undecided|at-.*|.* arrow");
        Envelope frame = new Envelope(0, 700, 0, numbers(page, "viewBox")[3] - 40);
        assertThat(labels).isNotEmpty();
        for (Drawn label : labels) {
            assertThat(frame.covers(label.shape.getEnvelopeInternal()))
                    .as(label.words)
                    .isTrue();
            assertThat(others.stream().filter(other -> other.shape.intersects(label.shape)))
                    .containsExactly(label);
        }
        return all;
    }

    @ParameterizedTest
    @CsvSource({
        "displacements, building, 19",
        "displacements, wall, 28",
        "split-base, bridge, 24",
        "gnss, dam, 9",
        "series, reservoir, 16",
        "plan, plan, 25"
    })
    void labelsKeepClearOfEachOtherAndOfSymbolsAndArrows(String verb, String name, int fewest) throws IOException {
        assertThat(styled(clearMap(html(sample(verb, name))), "middle label.*")).hasSizeGreaterThanOrEqualTo(fewest);
    }

    @ParameterizedTest
    @CsvSource({"15, 9, P67", "50, 40, P1025"})
    void whereRoomIsShortTheWorstPointIsLabelled(int columns, int rows, String deepest) throws IOException {
        List<Drawn> all = clearMap(html("series --alarm-mm 29.5", "--observations", table(bowl(columns, rows))));
        assertThat(styled(all, "middle label.*"))
                .hasSizeLessThan(columns * rows)
                .extracting(Drawn::words)
                .contains(deepest + ": −30.0");
        assertThat(styled(all, "middle level")).isNotEmpty();
    }

    @Test
    void aContoursLabelLiesAlongItsLine() throws IOException {
        List<Drawn> all = clearMap(html(sample("displacements", "building")));
        assertThat(styled(all, "middle level")).hasSizeGreaterThan(7).allSatisfy(label -> {
            Coordinate[] corners = label.shape.getCoordinates();
            List<Geometry> ends = List.of(
                    SHAPES.createPoint(LineSegment.midPoint(corners[0], corners[1])),
                    SHAPES.createPoint(LineSegment.midPoint(corners[2], corners[3])));
            assertThat(styled(all, "contour"))
                    .anyMatch(line -> ends.stream().allMatch(end -> line.shape.distance(end) < 2.5));
        });
    }

    private static long arrowsOverOtherPoints(String html) {
        List<Drawn> all = read(firstPage(html));
        return styled(all, "down arrow").stream()
                .filter(arrow -> arrow.shape.getNumPoints() == 2)
                .filter(shaft -> styled(all, "solid .*|hollow").stream()
                                .filter(symbol -> symbol.shape.intersects(shaft.shape))
                                .count()
                        > 1)
                .count();
    }

    @Test
    void arrowsStopShortOfNeighboursUnlessTheUserSetsTheirScale() throws IOException {
        String command = sample("series", "reservoir") + " --resets C4@2025-09-20";
        assertThat(arrowsOverOtherPoints(html(command))).isZero();
        String set = html(command + " --exaggeration 5000");
        assertThat(arrowsOverOtherPoints(set)).isPositive();
        assertThat(set).contains("exaggerated 5000 : 1");
    }

    @Test
    void theWordOfAnEventTouchesNoLine() throws IOException {
        String html = html(sample("series", "reservoir") + " --regressors level_m --resets C4@2025-09-20");
        for (String id : List.of("C2", "C4")) {
            int start = html.indexOf("aria-label=\"" + id + ": up, mm\"");
            List<Drawn> all = read(html.substring(start, html.indexOf("</svg>", start)));
            assertThat(styled(all, "middle tiny"))
                    .isNotEmpty()
                    .allSatisfy(word -> assertThat(all.stream().filter(other -> other.shape.intersects(word.shape)))
                            .containsExactly(word));
        }
    }
}
