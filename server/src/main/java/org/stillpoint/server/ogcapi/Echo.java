package org.stillpoint.server.ogcapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Source;
import org.stillpoint.server.catalogue.Asked;
import org.stillpoint.server.catalogue.Delivery;
import org.stillpoint.server.catalogue.Described;
import org.stillpoint.server.catalogue.Media;
import org.stillpoint.server.catalogue.Output;
import org.stillpoint.server.http.Inline;
import org.stillpoint.server.http.Link;
import org.stillpoint.server.http.References;
import org.stillpoint.server.job.Fault;
import org.stillpoint.server.job.Settings;
import org.stillpoint.server.job.Task;

/**
 * The process that gives its inputs back, for testing clients and for OGC's test suite.
 *
 * <p>The suite builds its requests from echo.json. It needs a plain string as the first input with an output of that
 * name, the object before the bounding box, and an input named pause.
 */
final class Echo {
    static final Described ABOUT = new Described(
            "echo", "Echo", "Gives each input back as the output of the same name. It is for testing clients.");

    private static final String TEXT = "text";
    private static final String FILE = "file";
    private static final String PAUSE = "pause";
    private static final int LONGEST_PAUSE_SECONDS = 60;

    private final Map<String, Value> values = new LinkedHashMap<>();
    private final double pauseSeconds;

    private record Value(Media media, Supplier<byte[]> content) {
        static Value of(Media media, String text) {
            return new Value(media, () -> text.getBytes(UTF_8));
        }
    }

    private Echo(JsonNode inputs, Settings settings) throws IOException {
        List<String> known = description()
                .path("inputs")
                .propertyStream()
                .map(Map.Entry::getKey)
                .toList();
        inputs.fieldNames().forEachRemaining(name -> {
            if (!known.contains(name)) {
                throw new BadInputException(
                        name,
                        "echo has no input '" + Wording.shortened(name) + "'. Its inputs are: " + Wording.list(known)
                                + ".");
            }
        });
        values.put(TEXT, text(plain(inputs.path(TEXT))));
        values.put("object", object(inputs.path("object")));
        values.put("array", array(plain(inputs.path("array"))));
        values.put("bbox", box(plain(inputs.path("bbox"))));
        values.put(FILE, file(inputs.path(FILE), settings));
        JsonNode pause = plain(inputs.path(PAUSE));
        pauseSeconds = pause.asDouble();
        require(
                pause.isMissingNode()
                        || (pause.isNumber() && pauseSeconds >= 0 && pauseSeconds <= LONGEST_PAUSE_SECONDS),
                PAUSE,
                "a number of seconds from 0 to " + LONGEST_PAUSE_SECONDS);
    }

    /** The inputs and outputs. Each output is described as its input is. */
    static ObjectNode description() throws IOException {
        ObjectNode inputs = Documents.resource("echo.json");
        ObjectNode outputs = inputs.deepCopy().without(PAUSE);
        outputs.forEach(output -> ((ObjectNode) output).remove(List.of("description", "minOccurs")));
        ObjectNode description = Documents.object().set("inputs", inputs);
        return description.set("outputs", outputs);
    }

    /** As the standard has it, the response is raw unless a document is asked for. */
    static Task task(Execution request, Settings settings) throws IOException {
        Echo echo = new Echo(request.inputs(), settings);
        List<Delivery> wanted = request.deliveries(
                echo.values.keySet().stream().map(echo::output).toList(), echo::output);
        Asked asked = new Asked(Map.of(), List.of(new Asked.Terms("request", request.request())));
        return new Task(
                ABOUT.name(),
                wanted,
                request.raw(true),
                request.stored(wanted),
                folder -> echo.write(wanted, folder),
                request.asynchronous() ? asked : null);
    }

    private Output output(String name) {
        Value value = values.get(name);
        if (value == null) {
            throw new BadInputException(
                    name,
                    "echo has no output '" + Wording.shortened(name) + "'. Its outputs are: "
                            + Wording.list(List.copyOf(values.keySet())) + ".");
        }
        return new Output(new Described(name, name, name), List.of(value.media()));
    }

    private String write(List<Delivery> wanted, Path folder) throws IOException {
        Supervision.progress(1, "Pausing");
        long end = System.nanoTime() + (long) (1e9 * pauseSeconds);
        while (end - System.nanoTime() > 0) {
            LockSupport.parkNanos(10_000_000);
            Supervision.checkpoint();
        }
        for (Delivery delivery : wanted) {
            Files.write(
                    folder.resolve(delivery.fileName()),
                    Objects.requireNonNull(values.get(delivery.name()))
                            .content()
                            .get());
        }
        return "The inputs were echoed.";
    }

    private static JsonNode plain(JsonNode given) {
        return given.has("value") ? given.get("value") : given;
    }

    private static void require(boolean met, String input, String what) {
        if (!met) {
            throw new BadInputException(input, "The input " + input + " must be " + what + ".");
        }
    }

    private static Value text(JsonNode text) {
        if (text.isMissingNode()) {
            throw Fault.missing(TEXT);
        }
        require(text.isTextual(), TEXT, "a string");
        return Value.of(Media.TEXT, text.asText());
    }

    /** A member named value wraps the object only if it holds one. */
    private static Value object(JsonNode given) {
        JsonNode object = plain(given).isObject() ? plain(given) : given;
        require(object.isMissingNode() || object.isObject(), "object", "a JSON object");
        return Value.of(Media.JSON, object.isObject() ? object.toString() : "{}");
    }

    private static Value array(JsonNode array) {
        require(
                array.isMissingNode() || (array.isArray() && array.valueStream().allMatch(JsonNode::isIntegralNumber)),
                "array",
                "an array of whole numbers");
        return Value.of(Media.JSON, array.isArray() ? array.toString() : "[]");
    }

    private static Value box(JsonNode box) {
        if (box.isMissingNode()) {
            return Value.of(Media.JSON, "{\"bbox\":[-180,-90,180,90]}");
        }
        JsonNode corners = box.path("bbox");
        require(
                corners.isArray()
                        && (corners.size() == 4 || corners.size() == 6)
                        && corners.valueStream().allMatch(JsonNode::isNumber)
                        && (!box.has("crs") || box.get("crs").isTextual()),
                "bbox",
                "an object whose bbox holds four or six numbers, with an optional crs");
        return Value.of(Media.JSON, box.toString());
    }

    /** The suite puts the encoding into a member named format; the standard puts it beside the value. */
    private static Value file(JsonNode given, Settings settings) {
        if (given.has("href")) {
            Supplier<Source> file = new References(settings)
                    .file(FILE, Link.to(given.get("href").asText()), FILE);
            return new Value(Media.BYTES, () -> file.get().bytes());
        }
        JsonNode content = plain(given);
        require(content.isMissingNode() || content.isTextual(), FILE, "text, base64 or a link");
        if (!Execution.inBase64(given) && !Execution.inBase64(given.path("format"))) {
            return Value.of(Media.TEXT, content.asText());
        }
        return new Value(Media.BYTES, Inline.file(FILE, FILE, content.asText(), true)::bytes);
    }
}
