package org.stillpoint.server.ogcapi;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.CharConversionException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.format.json.Json;
import org.stillpoint.server.catalogue.Analysis;
import org.stillpoint.server.catalogue.Delivery;
import org.stillpoint.server.catalogue.Media;
import org.stillpoint.server.catalogue.Order;
import org.stillpoint.server.http.Inline;
import org.stillpoint.server.http.References;
import org.stillpoint.server.job.JobQueue;
import org.stillpoint.server.job.Settings;

/** Reads the body of an execution request. */
final class Execution {
    private final Order order;
    private final References references;

    private Execution(Analysis analysis, References references) {
        order = new Order(analysis);
        this.references = references;
    }

    /** A request that names no output gets them all. Unless it says otherwise, several outputs come as a document. */
    static JobQueue.Request read(Analysis analysis, byte[] body, boolean asynchronous, Settings settings)
            throws IOException {
        JsonNode request;
        try {
            request = Json.mapper(settings.limits())
                    .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(body);
        } catch (JsonProcessingException e) {
            throw Json.fault("The request", e);
        } catch (CharConversionException e) {
            throw new BadInputException("The request is not valid JSON: its encoding is damaged.");
        }
        String response = request.path("response").asText();
        if (!request.path("inputs").isObject()
                || !response.matches("|raw|document")
                || (request.hasNonNull("outputs") && !request.path("outputs").isObject())) {
            throw new BadInputException(
                    "The request must be a JSON object with the objects inputs and optionally outputs, and a response of raw or document.");
        } else if (request.hasNonNull("subscriber")) {
            throw new BadInputException("subscriber", "This server makes no callbacks. Poll the job instead.");
        }
        Execution execution = new Execution(analysis, new References(settings));
        for (Map.Entry<String, JsonNode> input : request.path("inputs").properties()) {
            for (JsonNode value : input.getValue().isArray() ? input.getValue() : List.of(input.getValue())) {
                execution.add(input.getKey(), value);
            }
        }
        List<Delivery> wanted = request.path("outputs").isEmpty()
                ? analysis.outputs().stream()
                        .map(output -> output.as("", false))
                        .toList()
                : request.path("outputs").properties().stream()
                        .map(output -> delivery(analysis, output.getKey(), output.getValue()))
                        .toList();
        return new JobQueue.Request(
                execution.order,
                wanted,
                response.isEmpty() ? wanted.size() == 1 : response.equals("raw"),
                asynchronous || wanted.stream().anyMatch(Delivery::byReference),
                "");
    }

    private static Delivery delivery(Analysis analysis, String name, JsonNode wish) {
        String mode = wish.path("transmissionMode").asText();
        if (!mode.matches("|value|reference")) {
            throw new BadInputException(name, "The transmissionMode is value or reference.");
        }
        return analysis.output(name).as(wish.path("format").path("mediaType").asText(), mode.equals("reference"));
    }

    private void add(String name, JsonNode given) {
        JsonNode value = given.has("value") ? given.get("value") : given;
        if (given.has("href")) {
            references.add(order, name, given.get("href").asText());
        } else if (!Order.isLayer(name)) {
            if (value.isContainerNode()) {
                throw new BadInputException(
                        name, "The option " + Wording.shortened(name) + " takes one text, number or flag.");
            }
            order.setOption(name, value.isNull() ? "" : value.asText());
        } else if (!value.isNull()) {
            Source file = Inline.file(
                    name,
                    given.path("filename").asText(order.nextName(name)),
                    value.isTextual() ? value.asText() : value.toString(),
                    given.path("encoding").asText().matches("(?i)base64|binary")
                            || Media.binary(given.path("mediaType").asText()));
            order.addFile(name, () -> file);
        }
    }
}
