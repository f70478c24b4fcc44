package org.stillpoint.server.guards;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.stillpoint.server.guards.Jobs.EXECUTION;
import static org.stillpoint.server.guards.Jobs.LINES;
import static org.stillpoint.server.guards.Jobs.run;
import static org.stillpoint.server.guards.Jobs.told;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.security.MessageDigest;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.stillpoint.server.Client;
import org.stillpoint.server.catalogue.Media;

/** With the default limits in a small heap, a request is served or refused by name, whatever its shape. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RequestLimitsTest {
    private static final String SUMMARY = Client.raw("summary", "application/json");
    private static final String MEMORY = "a tenth of the server's memory";

    private static MockHost host;
    private static Client client;

    @BeforeAll
    static void start() throws IOException {
        host = new MockHost();
        client = new Client(settings -> {
            settings.echoProcess = true;
            settings.allowedHosts.add(host.authority());
        });
    }

    @AfterEach
    void stillWorks() throws Exception {
        assertThat(run(client, LINES)).startsWith("200").contains("Adjusted 3 points");
    }

    @AfterAll
    static void stop() {
        client.close();
        host.close();
    }

    private static String post(String path, String body) throws Exception {
        return told(client.send("POST", path, body));
    }

    private static String execute(String inputs, String form) {
        return Client.execute(inputs, form).replace("Displacements", "Adjust");
    }

    private static String wps(String inputs) throws Exception {
        return post("/wps", execute(inputs, SUMMARY));
    }

    private static String complex(String content) {
        return Client.input("observations", "<ComplexData>" + content + "</ComplexData>");
    }

    private static String many(int count, IntFunction<String> piece) {
        return IntStream.range(0, count).mapToObj(piece).collect(Collectors.joining());
    }

    private static void refused(String answer, int status, String limit) {
        assertThat(answer).startsWith(status + " ").contains(limit, "the limit").hasSizeLessThan(2000);
    }

    @Test
    void manySmallJsonValuesOnEveryRoute() throws Exception {
        String values = "[" + "{},".repeat(1_500_000) + "{}]";
        refused(post(EXECUTION, "{\"inputs\":{\"observations\":" + values + "}}"), 413, "100000 values");
        refused(post(EXECUTION, "{\"inputs\":{},\"outputs\":" + values + "}"), 413, "100000 values");
        refused(post("/readings", "{\"files\":" + values + "}"), 413, "100000 values");
        refused(post("/ogcapi/processes/echo/execution", "{\"inputs\":{\"array\":" + values + "}}"), 413, "100000");
    }

    @Test
    void aLayerInJsonIsNoTreeWhetherBareOrWrapped() throws Exception {
        String layer = "{\"type\":\"FeatureCollection\",\"notes\":[" + "{},".repeat(120_000) + "{}],\"features\":["
                + "{\"type\":\"Feature\",\"properties\":{\"from\":\"A\",\"to\":\"B\",\"dh\":1.5}}]}";
        for (String given : List.of(layer, "[" + layer + "]", "{\"value\":" + layer + ",\"filename\":\"a.json\"}")) {
            assertThat(post(EXECUTION, "{\"inputs\":{\"observations\":" + given + "},\"outputs\":{\"summary\":{}}}"))
                    .startsWith("200")
                    .contains("Adjusted 2 points");
        }
        refused(
                post(
                        EXECUTION,
                        "{\"inputs\":{\"points\":{\"value\":{" + many(300_000, k -> "\"" + k + "\":0,") + "\"\":0}}}}"),
                413,
                "10000 members");
    }

    @Test
    void manySmallXmlNodes() throws Exception {
        refused(wps("<a/>".repeat(1_200_000)), 413, "100000 values");
        refused(wps(("<a" + many(500, k -> " a" + k + "=''") + "/>").repeat(1000)), 413, "100000 values");
        refused(wps(complex("<a>" + many(200_000, k -> "<a" + k + "/>") + "</a>")), 413, "20000 different");
        refused(wps(many(200_000, k -> "<?a" + k + "?>")), 413, "20000 different");
        String declaring = "<a" + many(501, k -> " xmlns:p" + k + "='u'") + "/>";
        refused(wps(declaring), 413, "500 namespaces");
        refused(wps(complex(declaring)), 413, "500 namespaces");
    }

    @Test
    void aLayerInXmlIsNoTreeAndRepeatsNoNamespace() throws Exception {
        assertThat(wps(complex("<gml:FeatureCollection xmlns:gml='http://www.opengis.net/gml' xmlns:n='"
                        + "n".repeat(30_000) + "'>" + "<n:a/>".repeat(120_000)
                        + "<gml:featureMember><n:line><n:from>A</n:from><n:to>B</n:to><n:dh>1</n:dh></n:line>"
                        + "</gml:featureMember></gml:FeatureCollection>")))
                .startsWith("200")
                .contains("Adjusted 2 points");
    }

    @Test
    void whatGrowsWhenItIsWrittenAgain() throws Exception {
        String repeated = execute(complex("<a/>").repeat(5000), SUMMARY)
                .replace("<DataInputs>", "<DataInputs xmlns:n='" + "n".repeat(30_000) + "'>");
        refused(post("/wps", repeated), 413, "repeated namespaces");
        refused(wps(complex("<a xmlns:b='u'>" + "<b:1/>".repeat(500_000) + "</a>")), 413, "escapes");
        String letters = "a".repeat(3_000_000);
        refused(run(client, Map.of("note", letters)), 413, "copied texts");
        refused(post("/wps", execute(complex(letters), "<ResponseDocument lineage='true'/>")), 413, "copied texts");
        String ampersands = "<![CDATA[" + "&".repeat(1_000_000) + "]]>";
        refused(wps(complex("<a>" + ampersands + "</a>")), 413, "escapes");
        refused(wps(complex("<a>" + ("<b c='" + "\"".repeat(1000) + "'/>").repeat(2000) + "</a>")), 413, "escapes");
        refused(post("/wps", execute(complex(ampersands), "<ResponseDocument lineage='true'/>")), 413, "escapes");
    }

    @Test
    void moreInputThanTheHeapCouldParse() throws Exception {
        for (String path : List.of("/wps", EXECUTION, "/readings", "/uploads?name=a.csv")) {
            assertThat(client.raw("POST " + path + " HTTP/1.1\r\nHost: localhost\r\nContent-Length: 40000000\r\n\r\n"))
                    .contains(" 413 ", MEMORY);
        }
        refused(run(client, host.link("/endless")), 400, MEMORY);
        String upload = Jobs.JSON
                .readTree(client.send("POST", "/uploads?name=a.csv", LINES + "\n".repeat(1_000_000))
                        .body())
                .get("href")
                .asText();
        refused(run(client, Collections.nCopies(200, Map.of("href", upload))), 413, MEMORY);
    }

    @Test
    void aClientThatSendsAllBeforeItReadsGetsTheRefusal() throws Exception {
        try (Socket socket =
                new Socket("127.0.0.1", URI.create(client.server.address()).getPort())) {
            socket.getOutputStream()
                    .write("POST /wps HTTP/1.1\r\nHost: localhost\r\nContent-Length: 60000000\r\n\r\n".getBytes(UTF_8));
            for (int k = 0; k < 600; k++) {
                socket.getOutputStream().write(new byte[100_000]);
            }
            assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
                    .isEqualTo("HTTP/1.1 413");
        }
    }

    @Test
    void aJsonLayerKeepsItsNumbersAndLettersAsWritten() throws Exception {
        String layer = "{\"type\":\"FeatureCollection\",\"features\":[{\"type\":\"Feature\","
                + "\"properties\":{\"from\":\"Łuk\",\"to\":\"\uD835\uDD38\",\"dh\":1e6}}]}";
        String checksum =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(layer.getBytes(UTF_8)));
        assertThat(post(EXECUTION, "{\"inputs\":{\"observations\":" + layer + "},\"outputs\":{\"summary\":{}}}"))
                .contains("sha256:" + checksum);
    }

    @Test
    void aBodyThatWaitedOnDiskArrivesWhole() throws Exception {
        String text = many(100_000, k -> k + "é");
        byte[] echoed = client.send(
                        "POST",
                        "/ogcapi/processes/echo/execution",
                        "{\"inputs\":{\"text\":\"" + text + "\"},\"outputs\":{\"text\":{}}}")
                .body();
        assertThat(echoed).isEqualTo(text.getBytes(UTF_8));
    }

    @Test
    void manyAtOnceLeaveASmallJobAlone() throws Exception {
        String body = "{\"inputs\":{\"observations\":[" + "{},".repeat(100_000) + "{}]}}";
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            Callable<String> large = () -> post(EXECUTION, body);
            List<Future<String>> answers =
                    IntStream.range(0, 24).mapToObj(k -> threads.submit(large)).toList();
            stillWorks();
            for (Future<String> answer : answers) {
                assertThat(answer.get()).matches("(?s)413 .*100000 values.*|503 .*as much input.*");
            }
        } finally {
            threads.shutdown();
        }
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aMediaTypeIsSearchedOnce() {
        assertThat(Media.binary("ZIP".repeat(1_000_000) + "\n")).isTrue();
        assertThat(Media.binary("zi".repeat(1_000_000) + "\n")).isFalse();
    }

    @Test
    void namesAndTypesHaveALength() throws Exception {
        String text = "zip".repeat(80_000);
        for (String member : List.of("mediaType", "encoding", "filename", text.substring(0, 2000))) {
            refused(run(client, Map.of("value", LINES, member, text + "\n")), 400, "1000 characters");
        }
        refused(run(client, Map.of("href", text)), 400, "65536 characters");
        refused(post(EXECUTION, "{\"inputs\":{\"reference\":\"" + text + "\"}}"), 400, "200000 characters");
        refused(post("/readings", "{\"files\":[{}],\"options\":{\"crs\":\"" + text + "\"}}"), 400, "200000");
        refused(wps(Client.literal("reference", text)), 400, "200000 characters");
        refused(wps(Client.literal(text, "A")), 400, "1000 characters");
        assertThat(post("/wps", "<a></" + text + ">"))
                .contains("not well-formed")
                .hasSizeLessThan(2000);
        String lines = Client.layer("observations", LINES);
        refused(wps(lines.replace("<ComplexData", "<ComplexData mimeType='" + text + "'")), 400, "1000 characters");
        refused(post("/wps", execute(lines, Client.raw("summary", text))), 400, "1000 characters");
        refused(
                post(EXECUTION, Jobs.request(LINES).replace("{}", "{\"format\":{\"mediaType\":\"" + text + "\"}}")),
                400,
                "1000 characters");
        refused(told(client.send("GET", "/ogcapi", null, "Accept", text.substring(0, 2001))), 431, "Accept");
    }

    @Test
    void listsHaveALength() throws Exception {
        String lines = Client.layer("observations", LINES);
        refused(wps(lines.repeat(10_001)), 400, "maxOccurs");
        refused(post("/wps/short", execute(lines.repeat(2), SUMMARY)), 400, "maxOccurs");
        String outputs = "<Output><ows:Identifier>summary</ows:Identifier></Output>".repeat(201);
        refused(
                post("/wps", execute(lines, "<ResponseDocument>" + outputs + "</ResponseDocument>")),
                400,
                "200 outputs");
        refused(
                wps("<Input><ows:Identifier>observations</ows:Identifier><Reference>"
                        + "<Header key='Accept' value='a'/>".repeat(21) + "</Reference></Input>"),
                400,
                "20 headers");
        refused(
                told(client.get("/wps?service=WPS&request=Execute&identifier=adjust&DataInputs=" + "a;".repeat(5001))),
                400,
                "5000 items");
    }
}
