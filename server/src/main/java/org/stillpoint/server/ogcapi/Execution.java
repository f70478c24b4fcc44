package org.stillpoint.server.ogcapi;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Source;
import org.stillpoint.server.catalogue.Analysis;
import org.stillpoint.server.catalogue.Delivery;
import org.stillpoint.server.catalogue.Media;
import org.stillpoint.server.catalogue.Order;
import org.stillpoint.server.catalogue.Output;
import org.stillpoint.server.http.Inline;
import org.stillpoint.server.http.JsonBody;
import org.stillpoint.server.http.Lengths;
import org.stillpoint.server.http.References;
import org.stillpoint.server.http.Room;
import org.stillpoint.server.job.JobQueue;
import org.stillpoint.server.job.Settings;
import org.stillpoint.server.job.Task;
import org.stillpoint.server.job.Uploads;

/**
 * The body of an execution request.
 *
 * @param asynchronous whether the client prefers not to wait
 */
record Execution(JsonNode request, boolean asynchronous) {
    static Execution read(byte[] body, boolean asynchronous, Settings settings) throws IOException {
        return of(JsonBody.read(body, settings), asynchronous);
    }

    static Execution of(JsonNode request, boolean asynchronous) {
        String response = request.path("response").asText();
        if (!request.path("inputs").isObject()
                || !response.matches("|raw|document")
                || (request.hasNonNull("outputs") && !request.path("outputs").isObject())) {
            throw new BadInputException(
                    "The request must be a JSON object with the objects inputs and optionally outputs, and a response of raw or document.");
        } else if (request.hasNonNull("subscriber")) {
            throw new BadInputException("subscriber", "This server makes no callbacks. Poll the job instead.");
        }
        return new Execution(request, asynchronous);
    }

    JsonNode inputs() {
        return request.path("inputs");
    }

    boolean raw(boolean byDefault) {
        String response = request.path("response").asText();
        return response.isEmpty() ? byDefault : response.equals("raw");
    }

    boolean stored(List<Delivery> wanted) {
        return asynchronous || wanted.stream().anyMatch(Delivery::byReference);
    }

    /** A request that names no output gets them all. */
    List<Delivery> deliveries(List<Output> all, Function<String, Output> named) {
        return request.path("outputs").isEmpty()
                ? all.stream().map(output -> output.as("", false)).toList()
                : request.path("outputs").properties().stream()
                        .map(output -> delivery(named.apply(output.getKey()), output.getValue()))
                        .toList();
    }

    /** Unless the request says otherwise, several outputs of an analysis come as a document. */
    Task task(Analysis analysis, JobQueue queue, Settings settings) {
        List<Uploads.Upload> uploaded = new ArrayList<>();
        Map<String, String> layers = new LinkedHashMap<>();
        Order order = new Order(analysis);
        References references = new References(settings);
        for (Map.Entry<String, JsonNode> input : inputs().properties()) {
            for (JsonNode value : input.getValue().isArray() ? input.getValue() : List.of(input.getValue())) {
                if (Order.isLayer(input.getKey())
                        && Uploads.names(value.path("href").asText())) {
                    Uploads.Upload upload =
                            queue.uploads().find(value.path("href").asText());
                    uploaded.add(upload);
                    String layer = input.getKey() + "_layer";
                    if (inputs().path(layer).asText("").isBlank()
                            && !inputs().path(layer).has("value")
                            && upload.layers().containsKey(layer)) {
                        layers.put(layer, upload.layers().get(layer));
                    }
                    order.addFile(input.getKey(), () -> queue.uploads().source(upload));
                } else {
                    add(order, references, input.getKey(), value);
                }
            }
        }
        List<Delivery> wanted = deliveries(analysis.outputs(), analysis::output);
        layers.forEach(order::setOption);
        queue.uploads().checkSize(uploaded);
        Room.checkUploads(uploaded, settings);
        order.setAsynchronous(asynchronous);
        return queue.task(new JobQueue.Request(order, wanted, raw(wanted.size() == 1), stored(wanted), ""));
    }

    static boolean inBase64(JsonNode given) {
        return Lengths.name("The encoding", given.path("encoding").asText()).matches("(?i)base64|binary")
                || Media.binary(
                        Lengths.name("The media type", given.path("mediaType").asText()));
    }

    private static Delivery delivery(Output output, JsonNode wish) {
        String mode = wish.path("transmissionMode").asText();
        if (!mode.matches("|value|reference")) {
            throw new BadInputException(output.about().name(), "The transmissionMode is value or reference.");
        }
        return output.as(
                Lengths.name(
                        "The media type", wish.path("format").path("mediaType").asText()),
                mode.equals("reference"));
    }

    private static void add(Order order, References references, String name, JsonNode given) {
        JsonNode value = given.has("value") ? given.get("value") : given;
        if (given.has("href")) {
            references.add(order, name, given.get("href").asText());
        } else if (!Order.isLayer(name)) {
            if (value.isContainerNode()) {
                throw new BadInputException(
                        name, "The option " + Wording.shortened(name) + " takes one text, number or flag.");
            }
            order.setOption(name, value.isNull() ? "" : Lengths.option(name, value.asText()));
        } else if (!value.isNull()) {
            Source file = Inline.file(
                    name,
                    given.path("filename").asText(order.nextName(name)),
                    value.isTextual() ? value.asText() : value.toString(),
                    inBase64(given));
            order.addFile(name, () -> file);
        }
    }
}
