package org.stillpoint.server.ogcapi;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.server.catalogue.Analysis;
import org.stillpoint.server.catalogue.Catalogue;
import org.stillpoint.server.catalogue.Described;
import org.stillpoint.server.http.Exchange;
import org.stillpoint.server.http.JsonBody;
import org.stillpoint.server.http.Outputs;
import org.stillpoint.server.http.Route;
import org.stillpoint.server.job.Fault;
import org.stillpoint.server.job.Job;
import org.stillpoint.server.job.JobQueue;
import org.stillpoint.server.job.JobState;
import org.stillpoint.server.job.Settings;
import org.stillpoint.server.job.Task;

/** OGC API Processes 1.0, at /ogcapi. */
public record OgcApiRoute(JobQueue queue, Settings settings) implements Route {
    private static String root(Exchange exchange) {
        return exchange.base() + "/ogcapi";
    }

    /** Sends a document as JSON or, to a browser, as a page with that heading. */
    private static void send(Exchange exchange, int status, String heading, ObjectNode document) throws IOException {
        boolean html = Accept.html(exchange);
        Documents.withAlternate(document, html);
        exchange.setHeader("Vary", "Accept");
        if (html) {
            new Html(exchange, root(exchange)).send(status, heading, Html.document(document));
        } else {
            exchange.send(status, Documents.JSON, Documents.MAPPER.writeValueAsBytes(document));
        }
    }

    @Override
    public void serve(Exchange exchange, List<String> steps) throws IOException {
        Documents documents = new Documents(root(exchange));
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
            case "" -> send(exchange, 200, "Stillpoint", documents.landing());
            case "api" -> definition(exchange);
            case "conformance" -> send(exchange, 200, "Conformance classes", Documents.conformance());
            case "processes" ->
                send(exchange, 200, "Processes", listing.page("processes", processes(), documents::summary));
            case "processes/*" -> describe(exchange, documents, steps.get(1));
            case "processes/*/execution" -> execute(exchange, documents, steps.get(1));
            case "jobs" -> {
                List<JobState> jobs =
                        queue.list().stream().filter(listing.jobFilter(queue)).toList();
                send(
                        exchange,
                        200,
                        "Jobs",
                        listing.page(
                                "jobs",
                                jobs,
                                job -> offering(documents.status(job, queue.started(job)), queue.choices(job))));
            }
            case "jobs/*" -> status(exchange, documents, job(steps.get(1)));
            case "jobs/*/results" -> results(exchange, job(steps.get(1)));
            default -> throw Route.notFound();
        }
    }

    private static void definition(Exchange exchange) throws IOException {
        ApiDefinition api = ApiDefinition.at(root(exchange));
        exchange.setHeader("Vary", "Accept");
        if (Accept.html(exchange)) {
            new Html(exchange, root(exchange)).send(200, "API definition", api.page());
        } else {
            exchange.send(200, Documents.OPENAPI, Documents.MAPPER.writeValueAsBytes(api.document()));
        }
    }

    private List<Described> processes() {
        return Stream.concat(
                        Catalogue.all().stream().map(Analysis::about),
                        Stream.of(Echo.ABOUT).filter(echo -> settings.echoProcess))
                .toList();
    }

    private boolean isEcho(String id) {
        return settings.echoProcess && id.equalsIgnoreCase(Echo.ABOUT.name());
    }

    private void describe(Exchange exchange, Documents documents, String id) throws IOException {
        ObjectNode description = isEcho(id)
                ? documents.summary(Echo.ABOUT).setAll(Echo.description())
                : documents.description(process(id));
        send(exchange, 200, description.path("title").asText(), description);
    }

    private static Analysis process(String id) {
        return Catalogue.find(id).orElseThrow(() -> Fault.raise(404, "no-such-process", "", Catalogue.unknown(id)));
    }

    private JobState job(String id) throws IOException {
        return queue.find(id)
                .orElseThrow(() -> Fault.raise(404, "no-such-job", "", "There is no such job. It may have expired."));
    }

    private void status(Exchange exchange, Documents documents, JobState job) throws IOException {
        OptionalLong started = queue.started(job);
        JobState now = exchange.method().equals("GET") ? job : queue.dismiss(job);
        send(exchange, 200, "Job " + job.id(), offering(documents.status(now, started), queue.choices(now)));
    }

    /** The task of a stored request to the process with this identifier, if that is echo. */
    public Optional<Task> echo(String id, byte[] request) throws IOException {
        return isEcho(id)
                ? Optional.of(Echo.task(Execution.read(request, true, settings), settings))
                : Optional.empty();
    }

    private Task task(Exchange exchange, String id, boolean asynchronous) throws IOException {
        if (isEcho(id)) {
            return Echo.task(Execution.of(JsonBody.read(exchange, settings), asynchronous), settings);
        }
        Analysis analysis = process(id);
        return Execution.of(JsonBody.read(exchange, settings), asynchronous).task(analysis, queue, settings);
    }

    private void execute(Exchange exchange, Documents documents, String id) throws IOException {
        boolean asynchronous =
                exchange.headers("Prefer").toLowerCase(Locale.ROOT).contains("respond-async");
        Task wanted = task(exchange, id, asynchronous);
        Job job = exchange.submitTask(queue, wanted);
        String address = documents.root() + "/jobs/" + job.accepted().id();
        if (wanted.stored()) {
            exchange.addHeader("Link", "<" + address + ">; rel=\"monitor\"");
        }
        if (asynchronous) {
            exchange.setHeader("Location", address);
            exchange.setHeader("Preference-Applied", "respond-async");
            send(exchange, 201, "Accepted", documents.status(job.accepted(), OptionalLong.empty()));
            return;
        }
        Outputs.await(exchange, queue, job, wanted.stored(), done -> new Results(exchange, queue, done).send());
    }

    private void results(Exchange exchange, JobState job) throws IOException {
        Fault fault = job.fault();
        if (job.status() != JobState.Status.SUCCESSFUL) {
            throw fault != null
                    ? fault.raised(queue.choices(job))
                    : Fault.raise(404, "result-not-ready", "", "The job has not finished yet.");
        }
        Results results = new Results(exchange, queue, job);
        exchange.setHeader("Vary", "Accept");
        // A browser that follows a link to a raw output wants that file.
        if (job.raw() ? Accept.htmlByName(exchange) : Accept.html(exchange)) {
            send(exchange, 200, "Results of job " + job.id(), results.links());
        } else {
            results.send();
        }
    }

    @Override
    public void refuse(Exchange exchange, Fault fault) throws IOException {
        refuse(exchange, fault, List.of());
    }

    @Override
    public void refuse(Exchange exchange, Fault fault, List<Remedy> choices) throws IOException {
        send(exchange, fault.status(), "Error " + fault.status(), offering(Documents.exception(fault), choices));
    }

    private static ObjectNode offering(ObjectNode document, List<Remedy> choices) {
        return choices.isEmpty() ? document : document.set("choices", Documents.MAPPER.valueToTree(choices));
    }

    /** The document that tells of a fault. */
    public static ObjectNode exception(Fault fault) {
        return Documents.exception(fault);
    }
}
