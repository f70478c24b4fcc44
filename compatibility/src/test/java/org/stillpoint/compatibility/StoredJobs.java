package org.stillpoint.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Small jobs for a server to store. Their outputs are text, so that they can be kept with the sources. */
final class StoredJobs {
    private static final String LINES = "from,to,epoch,dh_m\nA,B,2025,1.2040\nA,B,2026,1.1915\n";

    private StoredJobs() {}

    /** Leaves a data directory with a job from each protocol, and one that failed. */
    static void leaveIn(Path dataDir) throws Exception {
        try (Served server = new Served(dataDir)) {
            throughOgcApi(server, "A");
            throughOgcApi(server, "no such point");
            server.send("POST", "/wps", wpsRequest());
            for (JsonNode job : server.json("/ogcapi/jobs").path("jobs")) {
                server.ended(job.path("jobID").asText());
            }
        }
        Files.delete(dataDir.resolve("lock"));
    }

    /** Copies a data directory into an empty folder, and gives the original's files. */
    static List<Path> copy(Path dataDir, Path folder) throws IOException {
        try (Stream<Path> walk = Files.walk(dataDir)) {
            List<Path> files = walk.skip(1).toList();
            for (Path file : files) {
                Files.copy(file, folder.resolve(dataDir.relativize(file)));
            }
            return files;
        }
    }

    /** Runs a job to its end, and gives its id. */
    static String throughOgcApi(Served server, String reference) throws Exception {
        String request = """
                {"inputs": {"observations": %s, "reference": "%s"}, "response": "document",
                 "outputs": {"summary": {}, "displacements": {"format": {"mediaType": "text/csv"}, "transmissionMode": "reference"}}}
                """.formatted(Served.JSON.writeValueAsString(LINES), reference);
        String job = Served.JSON
                .readTree(server.send("POST", "/ogcapi/processes/stillpoint:Displacements/execution", request)
                        .body())
                .path("jobID")
                .asText();
        server.ended(job);
        return job;
    }

    static String wpsRequest() {
        return """
                <Execute xmlns="http://www.opengis.net/wps/1.0.0" xmlns:ows="http://www.opengis.net/ows/1.1" service="WPS" version="1.0.0">
                <ows:Identifier>stillpoint:Displacements</ows:Identifier>
                <DataInputs><Input><ows:Identifier>observations</ows:Identifier><Data><ComplexData>%s</ComplexData></Data></Input></DataInputs>
                <ResponseForm><ResponseDocument storeExecuteResponse="true" lineage="true">
                <Output asReference="true"><ows:Identifier>displacements</ows:Identifier></Output>
                </ResponseDocument></ResponseForm></Execute>
                """.formatted(LINES);
    }
}
