package org.stillpoint.benchmarks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;

/** A server in a process of its own, on a free loopback port. */
public final class Served implements AutoCloseable {
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Process process;
    private final String address;

    public Served(String javaOptions, String... flags) throws IOException {
        ProcessBuilder command = new ProcessBuilder("./stillpoint", "serve", "--port", "0")
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        command.command().addAll(List.of(flags));
        command.environment().put("STILLPOINT_OPTS", javaOptions);
        process = command.start();
        address = Pattern.compile("http://[\\d.:]+")
                .matcher(String.valueOf(process.inputReader().readLine()))
                .results()
                .findFirst()
                .orElseThrow()
                .group();
    }

    public long pid() {
        return process.pid();
    }

    /** Ends the server as kill -9 does. */
    void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** A GET if the body is empty. */
    public HttpResponse<String> send(String path, String body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(path.startsWith("/") ? address + path : path));
        if (!body.isEmpty()) {
            request.POST(HttpRequest.BodyPublishers.ofString(body));
        }
        return http.sendAsync(
                        (headers.length == 0 ? request : request.headers(headers)).build(),
                        HttpResponse.BodyHandlers.ofString(ISO_8859_1))
                .join();
    }

    /** A WPS request for the displacements, with its layers as text. */
    public static String execute(String points, String observations, String responseForm) {
        BinaryOperator<String> layer = (name, text) -> "<Input><ows:Identifier>" + name
                + "</ows:Identifier><Data><ComplexData>" + text + "</ComplexData></Data></Input>";
        return "<Execute xmlns='http://www.opengis.net/wps/1.0.0' xmlns:ows='http://www.opengis.net/ows/1.1' service='WPS' version='1.0.0'>"
                + "<ows:Identifier>stillpoint:Displacements</ows:Identifier><DataInputs>"
                + layer.apply("points", points) + layer.apply("observations", observations)
                + "</DataInputs><ResponseForm>" + responseForm + "</ResponseForm></Execute>";
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
