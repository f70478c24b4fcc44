package org.stillpoint.server.ogcapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.stillpoint.server.catalogue.Delivery;
import org.stillpoint.server.catalogue.Media;
import org.stillpoint.server.http.Downloads;
import org.stillpoint.server.http.Exchange;
import org.stillpoint.server.job.JobQueue;
import org.stillpoint.server.job.JobState;

/** A successful job's outputs, as a JSON document or raw. They are streamed from their files. */
record Results(Exchange exchange, JobQueue queue, JobState job) {
    void send() throws IOException {
        List<Delivery> outputs = job.deliveries();
        if (!job.raw()) {
            exchange.stream(200, Documents.JSON, this::document);
        } else if (outputs.stream().allMatch(Delivery::byReference)) {
            outputs.forEach(output -> exchange.addHeader(
                    "Link",
                    "<" + Downloads.address(exchange, job, output) + ">; rel=\"" + output.name() + "\"; type=\""
                            + output.media().type() + "\""));
            exchange.stream(204, Documents.JSON, out -> {});
        } else if (outputs.size() == 1) {
            exchange.sendFile(outputs.get(0), file(outputs.get(0)));
        } else {
            exchange.stream(
                    200,
                    "multipart/related; boundary=" + job.id() + "; type=\""
                            + outputs.get(0).media().type() + "\"",
                    this::parts);
        }
    }

    /** For a browser: a link to each output's file. */
    ObjectNode links() {
        ObjectNode page = Documents.object();
        ObjectNode outputs = page.putObject("outputs");
        job.deliveries()
                .forEach(output -> outputs.putObject(output.name())
                        .put("type", output.media().type())
                        .put("href", Downloads.address(exchange, job, output)));
        return page;
    }

    private Path file(Delivery output) {
        return queue.file(job, output.fileName());
    }

    /** The job's id is the boundary: it is random, and no output holds it. */
    private void parts(OutputStream out) throws IOException {
        for (Delivery output : job.deliveries()) {
            out.write(("--" + job.id() + "\r\nContent-ID: <" + output.name() + ">\r\nContent-Type: "
                            + output.media().type()
                            + (output.byReference()
                                    ? "\r\nContent-Location: " + Downloads.address(exchange, job, output)
                                    : "")
                            + "\r\n\r\n")
                    .getBytes(UTF_8));
            if (!output.byReference()) {
                Files.copy(file(output), out);
            }
            out.write("\r\n".getBytes(UTF_8));
        }
        out.write(("--" + job.id() + "--\r\n").getBytes(UTF_8));
    }

    private void document(OutputStream out) throws IOException {
        JsonGenerator json = new JsonFactory().createGenerator(out);
        json.writeStartObject();
        for (Delivery output : job.deliveries()) {
            String type = output.media().type();
            json.writeObjectFieldStart(output.name());
            json.writeStringField(output.byReference() ? "type" : "mediaType", type);
            if (output.byReference()) {
                json.writeStringField("href", Downloads.address(exchange, job, output));
            } else {
                value(json, out, output);
            }
            json.writeEndObject();
        }
        json.writeEndObject();
        json.flush();
    }

    private void value(JsonGenerator json, OutputStream out, Delivery output) throws IOException {
        boolean binary = Media.binary(output.media().type());
        if (binary) {
            json.writeStringField("encoding", "base64");
        }
        json.writeFieldName("value");
        try (InputStream in = Files.newInputStream(file(output))) {
            if (binary) {
                json.writeBinary(in, -1);
            } else if (output.media().type().endsWith("json")) {
                json.writeRawValue("");
                json.flush();
                in.transferTo(out);
            } else {
                json.writeString(new InputStreamReader(in, UTF_8), -1);
            }
        }
    }
}
