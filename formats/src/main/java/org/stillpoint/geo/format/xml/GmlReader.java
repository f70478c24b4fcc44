package org.stillpoint.geo.format.xml;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.crs.Crs;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Budget;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.table.Shapes;
import org.stillpoint.geo.table.Table;
import org.stillpoint.geo.table.TableBuilder;

/**
 * Reads a feature collection in GML 2, 3.1 or 3.2 without its schema. All fields are text.
 *
 * <p>A system named by a URN or an OGC URI has the register's axis order; "EPSG:2180" means easting first.
 */
public final class GmlReader {
    private static final Set<String> MEMBERS = Set.of("featureMember", "featureMembers", "member");
    private static final Pattern SPACE = Pattern.compile("\\s+");

    private static final int LONGEST_SEPARATOR = 8;

    /** The most that a character comes to, whatever it is split at. */
    private static final int SPLIT_BYTES = 32;

    private final String name;
    private final Budget budget;
    private final TableBuilder builder;
    private String srsName = "";
    private String featureType = "";

    private GmlReader(String name, Limits limits) {
        this.name = name;
        budget = Budget.of(limits);
        builder = budget.table(name);
    }

    public static Table read(String name, String text, Limits limits) {
        return Xml.read(name, text, limits, new GmlReader(name, limits)::collection);
    }

    private Table collection(XMLStreamReader reader) throws XMLStreamException {
        String root = reader.getLocalName();
        String envelopeSystem = "";
        while (Xml.nextChild(reader)) {
            if (MEMBERS.contains(reader.getLocalName())) {
                while (Xml.nextChild(reader)) {
                    feature(Xml.element(reader));
                }
            } else {
                String stated = Xml.element(reader)
                        .descendants()
                        .map(part -> part.attribute("srsName"))
                        .filter(srs -> !srs.isEmpty())
                        .findFirst()
                        .orElse("");
                envelopeSystem = envelopeSystem.isEmpty() ? stated : envelopeSystem;
            }
        }
        if (builder.size() == 0 && !root.endsWith("Collection")) {
            throw new BadInputException(name + ": an XML document <" + root + "> is no GML feature collection.");
        }
        String system = srsName.isEmpty() ? envelopeSystem : srsName;
        Crs crs = system.isEmpty() ? Crs.MISSING : Crs.parse(system);
        Table table = builder.build(crs);
        if (!(system.startsWith("urn:") || system.contains("/def/crs/"))
                || system.contains("CRS84")
                || !crs.registeredNorthFirst()) {
            return table;
        }
        return table.withShapes(
                new Shapes(table.shapes().kind(), row -> {
                    Geometry geometry = table.shapes().at(row);
                    return geometry == null ? null : Crs.swapped(geometry);
                }),
                crs);
    }

    private static boolean isGml(Element element) {
        return element.namespace().startsWith("http://www.opengis.net/gml");
    }

    private void feature(Element feature) {
        if (!featureType.isEmpty() && !featureType.equals(feature.name())) {
            throw fault(
                    "the file mixes the layers " + featureType + " and " + feature.name() + "; give one at a time.");
        }
        featureType = feature.name();
        Geometry geometry = null;
        Map<String, Integer> namesakes = new HashMap<>();
        feature.children().forEach(property -> namesakes.merge(property.name(), 1, Integer::sum));
        for (Element property : feature.children()) {
            if (property.children().isEmpty()) {
                if (!isGml(property) || namesakes.getOrDefault(property.name(), 0) == 1) {
                    builder.put(
                            property.name().replace(Xml.DIGIT_GUARD, ""),
                            property.text().isEmpty() ? null : property.text());
                }
            } else if (!isGml(property.children().get(0))) {
                builder.put(
                        property.name(),
                        property.descendants()
                                .map(Element::text)
                                .collect(Collectors.joining(" "))
                                .strip());
            } else if (geometry == null && !property.name().equals("boundedBy")) {
                geometry = geometry(property.children().get(0), "");
            }
        }
        builder.endRow(geometry);
    }

    private Geometry geometry(Element element, String outerDimension) {
        String system = element.attribute("srsName");
        if (!system.isEmpty() && !srsName.isEmpty() && !system.equals(srsName)) {
            throw fault("its coordinate system " + system + " differs from the earlier features' " + srsName + ".");
        }
        srsName = system.isEmpty() ? srsName : system;
        String dimension =
                element.attribute("srsDimension").isEmpty() ? outerDimension : element.attribute("srsDimension");
        if (element.name().startsWith("Multi")) {
            return Shapes.FACTORY.createGeometryCollection(element.children().stream()
                    .flatMap(member -> member.children().stream())
                    .map(part -> geometry(part, dimension))
                    .toArray(Geometry[]::new));
        }
        Coordinate[] vertices =
                element.descendants().flatMap(part -> vertices(part, dimension)).toArray(Coordinate[]::new);
        if (element.name().equals("Point") && vertices.length == 1) {
            return Shapes.FACTORY.createPoint(vertices[0]);
        } else if ((element.name().equals("LineString") || element.name().equals("Curve")) && vertices.length > 1) {
            return Shapes.line(vertices);
        }
        throw fault("a " + element.name() + " of " + vertices.length + " vertices is neither a point nor a line.");
    }

    private Stream<Coordinate> vertices(Element element, String outerDimension) {
        String text = element.text().strip();
        budget.requireWords(name, text);
        return switch (element.name()) {
            case "pos" -> Stream.of(vertex(SPACE.split(text)));
            case "coord" ->
                Stream.of(vertex(element.children().stream().map(Element::text).toArray(String[]::new)));
            case "coordinates" -> {
                String comma = element.attributes().getOrDefault("cs", ",");
                String between = element.attribute("ts").isEmpty() ? "\\s+" : Pattern.quote(element.attribute("ts"));
                String point = element.attributes().getOrDefault("decimal", ".");
                if (Stream.of(comma, element.attribute("ts"), point)
                        .anyMatch(mark -> mark.length() > LONGEST_SEPARATOR)) {
                    throw fault("a separator of its coordinates has more than " + LONGEST_SEPARATOR + " characters.");
                }
                if (!element.attributes().isEmpty()) {
                    budget.require(name, (long) SPLIT_BYTES * text.length());
                }
                yield Arrays.stream(text.replace(comma + " ", comma).split(between, -1))
                        .map(tuple -> vertex(Arrays.stream(tuple.split(Pattern.quote(comma), -1))
                                .map(number -> number.replace(point, "."))
                                .toArray(String[]::new)));
            }
            case "posList" -> {
                String[] numbers = SPACE.split(text);
                String stated = element.attribute("srsDimension").isEmpty()
                        ? outerDimension
                        : element.attribute("srsDimension");
                int dimension = stated.equals("3") ? 3 : 2;
                if (numbers.length % dimension != 0) {
                    throw fault("its posList does not hold " + dimension + " numbers for each vertex.");
                }
                yield IntStream.range(0, numbers.length / dimension)
                        .mapToObj(k -> vertex(Arrays.copyOfRange(numbers, k * dimension, (k + 1) * dimension)));
            }
            default -> Stream.empty();
        };
    }

    private Coordinate vertex(String[] numbers) {
        if (numbers.length < 2 || numbers.length > 4) {
            throw fault("a position has " + numbers.length + " coordinates.");
        }
        try {
            return new Coordinate(
                    Double.parseDouble(numbers[0]),
                    Double.parseDouble(numbers[1]),
                    numbers.length > 2 ? Double.parseDouble(numbers[2]) : Double.NaN);
        } catch (NumberFormatException e) {
            throw fault("'" + Wording.shortened(String.join(" ", numbers)) + "' is no position.");
        }
    }

    private BadInputException fault(String problem) {
        return new BadInputException(name + ", feature " + (builder.size() + 1) + ": " + problem);
    }
}
