package org.stillpoint.server.ogcapi;

import static j2html.TagCreator.a;
import static j2html.TagCreator.body;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.head;
import static j2html.TagCreator.html;
import static j2html.TagCreator.li;
import static j2html.TagCreator.link;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.nav;
import static j2html.TagCreator.p;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.span;
import static j2html.TagCreator.style;
import static j2html.TagCreator.table;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.th;
import static j2html.TagCreator.title;
import static j2html.TagCreator.tr;
import static j2html.TagCreator.ul;

import com.fasterxml.jackson.databind.JsonNode;
import j2html.tags.DomContent;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stillpoint.server.http.Exchange;

/** Shows the JSON documents to a browser. All text is escaped, and the pages run no script. */
record Html(Exchange exchange, String root) {
    static final String TYPE = "text/html";

    private static final Map<String, String> LINK_NAMES = Map.of(
            "self", "This document",
            "alternate", "This document as JSON",
            "service-desc", "The API definition as OpenAPI 3.0",
            "service-doc", "The API definition",
            "conformance", "Conformance classes",
            "processes", "Processes",
            "job-list", "Jobs",
            "monitor", "Status",
            "next", "Next page",
            "exceptions", "Error");

    /** Members that a list of processes or jobs leaves to each one's own page. */
    private static final List<String> DETAILS = List.of(
            "type",
            "jobID",
            "input",
            "progress",
            "started",
            "updated",
            "version",
            "jobControlOptions",
            "outputTransmission");

    void send(int status, String heading, DomContent content) throws IOException {
        exchange.setHeader(
                "Content-Security-Policy",
                "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'");
        String page = html(
                        head(
                                meta().withCharset("UTF-8"),
                                meta().withName("viewport").withContent("width=device-width, initial-scale=1"),
                                title(heading),
                                link().withRel("icon").withHref("data:,"),
                                style().with(rawHtml(Documents.text("page.css")))),
                        body(
                                nav(
                                        a("OGC API").withHref(root),
                                        a("Processes").withHref(root + "/processes"),
                                        a("Jobs").withHref(root + "/jobs"),
                                        a("API definition").withHref(root + "/api"),
                                        a("Run an analysis").withHref(exchange.base() + "/")),
                                h1(heading),
                                content))
                .withLang("en")
                .render();
        exchange.send(status, TYPE, "<!DOCTYPE html>\n" + page);
    }

    /** A document's plain members in one table, then a section for each list of objects, and the links last. */
    static DomContent document(JsonNode document) {
        List<Map.Entry<String, JsonNode>> members = document.propertyStream()
                .filter(member -> !List.of("title", "description", "links").contains(member.getKey()))
                .toList();
        return each(
                document.has("description") ? p(document.get("description").asText()) : text(""),
                table().with(members.stream()
                        .filter(member -> !holdsObjects(member.getValue()))
                        .map(member -> tr(th(member.getKey()), td(value(member.getValue()))))),
                each(members.stream()
                        .filter(member -> holdsObjects(member.getValue()))
                        .map(member -> each(
                                member.getValue().isArray() ? text("") : h2(capitalised(member.getKey())),
                                grid(member.getValue())))),
                document.has("links") ? each(h2("Links"), links(document.get("links"), "This document")) : text(""));
    }

    private static boolean holdsObjects(JsonNode node) {
        return node.isContainerNode() && node.valueStream().allMatch(JsonNode::isObject);
    }

    private static String capitalised(String word) {
        return Character.toUpperCase(word.charAt(0)) + word.substring(1);
    }

    /** A row for each object of an array or a map, and a column for each member that any of them has. */
    static DomContent grid(JsonNode objects) {
        if (objects.isEmpty()) {
            return p("None.");
        }
        List<String> columns = objects.valueStream()
                .flatMap(JsonNode::propertyStream)
                .map(Map.Entry::getKey)
                .distinct()
                .filter(column -> objects.isObject() || !DETAILS.contains(column))
                .toList();
        return table(tr().condWith(objects.isObject(), th())
                        .with(columns.stream().map(column -> th(column))))
                .with(objects.propertyStream().map(row -> tr(th(row.getKey())).with(cells(row.getValue(), columns))))
                .with(
                        objects.isArray()
                                ? objects.valueStream().map(row -> tr().with(cells(row, columns)))
                                : Stream.empty());
    }

    private static Stream<DomContent> cells(JsonNode row, List<String> columns) {
        return columns.stream()
                .map(column -> td(switch (column) {
                            case "links" -> links(row.path(column), "Details");
                            case "href" ->
                                a(row.path(column).asText())
                                        .withHref(row.path(column).asText());
                            default -> value(row.path(column));
                        })
                        .withClass(column));
    }

    /** Any JSON as nested lists, with a file's schema as its media type. A reference into the API definition leads to its place on that page. */
    static DomContent value(JsonNode node) {
        if (node.has("$ref")) {
            String target = lastStep(node.get("$ref").asText());
            return a(target).withHref("#" + target);
        } else if (node.has("contentMediaType")) {
            return text(node.get("contentMediaType").asText() + (node.has("contentEncoding") ? " (base64)" : ""));
        } else if (!node.isContainerNode()) {
            return text(node.asText());
        } else if (node.isArray()) {
            return node.valueStream().allMatch(item -> item.asText().matches("[\\w-]+"))
                    ? text(node.valueStream().map(JsonNode::asText).collect(Collectors.joining(", ")))
                    : ul().with(node.valueStream().map(item -> li(value(item))));
        }
        Stream<DomContent> members = node.propertyStream()
                .map(member -> each(span(member.getKey() + ": ").withClass("key"), value(member.getValue())));
        return node.valueStream().anyMatch(JsonNode::isContainerNode)
                ? ul().with(members.map(member -> li(member)))
                : each(members.map(member -> each(member, text(" "))));
    }

    static String lastStep(String address) {
        return address.substring(address.lastIndexOf('/') + 1);
    }

    private static DomContent links(JsonNode links, String selfName) {
        return ul().with(links.valueStream().map(link -> li(anchor(link, selfName))));
    }

    /** A browser would get HTML again from the links to JSON, unless they name their format. */
    private static DomContent anchor(JsonNode link, String selfName) {
        String relation = link.path("rel").asText();
        String word = lastStep(relation);
        String address = link.path("href").asText();
        return a(word.equals("self")
                        ? selfName
                        : word.equals("execute")
                                ? "Execute (by POST)"
                                : LINK_NAMES.getOrDefault(word, capitalised(word)))
                .withHref(word.equals("service-desc") ? address + "?f=json" : address)
                .withRel(relation);
    }
}
