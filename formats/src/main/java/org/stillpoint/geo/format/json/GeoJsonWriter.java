package org.stillpoint.geo.format.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.filter.FilteringParserDelegate;
import com.fasterxml.jackson.core.filter.JsonPointerBasedFilter;
import com.fasterxml.jackson.core.filter.TokenFilter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.crs.Crs;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** Writes a layer as GeoJSON in its own coordinate system, which the "crs" member of the 2008 format names. */
public final class GeoJsonWriter {
    private GeoJsonWriter() {}

    public static void write(Table table, Path target) throws IOException {
        try (JsonGenerator json = Json.generator(target)) {
            json.writeStartObject();
            json.writeStringField("type", "FeatureCollection");
            json.writeStringField("name", table.name());
            Crs crs = table.crs().missing() ? Crs.LOCAL : table.crs();
            if (table.shapes().present() && crs.epsg() != Crs.WGS84.epsg()) {
                json.writeObjectFieldStart("crs");
                json.writeStringField("type", "name");
                json.writeObjectFieldStart("properties");
                json.writeStringField("name", crs.epsg() != 0 ? "urn:ogc:def:crs:EPSG::" + crs.epsg() : crs.wkt());
                json.writeEndObject();
                json.writeEndObject();
            }
            json.writeArrayFieldStart("features");
            for (int row = 0; row < table.size(); row++) {
                Supervision.checkpoint();
                feature(json, table, row);
            }
            json.writeEndArray();
            json.writeEndObject();
        }
    }

    /** The fields of a file that starts just as this writer starts that layer; else none. */
    public static List<String> writtenFields(byte[] head, String layer) throws IOException {
        String opening = "{\"type\":\"FeatureCollection\",\"name\":\"" + layer + "\",";
        if (!new String(head, StandardCharsets.UTF_8).startsWith(opening)) {
            return List.of();
        }
        List<String> fields = new ArrayList<>();
        try (JsonParser json = new FilteringParserDelegate(
                new JsonFactory().createParser(head),
                new JsonPointerBasedFilter("/features/0/properties"),
                TokenFilter.Inclusion.ONLY_INCLUDE_ALL,
                false)) {
            json.nextToken();
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                fields.add(json.currentName());
                json.nextToken();
            }
            return fields;
        } catch (JsonProcessingException e) {
            return List.of();
        }
    }

    private static void feature(JsonGenerator json, Table table, int row) throws IOException {
        json.writeStartObject();
        json.writeStringField("type", "Feature");
        json.writeObjectFieldStart("properties");
        for (Column column : table.columns()) {
            Object value = column.value(row);
            json.writeFieldName(column.name());
            Json.write(json, value != null && column.type() == Column.Type.TEXT ? Column.spell(value) : value);
        }
        json.writeEndObject();
        json.writeFieldName("geometry");
        Geometry geometry = table.shapes().at(row);
        if (geometry == null) {
            json.writeNull();
        } else {
            geometry(json, geometry);
        }
        json.writeEndObject();
    }

    private static void geometry(JsonGenerator json, Geometry geometry) throws IOException {
        int depth = geometry.getDimension();
        json.writeStartObject();
        json.writeStringField("type", geometry.getGeometryType());
        json.writeFieldName("coordinates");
        for (int level = 0; level < depth; level++) {
            json.writeStartArray();
        }
        for (Coordinate vertex : geometry.getCoordinates()) {
            json.writeArray(new double[] {vertex.x, vertex.y}, 0, 2);
        }
        for (int level = 0; level < depth; level++) {
            json.writeEndArray();
        }
        json.writeEndObject();
    }
}
