package org.stillpoint.server.wps;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Decoding;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.format.xml.Element;
import org.stillpoint.server.catalogue.Analysis;
import org.stillpoint.server.catalogue.Catalogue;
import org.stillpoint.server.catalogue.Delivery;
import org.stillpoint.server.http.Exchange;
import org.stillpoint.server.http.Outputs;
import org.stillpoint.server.http.References;
import org.stillpoint.server.http.Route;
import org.stillpoint.server.job.Fault;
import org.stillpoint.server.job.Job;
import org.stillpoint.server.job.JobQueue;
import org.stillpoint.server.job.JobState;
import org.stillpoint.server.job.Settings;

/** WPS 1.0.0 at /wps and, with short forms, at /wps/short. Below either, status/ID is a stored job's status. */
public record WpsRoute(JobQueue queue, Settings settings) implements Route {
    private static final Form FULL = new FullForm();
    private static final Form SHORT = new ShortForm();

    @Override
    public void serve(Exchange exchange, List<String> steps) throws IOException {
        if (!steps.isEmpty() && steps.get(0).equals("short")) {
            serve(exchange, SHORT, steps.subList(1, steps.size()));
        } else {
            serve(exchange, FULL, steps);
        }
    }

    private void serve(Exchange exchange, Form form, List<String> steps) throws IOException {
        if (steps.size() == 2 && steps.get(0).equals("status")) {
            exchange.allow("GET");
            JobState job = queue.find(steps.get(1).replaceFirst("\\.xml$", ""))
                    .orElseThrow(() -> Fault.raise(404, "There is no such job. It may have expired."));
            new ExecuteResponse(exchange, form, queue, job).send(true);
        } else if (!steps.isEmpty()) {
            throw Route.notFound();
        } else if (exchange.method().equals("GET")) {
            get(exchange, form);
        } else {
            exchange.allow("GET", "POST");
            post(exchange, form, RequestXml.read(text(exchange), settings.limits(), exchange.room()));
        }
    }

    private static String text(Exchange exchange) throws IOException {
        return Decoding.text(Source.of("The request", exchange.body()), StandardCharsets.UTF_8, new ArrayList<>());
    }

    private void get(Exchange exchange, Form form) throws IOException {
        String operation = exchange.parameter("request");
        check(
                operation,
                exchange.parameter("service"),
                exchange.parameter("version"),
                exchange.parameter("AcceptVersions"));
        switch (operation.toLowerCase(Locale.ROOT)) {
            case "getcapabilities" ->
                Ows.send(exchange, 200, xml -> Descriptions.capabilities(xml, form, exchange.base()));
            case "describeprocess" ->
                describe(
                        exchange, form, List.of(exchange.parameter("identifier").split(",", -1)));
            default -> execute(exchange, form, ExecuteRequest.ofQuery(exchange, form, new References(settings)));
        }
    }

    private void post(Exchange exchange, Form form, Element root) throws IOException {
        String accepted = root.child("AcceptVersions").stream()
                .flatMap(versions -> versions.children().stream())
                .map(Element::text)
                .collect(Collectors.joining(","));
        check(
                root.name(),
                root.attribute("service").isEmpty() ? "WPS" : root.attribute("service"),
                root.attribute("version"),
                accepted);
        switch (root.name()) {
            case "GetCapabilities" ->
                Ows.send(exchange, 200, xml -> Descriptions.capabilities(xml, form, exchange.base()));
            case "DescribeProcess" ->
                describe(
                        exchange,
                        form,
                        root.children("Identifier").stream().map(Element::text).toList());
            default ->
                execute(exchange, form, ExecuteRequest.ofXml(root, exchange.room(), form, new References(settings)));
        }
    }

    private static void check(String operation, String service, String version, String acceptedVersions) {
        if (service.isEmpty() || operation.isEmpty()) {
            throw Fault.missing(service.isEmpty() ? "service" : "request");
        } else if (!service.equalsIgnoreCase("WPS")) {
            throw new BadInputException("service", "The service must be WPS.");
        } else if (!operation.matches("(?i)GetCapabilities|DescribeProcess|Execute")) {
            throw Fault.raise(
                    501,
                    "OperationNotSupported",
                    Wording.shortened(operation),
                    "The operations are GetCapabilities, DescribeProcess and Execute.");
        } else if (!acceptedVersions.isEmpty() && !acceptedVersions.contains("1.0.0")) {
            throw Fault.raise(400, "VersionNegotiationFailed", "AcceptVersions", "This server speaks WPS 1.0.0.");
        } else if (!version.isEmpty() && !version.equals("1.0.0") && !operation.equalsIgnoreCase("GetCapabilities")) {
            throw new BadInputException("version", "This server speaks WPS 1.0.0.");
        }
    }

    private static void describe(Exchange exchange, Form form, List<String> identifiers) throws IOException {
        List<Analysis> analyses = identifiers.stream()
                .flatMap(id -> id.strip().equalsIgnoreCase("all")
                        ? Catalogue.all().stream()
                        : Stream.of(ExecuteRequest.process(id)))
                .distinct()
                .toList();
        if (analyses.isEmpty()) {
            throw Fault.missing("identifier");
        }
        Ows.send(exchange, 200, xml -> Descriptions.processes(xml, form, analyses));
    }

    private void execute(Exchange exchange, Form form, ExecuteRequest request) throws IOException {
        JobQueue.Request wanted = request.job();
        Job job = exchange.submit(queue, wanted);
        if (request.asynchronous()) {
            // Some clients take the outputs only from a status that they polled, however quick the job.
            new ExecuteResponse(exchange, form, queue, job.accepted()).send(true);
            return;
        }
        Outputs.await(exchange, queue, job, wanted.stored(), done -> {
            Delivery first = done.deliveries().get(0);
            if (done.raw()) {
                exchange.sendFile(first, queue.file(done, first.fileName()));
            } else {
                new ExecuteResponse(exchange, form, queue, done).send(false);
            }
        });
    }

    @Override
    public void refuse(Exchange exchange, Fault fault) throws IOException {
        Ows.send(exchange, fault.status(), xml -> Ows.exceptionReport(xml, fault));
    }
}
