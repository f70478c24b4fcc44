package org.stillpoint.server.wps;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.format.xml.Element;
import org.stillpoint.geo.format.xml.XmlWriter;
import org.stillpoint.server.catalogue.Analysis;
import org.stillpoint.server.catalogue.Catalogue;
import org.stillpoint.server.catalogue.Delivery;
import org.stillpoint.server.catalogue.Media;
import org.stillpoint.server.catalogue.Order;
import org.stillpoint.server.catalogue.Output;
import org.stillpoint.server.http.Exchange;
import org.stillpoint.server.http.Inline;
import org.stillpoint.server.http.Lengths;
import org.stillpoint.server.http.Link;
import org.stillpoint.server.http.References;
import org.stillpoint.server.http.Room;
import org.stillpoint.server.job.Fault;
import org.stillpoint.server.job.JobQueue;

/** An Execute request, from XML or from a query. */
final class ExecuteRequest {
    private static final int MOST_OUTPUTS = 200;

    private final Form form;
    private final Order order;
    private final List<Form.Literal> literals = new ArrayList<>();
    private final List<Delivery> deliveries = new ArrayList<>();
    private final List<XmlWriter.Content> echoes = new ArrayList<>();
    private final Map<String, Integer> files = new HashMap<>();
    private final Room room;
    private final References references;
    private final boolean raw;
    private final boolean asynchronous;
    private final boolean lineage;

    private ExecuteRequest(
            String identifier,
            boolean raw,
            UnaryOperator<String> setting,
            Form form,
            Room room,
            References references) {
        this.form = form;
        this.room = room;
        this.references = references;
        order = new Order(process(identifier));
        this.raw = raw;
        asynchronous = !raw && yes(setting.apply("storeExecuteResponse"));
        order.setAsynchronous(asynchronous);
        lineage = !raw && yes(setting.apply("lineage"));
    }

    static Analysis process(String identifier) {
        if (identifier.isBlank()) {
            throw Fault.missing("identifier");
        }
        return Catalogue.find(Lengths.name("The identifier", identifier))
                .orElseThrow(() -> new BadInputException("identifier", Catalogue.unknown(identifier)));
    }

    private static boolean yes(String text) {
        return text.equalsIgnoreCase("true") || text.equals("1");
    }

    private static String textOf(Element parent, String child) {
        return Lengths.name(
                "The " + child,
                parent.child(child).map(Element::text).orElse("").strip());
    }

    static ExecuteRequest ofXml(Element root, Room room, Form form, References references) {
        Optional<Element> answer = root.child("ResponseForm")
                .flatMap(holder -> holder.children().stream().findFirst());
        boolean raw =
                answer.filter(element -> element.name().equals("RawDataOutput")).isPresent();
        ExecuteRequest request = new ExecuteRequest(
                textOf(root, "Identifier"),
                raw,
                name -> answer.map(element -> element.attribute(name)).orElse(""),
                form,
                room,
                references);
        root.children("DataInputs")
                .forEach(inputs -> inputs.children("Input").forEach(input -> request.addInput(input)));
        form.set(request.order, request.literals);
        for (Element output : raw
                ? List.of(answer.orElseThrow())
                : answer.map(document -> document.children("Output")).orElse(List.of())) {
            request.addOutput(
                    textOf(output, "Identifier"), output.attribute("mimeType"), output.attribute("asReference"));
        }
        return request;
    }

    private void addInput(Element input) {
        String name = textOf(input, "Identifier");
        Optional<Element> reference = input.child("Reference");
        if (reference.isPresent()) {
            addReference(name, Links.of(name, reference.get()));
            return;
        }
        Element data = input.child("Data")
                .flatMap(holder -> holder.children().stream().findFirst())
                .orElseThrow(
                        () -> new BadInputException(name, "The input " + Wording.shortened(name) + " has no Data."));
        addValue(
                name,
                textOf(input, "Title"),
                RequestXml.content(data),
                data.attribute("mimeType"),
                data.attribute("encoding"));
    }

    static ExecuteRequest ofQuery(Exchange exchange, Form form, References references) {
        boolean raw = !exchange.rawParameter("RawDataOutput").isEmpty();
        ExecuteRequest request = new ExecuteRequest(
                exchange.parameter("identifier"), raw, exchange::parameter, form, exchange.room(), references);
        for (QueryItem input : QueryItem.parse(exchange.rawParameter("DataInputs"))) {
            Link link = Links.of(input);
            if (link.equals(Link.to(""))) {
                request.addValue(
                        input.name(), "", input.value(), input.attribute("mimetype"), input.attribute("encoding"));
            } else {
                request.addReference(input.name(), link);
            }
        }
        form.set(request.order, request.literals);
        for (QueryItem output : QueryItem.parse(exchange.rawParameter(raw ? "RawDataOutput" : "ResponseDocument"))) {
            request.addOutput(output.name(), output.attribute("mimetype"), output.attribute("asreference"));
        }
        return request;
    }

    private void addReference(String name, Link link) {
        references.add(order, name, link);
        countFile(name);
        echo(name, link.body(), xml -> Links.write(xml, link));
    }

    /** A layer's title, where the client gives one, is its file name. */
    private void addValue(String name, String title, String text, String type, String encoding) {
        if (!Order.isLayer(name)) {
            literals.add(new Form.Literal(name, Lengths.option(name, text)));
        } else if (!text.isBlank() || !(title + encoding).isBlank()) {
            Source file = Inline.file(
                    name,
                    title.isEmpty() ? order.nextName(name) : title,
                    text,
                    Media.binary(Lengths.name("The media type", type))
                            || Lengths.name("The encoding", encoding).equalsIgnoreCase("base64"));
            order.addFile(name, () -> file);
            countFile(name);
        }
        echo(
                name,
                text,
                xml -> xml.start("wps:Data")
                        .element(Order.isLayer(name) ? "wps:ComplexData" : "wps:LiteralData", text)
                        .end());
    }

    private void countFile(String layer) {
        if (files.merge(layer, 1, Integer::sum) > form.mostFiles(layer)) {
            throw new BadInputException(
                    layer,
                    "At " + form.path() + ", the input " + layer + " takes "
                            + Wording.count(form.mostFiles(layer), "file") + ", which is the limit (maxOccurs).");
        }
    }

    private void echo(String name, String text, XmlWriter.Content content) {
        if (lineage) {
            room.grow(text.length() + RequestXml.escapes(text));
            echoes.add(xml -> {
                content.write(xml.start("wps:Input").element("ows:Identifier", name));
                xml.end().line();
            });
        }
    }

    private void addOutput(String name, String type, String byReference) {
        if (deliveries.size() == MOST_OUTPUTS) {
            throw new BadInputException(
                    "The request asks for more than " + MOST_OUTPUTS + " outputs, which is the limit.");
        }
        deliveries.add(
                form.output(order.analysis(), name).as(Lengths.name("The media type", type), !raw && yes(byReference)));
    }

    boolean asynchronous() {
        return asynchronous;
    }

    /** A request that names no output gets the one thing that the QGIS WPS plugin can show styled. */
    JobQueue.Request job() {
        List<Delivery> wanted = deliveries.isEmpty() ? List.of(Output.RESULT.as("", !raw)) : List.copyOf(deliveries);
        return new JobQueue.Request(
                order,
                wanted,
                raw,
                asynchronous || wanted.stream().anyMatch(Delivery::byReference),
                lineage ? XmlWriter.fragment(xml -> writeLineage(xml, wanted)) : "");
    }

    private void writeLineage(XmlWriter xml, List<Delivery> wanted) throws IOException {
        xml.start("wps:DataInputs");
        for (XmlWriter.Content input : echoes) {
            input.write(xml);
        }
        xml.end().start("wps:OutputDefinitions");
        for (Delivery delivery : wanted) {
            xml.start("wps:Output")
                    .attribute("mimeType", delivery.media().type())
                    .attribute("asReference", String.valueOf(delivery.byReference()))
                    .element("ows:Identifier", delivery.name())
                    .end();
        }
        xml.end().line();
    }
}
