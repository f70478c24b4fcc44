package org.stillpoint.server.intake;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Source;
import org.stillpoint.process.Preview;
import org.stillpoint.server.catalogue.Delivery;
import org.stillpoint.server.catalogue.Media;
import org.stillpoint.server.catalogue.Order;
import org.stillpoint.server.http.Exchange;
import org.stillpoint.server.http.JsonBody;
import org.stillpoint.server.http.Lengths;
import org.stillpoint.server.http.Outputs;
import org.stillpoint.server.http.Room;
import org.stillpoint.server.job.JobQueue;
import org.stillpoint.server.job.Settings;
import org.stillpoint.server.job.Task;
import org.stillpoint.server.job.Uploads.Upload;

/** Tells how uploaded files are read, at /readings. The reading is a job like any other, which is not kept. */
public record ReadingRoute(JobQueue queue, Settings settings) implements JsonRoute {
    private static final Delivery READING = new Delivery("reading", Media.JSON, false);
    private static final Pattern PART = Pattern.compile("(?i)\\.(dbf|shx|prj|cpg|qix|sbn|sbx)$");

    @Override
    public void post(Exchange exchange) throws IOException {
        JsonNode request = JsonBody.read(exchange, settings);
        JsonNode files = request.path("files");
        if (!files.isArray()
                || files.isEmpty()
                || (request.hasNonNull("options") && !request.path("options").isObject())) {
            throw new BadInputException(
                    "The request must be a JSON object with a list of files, each with its href, and optionally the object options.");
        }
        Map<String, String> options = options(request.path("options"));
        Map<Upload, String> inputs = new LinkedHashMap<>();
        for (JsonNode file : files) {
            String input = file.path("input").asText("");
            if (!input.isEmpty() && !Order.isLayer(input)) {
                throw new BadInputException("files", "A file's input is points or observations, or is left out.");
            }
            // A file that is named as both is sorted by its layers.
            inputs.merge(
                    queue.uploads().find(file.path("href").asText()),
                    input,
                    (one, other) -> one.equals(other) ? one : "");
        }
        queue.uploads().checkSize(List.copyOf(inputs.keySet()));
        Room.checkUploads(inputs.keySet(), settings);
        Task task = new Task("readings", List.of(READING), true, false, folder -> {
            Files.write(folder.resolve(READING.fileName()), JSON.writeValueAsBytes(read(inputs, options)));
            return "Read";
        });
        Outputs.await(
                exchange,
                queue,
                exchange.submitTask(queue, task),
                false,
                done -> exchange.send(
                        200, Media.JSON.type(), Files.readAllBytes(queue.file(done, READING.fileName()))));
    }

    private static Map<String, String> options(JsonNode given) {
        Map<String, String> options = new LinkedHashMap<>();
        given.forEachEntry((name, value) -> {
            if (!Preview.knows(name) || value.isContainerNode()) {
                throw new BadInputException(
                        Wording.shortened(name),
                        "No process has an option '" + Wording.shortened(name) + "' that takes such a value.");
            } else if (!value.asText("").isBlank()) {
                options.put(name, Lengths.option(name, value.asText()).strip());
            }
        });
        return options;
    }

    private ObjectNode read(Map<Upload, String> inputs, Map<String, String> options) {
        Map<Upload, Upload> companions = new LinkedHashMap<>();
        Map<String, List<Upload>> parts = inputs.keySet().stream()
                .filter(upload -> PART.matcher(upload.name()).find())
                .collect(Collectors.groupingBy(ReadingRoute::stem));
        for (Upload shapes : inputs.keySet()) {
            List<Upload> own = parts.getOrDefault(stem(shapes), List.of());
            if (!own.isEmpty() && shapes.name().toLowerCase(Locale.ROOT).endsWith(".shp")) {
                shapes.accompany(own);
                own.forEach(other -> companions.put(other, shapes));
            }
        }
        List<Upload> layers = inputs.keySet().stream()
                .filter(upload -> !companions.containsKey(upload))
                .toList();
        Preview preview = new Preview(
                layers.stream()
                        .map(upload ->
                                new Preview.Given(queue.uploads().source(upload), inputs.getOrDefault(upload, "")))
                        .toList(),
                options,
                settings.limits());
        IntStream.range(0, layers.size()).forEach(place -> layers.get(place).chooseLayers(preview.layers(place)));
        return new ReadingDocument(preview, layers, companions).json();
    }

    private static String stem(Upload upload) {
        return Source.stem(upload.name()).toLowerCase(Locale.ROOT);
    }
}
