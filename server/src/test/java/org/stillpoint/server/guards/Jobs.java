package org.stillpoint.server.guards;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.Map;
import org.stillpoint.server.Client;

/** Requests of OGC API Processes, for the tests of the guards. */
final class Jobs {
    static final ObjectMapper JSON = new ObjectMapper();
    static final String LINES = "from,to,dh\nA,B,1\nB,C,2";
    static final String EXECUTION = "/ogcapi/processes/adjust/execution";

    private Jobs() {}

    static String request(Object observations) throws IOException {
        Object value =
                observations instanceof byte[] bytes ? Map.of("value", bytes, "encoding", "base64") : observations;
        return JSON.writeValueAsString(
                Map.of("inputs", Map.of("observations", value), "outputs", Map.of("summary", Map.of())));
    }

    /** The status, a space and the body. */
    static String told(HttpResponse<byte[]> response) {
        return response.statusCode() + " " + Client.text(response);
    }

    static String run(Client client, Object observations) throws Exception {
        return told(client.send("POST", EXECUTION, request(observations)));
    }

    static HttpResponse<byte[]> offer(Client client, Object observations) throws Exception {
        return client.send("POST", EXECUTION, request(observations), "Prefer", "respond-async");
    }

    /** The path of an accepted job. */
    static String submit(Client client, Object observations) throws Exception {
        return "/ogcapi/jobs/"
                + JSON.readTree(offer(client, observations).body()).get("jobID").asText();
    }

    /** Polls until the job's status, or the error in its place, holds the text. */
    static String until(Client client, String job, String text) throws Exception {
        String status = told(client.get(job));
        while (!status.contains(text)) {
            Thread.sleep(10);
            status = told(client.get(job));
        }
        return status;
    }
}
