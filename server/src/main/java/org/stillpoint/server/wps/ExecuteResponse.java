package org.stillpoint.server.wps;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.Base64;
import java.util.Objects;
import org.stillpoint.geo.format.xml.XmlWriter;
import org.stillpoint.server.catalogue.Analysis;
import org.stillpoint.server.catalogue.Delivery;
import org.stillpoint.server.catalogue.Media;
import org.stillpoint.server.catalogue.Verdict;
import org.stillpoint.server.http.Downloads;
import org.stillpoint.server.http.Exchange;
import org.stillpoint.server.job.Fault;
import org.stillpoint.server.job.JobQueue;
import org.stillpoint.server.job.JobState;

/** A job's status as a WPS document. Inline outputs are streamed from their files. */
record ExecuteResponse(Exchange exchange, Form form, JobQueue queue, JobState job) {
    /** A multiple of three, so that pieces of base64 join up. */
    private static final int PIECE = 3 << 14;

    void send(boolean pollable) throws IOException {
        Analysis analysis = ExecuteRequest.process(job.process());
        exchange.stream(200, Ows.TYPE, out -> XmlWriter.document(out, xml -> write(xml, analysis, pollable)));
    }

    private void write(XmlWriter xml, Analysis analysis, boolean pollable) throws IOException {
        Ows.root(xml, "ExecuteResponse", "wpsExecute");
        xml.attribute("serviceInstance", exchange.base() + form.path() + "?service=WPS&request=GetCapabilities");
        if (pollable) {
            xml.attribute("statusLocation", exchange.base() + form.path() + "/status/" + job.id() + ".xml");
        }
        Ows.process(xml.line(), analysis.about());
        status(xml);
        if (Files.exists(queue.file(job, JobQueue.ECHO))) {
            try (Reader lineage = Files.newBufferedReader(queue.file(job, JobQueue.ECHO))) {
                xml.copy(lineage);
            }
        }
        if (job.status() == JobState.Status.SUCCESSFUL) {
            xml.start("wps:ProcessOutputs").line();
            for (Delivery delivery : job.deliveries()) {
                Ows.identity(
                        xml.start("wps:Output"),
                        (delivery.media() == Media.TEXT ? Verdict.OUTPUT : form.output(analysis, delivery.name()))
                                .about());
                output(xml, delivery);
                xml.end().line();
            }
            xml.end().line();
        }
        xml.end().line();
    }

    private void status(XmlWriter xml) throws IOException {
        xml.start("wps:Status")
                .attribute("creationTime", Instant.ofEpochMilli(job.updated()).toString());
        switch (job.status()) {
            case ACCEPTED -> xml.start("wps:ProcessAccepted").text(job.stage());
            case RUNNING ->
                xml.start("wps:ProcessStarted")
                        .attribute("percentCompleted", String.valueOf(job.percent()))
                        .text(job.stage());
            case SUCCESSFUL -> xml.start("wps:ProcessSucceeded").text(verdict());
            default ->
                Ows.exceptionReport(
                        xml.start("wps:ProcessFailed"),
                        Objects.requireNonNullElse(job.fault(), new Fault(410, Fault.GENERAL, "", job.stage())));
        }
        xml.end().end().line();
    }

    private String verdict() throws IOException {
        try {
            return Files.readString(queue.file(job, Verdict.FILE));
        } catch (NoSuchFileException e) {
            return job.stage();
        }
    }

    private void output(XmlWriter xml, Delivery delivery) throws IOException {
        String type = delivery.media().type();
        if (delivery.media() == Media.TEXT && !delivery.byReference()) {
            xml.start("wps:Data").element("wps:LiteralData", verdict()).end();
            return;
        } else if (delivery.byReference()) {
            xml.start("wps:Reference")
                    .attribute("href", Downloads.address(exchange, job, delivery))
                    .attribute("mimeType", type)
                    .end();
            return;
        }
        xml.start("wps:Data").start("wps:ComplexData").attribute("mimeType", type);
        try (InputStream in = Files.newInputStream(queue.file(job, delivery.fileName()))) {
            if (Media.binary(type)) {
                xml.attribute("encoding", "base64");
                for (byte[] piece = in.readNBytes(PIECE); piece.length > 0; piece = in.readNBytes(PIECE)) {
                    xml.text(Base64.getEncoder().encodeToString(piece));
                }
            } else {
                xml.text(new InputStreamReader(in, StandardCharsets.UTF_8));
            }
        }
        xml.end().end();
    }
}
