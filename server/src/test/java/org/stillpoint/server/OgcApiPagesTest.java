package org.stillpoint.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a browser gets from the OGC API, and that programs don't get it. */
class OgcApiPagesTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String BROWSER = "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8";

    private static Client client;

    @BeforeAll
    static void start() throws IOException {
        client = new Client(settings -> {});
    }

    @AfterAll
    static void stop() {
        client.close();
    }

    private static HttpResponse<byte[]> browse(String path) throws Exception {
        return client.send("GET", path, null, "Accept", BROWSER);
    }

    private static String type(HttpResponse<byte[]> response) {
        return response.headers().firstValue("Content-Type").orElseThrow().split(";")[0];
    }

    /** Runs a job that is kept, whose moved point is named like markup, and gives its address. */
    private static String job(String response) throws Exception {
        String request = """
                {"inputs": {"observations": "from,to,epoch,dh\\nA,<b>7</b>,1,1\\nA,<b>7</b>,2,0.99", "reference": "A"},
                 "outputs": {"summary": {}, "report": {"transmissionMode": "reference"}}, "response": "%s"}""";
        HttpResponse<byte[]> answer = client.send(
                "POST", "/ogcapi/processes/displacements/execution", request.formatted(response), "Accept", BROWSER);
        assertThat(type(answer)).isNotEqualTo("text/html");
        return answer.headers().firstValue("Link").orElseThrow().split("[<>]")[1];
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''      | text/html                                            | text/html
            ''      | TEXT/HTML, */*;q=0.8                                 | text/html
            ''      | application/json;q=0.5, text/*                       | text/html
            ''      | */*                                                  | application/json
            ''      | text/html, application/json                          | application/json
            ''      | text/html;q=0.5, */*                                 | application/json
            ''      | text/html;q=0                                        | application/json
            ''      | application/xml                                      | application/json
            ''      | text/html, image/gif, image/jpeg, *; q=.2, */*; q=.2 | application/json
            ?f=json | text/html                                            | application/json
            ?f=html | application/json                                     | text/html
            /api    | text/html;q=0.9, application/vnd.oai.openapi+json;version=3.0 | application/vnd.oai.openapi+json
            """)
    void htmlComesOnlyWhereItIsPreferred(String path, String accept, String type) throws Exception {
        HttpResponse<byte[]> response = client.send("GET", "/ogcapi" + path, null, "Accept", accept);
        assertThat(type(response)).isEqualTo(type);
        assertThat(response.headers().allValues("Vary")).containsExactly("Accept");
    }

    @ParameterizedTest
    @CsvSource({
        "'', 200, rel=\"service-doc\"",
        "/api, 200, POST /processes/{processID}/execution",
        "/conformance, 200, /conf/oas30",
        "/processes?limit=2, 200, limit=2&amp;offset=2\" rel=\"next\"",
        "/processes/plate, 200, <th>alpha</th>",
        "/jobs?status=failed, 200, None.",
        "/jobs/none, 404, There is no such job"
    })
    void everyResourceHasAPage(String path, int status, String content) throws Exception {
        HttpResponse<byte[]> page = browse("/ogcapi" + path);
        assertThat(page.statusCode()).isEqualTo(status);
        assertThat(Client.text(page)).startsWith("<!DOCTYPE html>").contains(content);
        assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
                .startsWith("default-src 'none'");
    }

    @Test
    void eachLinkOfTheLandingPageGivesTheTypeThatItNames() throws Exception {
        JsonNode links = JSON.readTree(client.get("/ogcapi").body()).required("links");
        assertThat(links.findValuesAsText("rel")).contains("alternate", "service-desc", "service-doc");
        for (JsonNode link : links) {
            assertThat(link.path("type").asText())
                    .startsWith(type(client.get(link.path("href").asText())));
        }
    }

    @Test
    void usersTextStaysText() throws Exception {
        String job = job("document");
        for (String path : new String[] {job, "/ogcapi/jobs", "/ogcapi/processes/%3Cb%3E7"}) {
            assertThat(Client.text(browse(path))).contains("&lt;b&gt;7").doesNotContain("<b>");
        }
    }

    @Test
    void aResultsDocumentBecomesLinksButRawResultsStayRaw() throws Exception {
        assertThat(Client.text(browse(job("document") + "/results"))).contains("/summary.json\">", "/report.html\">");
        String raw = job("raw") + "/results";
        assertThat(type(browse(raw))).isEqualTo("multipart/related");
        assertThat(Client.text(browse(raw + "?f=html"))).contains("/summary.json\">");
    }
}
