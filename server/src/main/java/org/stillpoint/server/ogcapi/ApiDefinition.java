package org.stillpoint.server.ogcapi;

import static j2html.TagCreator.a;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.p;
import static j2html.TagCreator.text;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import j2html.tags.DomContent;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.stillpoint.geo.result.Version;

/** The OpenAPI document, and the page that is made from it. */
record ApiDefinition(ObjectNode document) {
    /** Every GET can also be answered in HTML, which is added here so that openapi.json needn't repeat it. */
    static ApiDefinition at(String root) throws IOException {
        ObjectNode document = Documents.resource("openapi.json");
        document.withObject("/info").put("version", Version.NUMBER);
        document.putArray("servers").addObject().put("url", root);
        for (JsonNode path : document.path("paths")) {
            if (path.get("get") instanceof ObjectNode get) {
                get.withArray("parameters").addObject().put("$ref", "#/components/parameters/f");
                offerHtml(get.withObject("/responses/200/content"));
            }
        }
        // These two are no part of the standard, and lie beside its root.
        Stream.of("~1uploads", "~1readings")
                .forEach(path -> document.withObject("/paths/" + path + "/post")
                        .putArray("servers")
                        .addObject()
                        .put("url", root.substring(0, root.lastIndexOf('/'))));
        offerHtml(document.withObject("/components/responses/error/content"));
        return new ApiDefinition(document);
    }

    private static void offerHtml(ObjectNode content) {
        content.putObject(Html.TYPE).putObject("schema").put("type", "string");
    }

    DomContent page() {
        String root = document.at("/servers/0/url").asText();
        return each(
                p(
                        text(document.at("/info/description").asText() + ". The paths start at " + root
                                + ". Programs can read "),
                        a("this definition as OpenAPI 3.0")
                                .withHref(root + "/api?f=json")
                                .withRel("alternate"),
                        text(".")),
                each(document.path("paths")
                        .propertyStream()
                        .flatMap(path -> path.getValue()
                                .propertyStream()
                                .map(method -> operation(
                                        method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey(),
                                        method.getValue())))),
                h2("Credentials, where the server needs them"),
                Html.grid(document.at("/components/securitySchemes")),
                h2("Schemas"),
                each(document.at("/components/schemas")
                        .propertyStream()
                        .map(schema ->
                                each(h3(schema.getKey()).withId(schema.getKey()), Html.value(schema.getValue())))));
    }

    private DomContent operation(String heading, JsonNode operation) {
        ObjectNode parameters = Documents.object();
        for (JsonNode reference : operation.path("parameters")) {
            ObjectNode parameter = resolved(reference);
            parameters.set(parameter.path("name").asText(), parameter.retain(List.of("in", "description", "schema")));
        }
        ObjectNode responses = Documents.object();
        operation.path("responses").forEachEntry((status, response) -> responses.set(status, resolved(response)));
        return each(
                h2(heading),
                p(operation.path("summary").asText() + "."
                        + (operation.has("servers")
                                ? " This path starts at "
                                        + operation.at("/servers/0/url").asText() + "."
                                : "")),
                parameters.isEmpty() ? text("") : each(h3("Parameters"), Html.grid(parameters)),
                operation.has("requestBody")
                        ? each(h3("Body"), Html.value(operation.at("/requestBody/content")))
                        : text(""),
                h3("Responses"),
                Html.grid(responses));
    }

    private ObjectNode resolved(JsonNode node) {
        return (node.has("$ref") ? document.at(node.get("$ref").asText().substring(1)) : node).deepCopy();
    }
}
