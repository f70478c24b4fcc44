package org.stillpoint.geo.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.table.Column;

/** A row's cells as a JSON array that gives each back exactly, with its type. */
final class CellsJson {
    private static final JsonFactory JSON = new JsonFactory();

    private CellsJson() {}

    static String write(List<Column> columns, int row) {
        StringBuilder json = new StringBuilder(16 * columns.size()).append('[');
        for (Column column : columns) {
            append(json.length() == 1 ? json : json.append(','), column.value(row));
        }
        return json.append(']').toString();
    }

    static String ofTexts(List<String> texts) {
        return write(texts.stream().map(text -> Column.ofText("", row -> text)).toList(), 0);
    }

    private static void append(StringBuilder json, @Nullable Object value) {
        if (value instanceof String text) {
            JsonStringEncoder.getInstance().quoteAsString(text, json.append('"'));
            json.append('"');
        } else if (value instanceof LocalDate || value instanceof LocalDateTime) {
            json.append(value instanceof LocalDate ? "{\"day\":\"" : "{\"time\":\"")
                    .append(Column.spell(value))
                    .append("\"}");
        } else if (value instanceof Double number && !Double.isFinite(number)) {
            json.append("{\"number\":\"").append(number).append("\"}");
        } else if (value == null
                || value instanceof Double
                || value instanceof Long
                || value instanceof Integer
                || value instanceof Boolean) {
            json.append(value);
        } else {
            append(json, Column.spell(value));
        }
    }

    /** Throws an {@link IllegalArgumentException} if the text is no such array. */
    static List<@Nullable Object> read(String text) {
        try (JsonParser json = JSON.createParser(text)) {
            List<@Nullable Object> cells = new ArrayList<>();
            if (json.nextToken() != JsonToken.START_ARRAY) {
                throw new IllegalArgumentException("a list is expected");
            }
            while (json.nextToken() != JsonToken.END_ARRAY) {
                cells.add(value(json));
            }
            return cells;
        } catch (IOException | DateTimeException e) {
            throw new IllegalArgumentException("'" + Wording.shortened(text) + "' is no list of cells", e);
        }
    }

    static List<String> texts(String text) {
        return read(text).stream().map(Column::spell).toList();
    }

    private static @Nullable Object value(JsonParser json) throws IOException {
        return switch (json.currentToken()) {
            case VALUE_STRING -> json.getText();
            case VALUE_NUMBER_INT -> (Object) json.getLongValue();
            case VALUE_NUMBER_FLOAT -> (Object) json.getDoubleValue();
            case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
            case VALUE_NULL -> null;
            case START_OBJECT -> tagged(json);
            default -> throw new IOException("a cell is expected");
        };
    }

    private static Object tagged(JsonParser json) throws IOException {
        String tag = json.nextFieldName();
        String text = json.nextTextValue();
        if (tag == null || text == null || json.nextToken() != JsonToken.END_OBJECT) {
            throw new IOException("one name and one text are expected");
        }
        return switch (tag) {
            case "day" -> LocalDate.parse(text);
            case "time" -> LocalDateTime.parse(text);
            case "number" -> Double.valueOf(text);
            default -> throw new IOException("an unknown kind of cell");
        };
    }
}
