package org.stillpoint.server.http;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.ByteArrayBuilder;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.CharConversionException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.format.json.Json;
import org.stillpoint.server.catalogue.Order;
import org.stillpoint.server.job.Settings;

/**
 * A request's body in JSON, as a tree of bounded size. A layer that is given as JSON would be many times its size as a
 * tree, so it becomes the text of a member named value.
 */
public final class JsonBody {
    /** The parser remembers an object's keys, to refuse one that is repeated. */
    private static final int MOST_MEMBERS = 10_000;

    private static final String VALUE = "value";

    private final ObjectMapper mapper;
    private final JsonParser parser;
    private final Room room;

    /** Where a value stands in an execution. */
    private enum Place {
        ROOT,
        INPUTS,
        LAYER,
        FILE,
        OTHER;

        Place member(String name) {
            return this == ROOT && name.equals("inputs")
                    ? INPUTS
                    : this == INPUTS && Order.isLayer(name) ? LAYER : OTHER;
        }
    }

    private JsonBody(ObjectMapper mapper, JsonParser parser, Room room) {
        this.mapper = mapper;
        this.parser = parser;
        this.room = room;
    }

    public static JsonNode read(Exchange exchange, Settings settings) throws IOException {
        return read(exchange.body(), exchange.room(), settings);
    }

    /** A request that was stored. */
    public static JsonNode read(byte[] body, Settings settings) throws IOException {
        return read(body, Room.apart(settings), settings);
    }

    private static JsonNode read(byte[] body, Room room, Settings settings) throws IOException {
        ObjectMapper mapper = Json.mapper(settings.limits());
        try (JsonParser parser = mapper.createParser(body)) {
            JsonNode request = parser.nextToken() == null
                    ? MissingNode.getInstance()
                    : new JsonBody(mapper, parser, room).node(Place.ROOT);
            if (parser.nextToken() != null) {
                throw new JsonParseException(parser, "more follows its end.");
            }
            return request;
        } catch (JsonProcessingException e) {
            throw Json.fault("The request", e);
        } catch (CharConversionException e) {
            throw new BadInputException("The request is not valid JSON: its encoding is damaged.");
        }
    }

    private JsonNode node(Place place) throws IOException {
        room.takePart();
        if (parser.currentToken().isScalarValue()) {
            return mapper.readTree(parser);
        } else if (parser.isExpectedStartArrayToken()) {
            if (place == Place.FILE) {
                return text();
            }
            ArrayNode array = mapper.createArrayNode();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                array.add(node(place == Place.LAYER ? Place.FILE : Place.OTHER));
            }
            return array;
        } else if (place == Place.LAYER || place == Place.FILE) {
            return file();
        }
        ObjectNode object = mapper.createObjectNode();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String name = key();
            object.set(name, node(place.member(name)));
        }
        return object;
    }

    /** Reads a key, and moves on to its value. */
    private String key() throws IOException {
        String name = Lengths.name("The key", parser.currentName());
        room.takePart();
        parser.nextToken();
        return name;
    }

    /** Only its end tells whether an object wraps a file or is one. */
    private JsonNode file() throws IOException {
        ObjectNode file = mapper.createObjectNode();
        ByteArrayBuilder whole = new ByteArrayBuilder();
        try (JsonGenerator copy = copier(whole)) {
            copy.writeStartObject();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String name = key();
                boolean scalar = parser.currentToken().isScalarValue();
                if (name.equals(VALUE)) {
                    file.set(name, scalar ? mapper.readTree(parser) : text());
                } else {
                    copy.writeFieldName(name);
                    copyTo(copy);
                    file.set(name, scalar ? note() : mapper.createObjectNode());
                }
            }
            copy.writeEndObject();
        }
        if (!file.has(VALUE) && !file.has("href")) {
            room.takePart();
            file.put(VALUE, taken(whole));
        }
        return file;
    }

    /** What is said of a file, such as its name. Of a text that is too long for any such use, the start shows that. */
    private JsonNode note() throws IOException {
        return parser.getTextLength() > Lengths.ADDRESS
                ? TextNode.valueOf(new String(parser.getTextCharacters(), parser.getTextOffset(), Lengths.ADDRESS + 1))
                : mapper.readTree(parser);
    }

    private JsonGenerator copier(ByteArrayBuilder target) throws IOException {
        return mapper.writer()
                .with(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
                .createGenerator(target);
    }

    private static String taken(ByteArrayBuilder copied) {
        byte[] bytes = copied.toByteArray();
        copied.reset();
        return new String(bytes, StandardCharsets.UTF_8);
    }

    private JsonNode text() throws IOException {
        ByteArrayBuilder text = new ByteArrayBuilder();
        try (JsonGenerator copy = copier(text)) {
            copyTo(copy);
        }
        return TextNode.valueOf(taken(text));
    }

    private void copyTo(JsonGenerator copy) throws IOException {
        int depth = 0;
        do {
            JsonToken token = depth == 0 ? parser.currentToken() : parser.nextToken();
            if (token == JsonToken.FIELD_NAME && parser.getParsingContext().getEntryCount() > MOST_MEMBERS) {
                throw Room.tooLarge(
                        "An object in the request has more than " + MOST_MEMBERS + " members, which is the limit.");
            }
            if (token == JsonToken.VALUE_STRING && parser.getTextLength() > Lengths.ADDRESS) {
                room.grow(parser.getTextLength());
            }
            if (token.isNumeric()) {
                // As it was written, since 1e6 would more than double.
                copy.writeNumber(parser.getTextCharacters(), parser.getTextOffset(), parser.getTextLength());
            } else {
                copy.copyCurrentEvent(parser);
            }
            depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
        } while (depth > 0);
    }
}
