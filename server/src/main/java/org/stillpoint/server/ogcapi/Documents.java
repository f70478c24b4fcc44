package org.stillpoint.server.ogcapi;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.json.Json;
import org.stillpoint.geo.result.Version;
import org.stillpoint.process.Parameter;
import org.stillpoint.server.catalogue.Analysis;
import org.stillpoint.server.catalogue.Described;
import org.stillpoint.server.catalogue.Media;
import org.stillpoint.server.catalogue.Option;
import org.stillpoint.server.catalogue.Order;
import org.stillpoint.server.catalogue.Output;
import org.stillpoint.server.job.Fault;
import org.stillpoint.server.job.JobState;

/**
 * The JSON documents of OGC API Processes.
 *
 * @param root the address of the landing page
 */
record Documents(String root) {
    static final String JSON = "application/json";
    static final String OPENAPI = "application/vnd.oai.openapi+json;version=3.0";
    static final ObjectMapper MAPPER = Json.mapper(Limits.LOCAL);
    private static final String RELATION = "http://www.opengis.net/def/rel/ogc/1.0/";

    static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    static String text(String resource) throws IOException {
        try (InputStream in = Objects.requireNonNull(Documents.class.getResourceAsStream(resource))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    static ObjectNode resource(String name) throws IOException {
        return (ObjectNode) MAPPER.readTree(text(name));
    }

    /** Puts a link to the document's other form after the one to itself. */
    static ObjectNode withAlternate(ObjectNode document, boolean shownAsHtml) {
        for (int k = 0; k < document.path("links").size(); k++) {
            JsonNode link = document.path("links").path(k);
            String address = link.path("href").asText();
            if (link.path("rel").asText().equals("self")) {
                document.withArray("links")
                        .insertObject(k + 1)
                        .put(
                                "href",
                                address + (address.contains("?") ? "&f=" : "?f=") + (shownAsHtml ? "json" : "html"))
                        .put("rel", "alternate")
                        .put("type", shownAsHtml ? JSON : Html.TYPE);
            }
        }
        return document;
    }

    ObjectNode link(ObjectNode document, String relation, String path) {
        document.withArray("links")
                .addObject()
                .put("href", root + path)
                .put("rel", relation)
                .put(
                        "type",
                        relation.equals("service-desc") ? OPENAPI : relation.equals("service-doc") ? Html.TYPE : JSON);
        return document;
    }

    ObjectNode landing() {
        ObjectNode page = link(
                object().put("title", "Stillpoint")
                        .put("description", "Deformation monitoring: which points moved, how far and how surely."),
                "self",
                "");
        link(page, "service-desc", "/api");
        link(page, "service-doc", "/api?f=html");
        link(page, RELATION + "conformance", "/conformance");
        link(page, RELATION + "processes", "/processes");
        return link(page, RELATION + "job-list", "/jobs");
    }

    static ObjectNode conformance() {
        ObjectNode classes = object();
        Stream.of("core", "ogc-process-description", "json", "oas30", "job-list", "dismiss")
                .forEach(name -> classes.withArray("conformsTo")
                        .add("http://www.opengis.net/spec/ogcapi-processes-1/1.0/conf/" + name));
        return classes;
    }

    private static ObjectNode about(Described about) {
        return object().put("title", about.title()).put("description", about.description());
    }

    ObjectNode summary(Described process) {
        ObjectNode summary = about(process).put("id", process.name()).put("version", Version.NUMBER);
        summary.putArray("jobControlOptions")
                .add("sync-execute")
                .add("async-execute")
                .add("dismiss");
        summary.putArray("outputTransmission").add("value").add("reference");
        return link(
                link(summary, "self", "/processes/" + process.name()),
                RELATION + "execute",
                "/processes/" + process.name() + "/execution");
    }

    ObjectNode description(Analysis analysis) {
        ObjectNode description = summary(analysis.about());
        ObjectNode inputs = description.putObject("inputs");
        for (Described layer : analysis.layers()) {
            inputs.set(
                    layer.name(),
                    about(layer)
                            .put("minOccurs", analysis.requires(layer.name()) ? 1 : 0)
                            .put("maxOccurs", layer.name().equals(Analysis.POINTS) ? 1 : Order.MOST_FILES)
                            .set("schema", forms(Media.ACCEPTED)));
        }
        analysis.options()
                .forEach(option -> inputs.set(
                        option.name(),
                        hinted(labelled(option), option.advanced(), "advanced")
                                .put("minOccurs", 0)
                                .put("maxOccurs", 1)
                                .set("schema", schema(option))));
        ObjectNode outputs = description.putObject("outputs");
        for (Output output : analysis.outputs()) {
            outputs.set(
                    output.about().name(),
                    hinted(about(output.about()), analysis.shows(output), "shown")
                            .set(
                                    "schema",
                                    forms(output.forms().stream()
                                            .map(Media::type)
                                            .toList())));
        }
        return description;
    }

    /** What a form needs beside the title: the label and the unit apart, and the heading of the option's group. */
    private static ObjectNode labelled(Option option) {
        ObjectNode input = about(option.about());
        Parameter<?> parameter = option.parameter();
        ArrayNode metadata = input.putArray("metadata");
        metadata.addObject().put("role", "label").put("title", parameter.label());
        if (!parameter.unit().isEmpty()) {
            metadata.addObject().put("role", "unit").put("title", parameter.unit());
        }
        metadata.addObject().put("role", "group").put("title", parameter.group().heading());
        return input;
    }

    private static ObjectNode hinted(ObjectNode item, boolean applies, String keyword) {
        if (applies) {
            item.putArray("keywords").add(keyword);
        }
        return item;
    }

    private static ObjectNode forms(List<String> types) {
        ObjectNode schema = object();
        ArrayNode forms = schema.putArray("oneOf");
        for (String type : types) {
            ObjectNode form = forms.addObject()
                    .put("type", type.endsWith("json") ? "object" : "string")
                    .put("contentMediaType", type);
            if (Media.binary(type)) {
                form.put("contentEncoding", "base64");
            }
        }
        return schema;
    }

    private static ObjectNode schema(Option option) {
        ObjectNode schema = object().put("type", option.typeName().replace("double", "number"));
        option.choices().forEach(choice -> schema.withArray("enum").add(choice));
        Object fallback = option.parse(null);
        if (fallback != null) {
            schema.putPOJO("default", fallback instanceof Enum ? option.fallback() : fallback);
        }
        return schema;
    }

    ObjectNode status(JobState job, OptionalLong started) {
        ObjectNode status = object().put("type", "process")
                .put("processID", job.process())
                .put("jobID", job.id())
                .put("status", job.status().word())
                .put("message", job.stage())
                .put("progress", job.percent())
                .put("created", Instant.ofEpochMilli(job.created()).toString());
        started.ifPresent(
                time -> status.put("started", Instant.ofEpochMilli(time).toString()));
        status.put("updated", Instant.ofEpochMilli(job.updated()).toString());
        Fault fault = job.fault();
        if (job.ended()) {
            status.set("finished", status.get("updated"));
        }
        if (fault != null && !fault.input().isEmpty()) {
            status.put("input", fault.input());
        }
        if (job.status() == JobState.Status.DISMISSED) {
            return link(status, "up", "/jobs");
        }
        link(status, "self", "/jobs/" + job.id());
        return job.ended()
                ? link(status, RELATION + (fault == null ? "results" : "exceptions"), "/jobs/" + job.id() + "/results")
                : link(status, "monitor", "/jobs/" + job.id());
    }

    /** The codes of the standard's own exceptions are their short names; any other is that of OWS. */
    static ObjectNode exception(Fault fault) {
        ObjectNode exception = object().put(
                        "type",
                        fault.code().contains("-")
                                ? "http://www.opengis.net/def/exceptions/ogcapi-processes-1/1.0/" + fault.code()
                                : fault.code())
                .put("title", fault.code())
                .put("status", fault.status())
                .put("detail", fault.message());
        return fault.input().isEmpty() ? exception : exception.put("input", fault.input());
    }
}
