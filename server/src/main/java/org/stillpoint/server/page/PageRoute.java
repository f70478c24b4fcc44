package org.stillpoint.server.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.stillpoint.geo.result.Dictionary;
import org.stillpoint.process.Recipe;
import org.stillpoint.process.Recipes;
import org.stillpoint.process.Sample;
import org.stillpoint.server.catalogue.Analysis;
import org.stillpoint.server.catalogue.Catalogue;
import org.stillpoint.server.http.Exchange;
import org.stillpoint.server.http.Route;

/** The web page at /, with its scripts and words under /assets and each process's sample under /samples. All come from the class path. */
public final class PageRoute {
    private static final Map<String, String> LIBRARIES = Map.of(
            "leaflet.js", "/META-INF/resources/webjars/leaflet/1.9.4/dist/leaflet.js",
            "leaflet.css", "/META-INF/resources/webjars/leaflet/1.9.4/dist/leaflet.css",
            "jszip.js", "/META-INF/resources/webjars/jszip/3.10.1/jszip.min.js");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

    private PageRoute() {}

    public static void page(Exchange exchange, List<String> steps) throws IOException {
        exchange.setHeader(
                "Content-Security-Policy", "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'");
        send(exchange, "index.html");
    }

    public static void asset(Exchange exchange, List<String> steps) throws IOException {
        String name = String.join("/", steps);
        if (name.equals("dictionary.json")) {
            dictionary(exchange);
            return;
        }
        if (!name.matches("[a-z]+\\.(js|css|svg)")) {
            throw Route.notFound();
        }
        send(exchange, LIBRARIES.getOrDefault(name, name));
    }

    private static void dictionary(Exchange exchange) throws IOException {
        exchange.allow("GET");
        ArrayNode entries = JsonNodeFactory.instance.arrayNode();
        for (Dictionary.Entry entry : Dictionary.all()) {
            entries.addObject()
                    .put("key", entry.key())
                    .put("label", entry.label())
                    .put("title", entry.title())
                    .put("statistic", entry.statistic())
                    .put("help", entry.help());
        }
        exchange.send(200, "application/json", entries.toString());
    }

    /** With no step, the other samples are listed. Each lies under its process, in the step of its folder's name. */
    public static void sample(Exchange exchange, List<String> steps) throws IOException {
        if (steps.isEmpty()) {
            listOthers(exchange);
            return;
        }
        Recipe recipe =
                Catalogue.find(steps.get(0)).orElseThrow(Route::notFound).recipe();
        Optional<Sample> other = recipe.otherSamples().values().stream()
                .filter(example -> steps.size() > 1 && example.folder().equals(steps.get(1)))
                .findFirst();
        sample(exchange, other.orElse(recipe.sample()), steps.subList(other.isPresent() ? 2 : 1, steps.size()));
    }

    private static void listOthers(Exchange exchange) throws IOException {
        exchange.allow("GET");
        ArrayNode others = JsonNodeFactory.instance.arrayNode();
        for (Recipe recipe : Recipes.ALL) {
            recipe.otherSamples()
                    .forEach((title, example) -> others.addObject()
                            .put("process", "stillpoint:" + recipe.name())
                            .put("name", example.folder())
                            .put("title", title));
        }
        exchange.send(200, "application/json", others.toString());
    }

    /** The step is one of the sample's files. Without it, the files and the options are listed. */
    private static void sample(Exchange exchange, Sample example, List<String> steps) throws IOException {
        String folder = "samples/" + example.folder() + "/";
        List<String> points = parts(folder, example.points());
        List<String> observations = example.observationFiles().stream()
                .flatMap(file -> parts(folder, file).stream())
                .toList();
        List<String> files =
                Stream.concat(points.stream(), observations.stream()).toList();
        if (!steps.isEmpty()) {
            send(
                    exchange,
                    folder
                            + files.stream()
                                    .filter(steps.get(0)::equals)
                                    .findFirst()
                                    .orElseThrow(Route::notFound));
            return;
        }
        exchange.allow("GET");
        ObjectNode sample = JsonNodeFactory.instance.objectNode();
        files.forEach(sample.putArray("files")::add);
        points.forEach(sample.putArray(Analysis.POINTS)::add);
        observations.forEach(sample.putArray(Analysis.OBSERVATIONS)::add);
        ObjectNode options = sample.putObject("options");
        example.options().stream().map(option -> option.split("=", 2)).forEach(pair -> options.put(pair[0], pair[1]));
        exchange.send(200, "application/json", sample.toString());
    }

    /** The file itself, or all parts of a shapefile. */
    private static List<String> parts(String folder, String file) {
        if (!file.endsWith(".shp")) {
            return file.isEmpty() ? List.of() : List.of(file);
        }
        return Stream.of("shp", "shx", "dbf", "prj", "cpg")
                .map(ending -> file.substring(0, file.length() - "shp".length()) + ending)
                .filter(part -> PageRoute.class.getResource(folder + part) != null)
                .toList();
    }

    private static void send(Exchange exchange, String resource) throws IOException {
        exchange.allow("GET");
        try (InputStream in = PageRoute.class.getResourceAsStream(resource)) {
            if (in == null) {
                throw Route.notFound();
            }
            exchange.send(
                    200,
                    TYPES.getOrDefault(resource.substring(resource.lastIndexOf('.') + 1), "application/octet-stream"),
                    in.readAllBytes());
        }
    }
}
