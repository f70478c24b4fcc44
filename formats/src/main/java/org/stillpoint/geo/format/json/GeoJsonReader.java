package org.stillpoint.geo.format.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.crs.Crs;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Header;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Budget;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.table.Shapes;
import org.stillpoint.geo.table.Table;
import org.stillpoint.geo.table.TableBuilder;

/** Reads a GeoJSON feature collection. Without the older "crs" member, it is in WGS 84 if its coordinates can be. */
public final class GeoJsonReader {
    /** A token in a tree. */
    private static final int TOKEN_BYTES = 100;

    private final String name;
    private final Budget budget;
    private final Map<String, Boolean> isId = new HashMap<>();
    private final TableBuilder builder;
    private final Envelope extent = new Envelope();

    private long tokens;

    private GeoJsonReader(String name, Limits limits) {
        this.name = name;
        budget = Budget.of(limits);
        builder = budget.table(name);
    }

    public static Table read(String name, String text, Limits limits) {
        try (JsonParser json = Json.mapper(limits).createParser(text)) {
            GeoJsonReader reader = new GeoJsonReader(name, limits);
            return reader.collection(reader.metered(json));
        } catch (JsonProcessingException e) {
            throw Json.fault(name, e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Makes sure of the room for each feature's tree as that grows. */
    private JsonParser metered(JsonParser json) {
        return new JsonParserDelegate(json) {
            @Override
            public JsonToken nextToken() throws IOException {
                budget.require(name, TOKEN_BYTES * ++tokens);
                return super.nextToken();
            }
        };
    }

    private Table collection(JsonParser json) throws IOException {
        Crs stated = null;
        boolean found = false;
        json.nextToken();
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String member = json.currentName();
            if (json.nextToken() == JsonToken.START_ARRAY && member.equals("features")) {
                found = true;
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    long before = tokens;
                    feature(json.readValueAsTree());
                    tokens = before - 1;
                }
            } else if (member.equals("crs")) {
                JsonNode crs = json.readValueAsTree();
                JsonNode properties = crs.path("properties");
                stated = crs.isNull()
                        ? Crs.MISSING
                        : Crs.parse(
                                properties.has("code")
                                        ? properties.path("code").asText()
                                        : properties.path("name").asText());
            } else {
                json.readValueAsTree();
            }
        }
        if (!found || json.nextToken() != null) {
            throw new BadInputException(name + " is not one GeoJSON FeatureCollection.");
        } else if (stated != null || extent.isNull()) {
            return builder.build(stated == null ? Crs.MISSING : stated);
        } else if (new Envelope(-180, 180, -90, 90).contains(extent)) {
            return builder.build(Crs.WGS84);
        }
        return builder.build(Crs.MISSING)
                .withNotes(List.of(name
                        + " names no coordinate system and is not in degrees; it is taken as a local grid in metres."));
    }

    private void feature(JsonNode feature) {
        if (!feature.isObject()) {
            throw fault("it is not a feature.");
        }
        JsonNode properties = feature.path("properties");
        boolean named = false;
        for (Map.Entry<String, JsonNode> property : properties.properties()) {
            builder.put(property.getKey(), value(property.getValue()));
            named |= isId.computeIfAbsent(property.getKey(), key -> Field.ID.rank(Header.of(key)) >= 0);
        }
        if (!named && feature.has("id")) {
            builder.put("id", value(feature.get("id")));
        }
        builder.endRow(feature.path("geometry").isObject() ? geometry(feature.path("geometry")) : null);
    }

    private static @Nullable Object value(JsonNode node) {
        if (node.isNumber()) {
            return !node.isIntegralNumber()
                    ? (Object) node.asDouble()
                    : node.canConvertToLong() ? (Object) node.asLong() : node.asText();
        }
        return node.isNull()
                ? null
                : node.isBoolean() ? (Object) node.asBoolean() : node.isTextual() ? node.asText() : node.toString();
    }

    private Geometry geometry(JsonNode geometry) {
        JsonNode coordinates = geometry.path("coordinates");
        String type = geometry.path("type").asText();
        if (!type.startsWith("Multi")) {
            return single(type, coordinates);
        }
        List<Geometry> parts = new ArrayList<>();
        coordinates.forEach(part -> parts.add(single(type.substring("Multi".length()), part)));
        return Shapes.FACTORY.createGeometryCollection(parts.toArray(Geometry[]::new));
    }

    private Geometry single(String type, JsonNode coordinates) {
        if (type.equals("Point")) {
            return coordinates.isEmpty()
                    ? Shapes.FACTORY.createPoint()
                    : Shapes.FACTORY.createPoint(vertex(coordinates));
        } else if (type.equals("LineString") && coordinates.isArray() && coordinates.size() != 1) {
            return Shapes.line(IntStream.range(0, coordinates.size())
                    .mapToObj(k -> vertex(coordinates.get(k)))
                    .toArray(Coordinate[]::new));
        }
        throw fault("this " + Wording.shortened(type) + " is neither a point nor a line.");
    }

    private Coordinate vertex(JsonNode position) {
        if (!position.path(0).isNumber() || !position.path(1).isNumber()) {
            throw fault(Wording.shortened(position.toString()) + " is no position.");
        }
        Coordinate vertex = new Coordinate(
                position.path(0).asDouble(),
                position.path(1).asDouble(),
                position.path(2).asDouble(Double.NaN));
        extent.expandToInclude(vertex);
        return vertex;
    }

    private BadInputException fault(String problem) {
        return new BadInputException(name + ", feature " + (builder.size() + 1) + ": " + problem);
    }
}
