package org.stillpoint.server.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.stillpoint.geo.format.Source;
import org.stillpoint.server.Client;
import org.stillpoint.server.job.Settings;

/** Does what the page does: uploads files, has them read, and runs what is proposed. */
public final class Desk implements AutoCloseable {
    static final ObjectMapper JSON = new ObjectMapper();
    final Client client;
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public Desk(Consumer<Settings> setUp) throws IOException {
        client = new Client(setUp);
    }

    public static Source file(String name, String text) {
        return Source.of(name, text.getBytes(UTF_8));
    }

    /** The files of a sample whose names fit. */
    static Source[] sample(String folder, String names) throws IOException {
        try (Stream<Path> files =
                Files.list(Client.ROOT.resolve("sample-shapefiles").resolve(folder))) {
            return files.filter(path -> path.getFileName().toString().matches(names))
                    .sorted()
                    .map(path -> Source.of(
                            path.getFileName().toString(), Source.of(path).bytes()))
                    .toArray(Source[]::new);
        }
    }

    public static Source zip(String name, Source... files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Source file : files) {
                zip.putNextEntry(new ZipEntry(file.name()));
                zip.write(file.bytes());
            }
        }
        return Source.of(name, bytes.toByteArray());
    }

    HttpResponse<byte[]> send(Source file) throws Exception {
        return http.send(
                HttpRequest.newBuilder(URI.create(
                                client.server.address() + "/uploads?name=" + URLEncoder.encode(file.name(), UTF_8)))
                        .POST(HttpRequest.BodyPublishers.ofByteArray(file.bytes()))
                        .build(),
                HttpResponse.BodyHandlers.ofByteArray());
    }

    static JsonNode json(HttpResponse<byte[]> response) throws IOException {
        return JSON.readTree(response.body());
    }

    /** A request for the reading of these files. */
    public ObjectNode drop(Source... files) throws Exception {
        ObjectNode request = JSON.createObjectNode();
        for (Source file : files) {
            request.withArray("files").addObject().set("href", json(send(file)).get("href"));
        }
        request.putObject("options");
        return request;
    }

    HttpResponse<byte[]> ask(JsonNode request) throws Exception {
        return client.send("POST", "/readings", request.toString());
    }

    public JsonNode read(JsonNode request) throws Exception {
        HttpResponse<byte[]> response = ask(request);
        assertThat(response.statusCode()).as(Client.text(response)).isEqualTo(200);
        return json(response);
    }

    /** Reads again with one of the question's choices. */
    JsonNode answer(ObjectNode request, JsonNode reading, int choice) throws Exception {
        request.withObject("/options").setAll((ObjectNode) reading.at("/question/choices/" + choice + "/options"));
        return read(request);
    }

    HttpResponse<byte[]> execute(String process, JsonNode inputs, String output, String type, String... headers)
            throws Exception {
        ObjectNode request = JSON.createObjectNode().set("inputs", inputs);
        request.withObject("/outputs/" + output + "/format").put("mediaType", type);
        return client.send("POST", "/ogcapi/processes/" + process + "/execution", request.toString(), headers);
    }

    static ObjectNode inputs(JsonNode reading) {
        ObjectNode inputs = reading.get("options").deepCopy();
        for (JsonNode file : reading.get("files")) {
            if (file.hasNonNull("input")) {
                inputs.withArray(file.get("input").asText()).addObject().set("href", file.get("href"));
            }
        }
        return inputs;
    }

    /** The summary of the proposed run. */
    public String run(JsonNode reading) throws Exception {
        assertThat(reading.path("question").toString()).isEmpty();
        HttpResponse<byte[]> response =
                execute(reading.at("/proposal/process").asText(), inputs(reading), "summary", "text/csv");
        assertThat(response.statusCode()).as(Client.text(response)).isEqualTo(200);
        return Client.text(response);
    }

    /** The files that are taken as an input. */
    public static String named(JsonNode reading, String input) {
        return reading.get("files")
                .valueStream()
                .filter(file -> file.get("input").asText().equals(input))
                .map(file -> file.get("name").asText())
                .collect(Collectors.joining(" "));
    }

    @Override
    public void close() {
        client.close();
    }
}
