package org.stillpoint.server.ogcapi;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.json.Json;
import org.stillpoint.geo.result.Version;
import org.stillpoint.server.catalogue.Analysis;
import org.stillpoint.server.catalogue.Catalogue;
import org.stillpoint.server.http.Exchange;
import org.stillpoint.server.http.Outputs;
import org.stillpoint.server.http.Route;
import org.stillpoint.server.job.Fault;
import org.stillpoint.server.job.Job;
import org.stillpoint.server.job.JobQueue;
import org.stillpoint.server.job.JobState;
import org.stillpoint.server.job.Settings;

/** OGC API Processes 1.0, at /ogcapi. */
public record OgcApiRoute(JobQueue queue, Settings settings) implements Route {
    private static final ObjectMapper JSON = Json.mapper(Limits.LOCAL);

    private static void send(Exchange exchange, int status, JsonNode document) throws IOException {
        exchange.send(status, Documents.JSON, JSON.writeValueAsBytes(document));
    }

    @Override
    public void serve(Exchange exchange, List<String> steps) throws IOException {
        Documents documents = new Documents(exchange.base() + "/ogcapi");
        String pattern = IntStream.range(0, steps.size())
                .mapToObj(k -> k == 1 ? "*" : steps.get(k))
                .collect(Collectors.joining("/"));
        exchange.allow(
                switch (pattern) {
                    case "processes/*/execution" -> new String[] {"POST"};
                    case "jobs/*" -> new String[] {"GET", "DELETE"};
                    default -> new String[] {"GET"};
                });
        Listing listing = new Listing(exchange, documents);
        switch (pattern) {
            case "" -> send(exchange, 200, documents.landing());
            case "api" -> exchange.send(200, Documents.OPENAPI, openApi(documents.root()));
            case "conformance" -> send(exchange, 200, Documents.conformance());
            case "processes" -> send(exchange, 200, listing.page("processes", Catalogue.all(), documents::summary));
            case "processes/*" -> send(exchange, 200, documents.description(process(steps.get(1))));
            case "processes/*/execution" -> execute(exchange, documents, process(steps.get(1)));
            case "jobs" ->
                send(
                        exchange,
                        200,
                        listing.page(
                                "jobs",
                                queue.list().stream()
                                        .filter(listing.jobFilter())
                                        .toList(),
                                documents::status));
            case "jobs/*" ->
                send(
                        exchange,
                        200,
                        documents.status(
                                exchange.method().equals("GET")
                                        ? job(steps.get(1))
                                        : queue.dismiss(job(steps.get(1)))));
            case "jobs/*/results" -> results(exchange, job(steps.get(1)));
            default -> throw Route.notFound();
        }
    }

    private static byte[] openApi(String root) throws IOException {
        try (InputStream in = Objects.requireNonNull(OgcApiRoute.class.getResourceAsStream("openapi.json"))) {
            ObjectNode document = (ObjectNode) JSON.readTree(in);
            document.withObject("/info").put("version", Version.NUMBER);
            document.putArray("servers").addObject().put("url", root);
            return JSON.writeValueAsBytes(document);
        }
    }

    private static Analysis process(String id) {
        return Catalogue.find(id).orElseThrow(() -> Fault.raise(404, "no-such-process", "", Catalogue.unknown(id)));
    }

    private JobState job(String id) throws IOException {
        return queue.find(id)
                .orElseThrow(() -> Fault.raise(404, "no-such-job", "", "There is no such job. It may have expired."));
    }

    private void execute(Exchange exchange, Documents documents, Analysis analysis) throws IOException {
        boolean asynchronous =
                exchange.header("Prefer").toLowerCase(Locale.ROOT).contains("respond-async");
        JobQueue.Request wanted = Execution.read(analysis, exchange.body(), asynchronous, settings);
        Job job = exchange.submit(queue, wanted);
        String address = documents.root() + "/jobs/" + job.accepted().id();
        if (asynchronous) {
            exchange.setHeader("Location", address);
            exchange.setHeader("Preference-Applied", "respond-async");
            send(exchange, 201, documents.status(job.accepted()));
            return;
        }
        if (wanted.stored()) {
            exchange.addHeader("Link", "<" + address + ">; rel=\"monitor\"");
        }
        Outputs.await(queue, job, wanted.stored(), done -> new Results(exchange, queue, done).send());
    }

    private void results(Exchange exchange, JobState job) throws IOException {
        Fault fault = job.fault();
        if (job.status() != JobState.Status.SUCCESSFUL) {
            throw fault != null
                    ? fault.raised()
                    : Fault.raise(404, "result-not-ready", "", "The job has not finished yet.");
        }
        new Results(exchange, queue, job).send();
    }

    @Override
    public void refuse(Exchange exchange, Fault fault) throws IOException {
        send(exchange, fault.status(), Documents.exception(fault));
    }
}
