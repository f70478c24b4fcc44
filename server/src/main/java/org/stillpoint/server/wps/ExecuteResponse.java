package org.stillpoint.server.wps;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Instant;
import java.util.Base64;
import java.util.Objects;
import org.stillpoint.geo.format.xml.Xml;
import org.stillpoint.server.catalogue.Analysis;
import org.stillpoint.server.catalogue.Delivery;
import org.stillpoint.server.catalogue.Media;
import org.stillpoint.server.http.Downloads;
import org.stillpoint.server.http.Exchange;
import org.stillpoint.server.job.Fault;
import org.stillpoint.server.job.JobQueue;
import org.stillpoint.server.job.JobState;

/** A job's status as a WPS document. Inline outputs are streamed from their files. */
record ExecuteResponse(Exchange exchange, JobQueue queue, JobState job) {
    /** A multiple of three, so that pieces of base64 join up. */
    private static final int PIECE = 3 << 14;

    void send(boolean pollable) throws IOException {
        Analysis analysis = ExecuteRequest.process(job.process());
        exchange.stream(200, Ows.TYPE, out -> {
            put(
                    out,
                    Ows.root("ExecuteResponse", "wpsExecute")
                            + Ows.attribute(
                                    "serviceInstance", exchange.base() + "/wps?service=WPS&request=GetCapabilities")
                            + (pollable
                                    ? Ows.attribute(
                                            "statusLocation", exchange.base() + "/wps/status/" + job.id() + ".xml")
                                    : "")
                            + ">\n" + Ows.process(analysis)
                            + "<wps:Status"
                            + Ows.attribute(
                                    "creationTime",
                                    Instant.ofEpochMilli(job.updated()).toString()) + ">" + status()
                            + "</wps:Status>\n");
            if (Files.exists(queue.file(job, JobQueue.ECHO))) {
                Files.copy(queue.file(job, JobQueue.ECHO), out);
            }
            if (job.status() == JobState.Status.SUCCESSFUL) {
                put(out, "<wps:ProcessOutputs>\n");
                for (Delivery delivery : job.deliveries()) {
                    put(
                            out,
                            "<wps:Output>"
                                    + Ows.identity(
                                            analysis.output(delivery.name()).about()));
                    output(out, delivery);
                    put(out, "</wps:Output>\n");
                }
                put(out, "</wps:ProcessOutputs>\n");
            }
            put(out, "</wps:ExecuteResponse>\n");
        });
    }

    private String status() {
        return switch (job.status()) {
            case ACCEPTED -> Ows.element("wps:ProcessAccepted", job.stage());
            case RUNNING ->
                "<wps:ProcessStarted percentCompleted=\"" + job.percent() + "\">" + Xml.escaped(job.stage())
                        + "</wps:ProcessStarted>";
            case SUCCESSFUL -> Ows.element("wps:ProcessSucceeded", job.stage());
            case FAILED, DISMISSED ->
                "<wps:ProcessFailed>"
                        + Ows.exceptionReport(
                                Objects.requireNonNullElse(job.fault(), new Fault(410, Fault.GENERAL, "", job.stage())))
                        + "</wps:ProcessFailed>";
        };
    }

    private void output(OutputStream out, Delivery delivery) throws IOException {
        String type = Ows.attribute("mimeType", delivery.media().type());
        if (delivery.byReference()) {
            put(
                    out,
                    "<wps:Reference" + Ows.attribute("href", Downloads.address(exchange, job, delivery)) + type + "/>");
            return;
        }
        boolean binary = Media.binary(delivery.media().type());
        put(out, "<wps:Data><wps:ComplexData" + type + (binary ? " encoding=\"base64\">" : ">"));
        try (InputStream in = Files.newInputStream(queue.file(job, delivery.fileName()))) {
            for (byte[] piece = in.readNBytes(PIECE); piece.length > 0; piece = in.readNBytes(PIECE)) {
                // Read as Latin-1, the bytes of UTF-8 pass through the escaping untouched.
                out.write(
                        binary
                                ? Base64.getEncoder().encode(piece)
                                : Xml.escaped(new String(piece, StandardCharsets.ISO_8859_1))
                                        .getBytes(StandardCharsets.ISO_8859_1));
            }
        }
        put(out, "</wps:ComplexData></wps:Data>");
    }

    private static void put(OutputStream out, String xml) throws IOException {
        out.write(xml.getBytes(StandardCharsets.UTF_8));
    }
}
