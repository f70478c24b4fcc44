package org.stillpoint.server.wps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringReader;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URLEncoder;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stillpoint.geo.format.xml.Element;
import org.stillpoint.geo.format.xml.Xml;
import org.stillpoint.server.Client;
import org.xml.sax.InputSource;

/** References with a method, headers and a body, against two mock hosts of which one is allowed. */
class PostedReferencesTest {
    private static final String QUERY = "<GetFeature who='a@b;c'>Łąka &amp; 5%</GetFeature>";
    private static final String SANK = "\nB,-10,";
    private static final List<Seen> SEEN = new CopyOnWriteArrayList<>();
    private static HttpServer allowed;
    private static HttpServer other;
    private static Client client;

    private record Seen(String request, Headers headers, String body) {}

    @BeforeAll
    static void start() throws IOException {
        allowed = host();
        other = host();
        client = new Client(
                settings -> settings.allowedHosts.add(address(allowed).substring("http://".length())));
    }

    /** Gives a query at /query, redirects at /STATUS?TARGET, and else gives levelling lines. */
    private static HttpServer host() throws IOException {
        HttpServer host = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        host.createContext("/", exchange -> {
            String path = exchange.getRequestURI().getPath();
            SEEN.add(new Seen(
                    exchange.getRequestMethod() + " " + path,
                    exchange.getRequestHeaders(),
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
            boolean moved = path.startsWith("/3");
            if (moved) {
                exchange.getResponseHeaders()
                        .add("Location", exchange.getRequestURI().getQuery());
            }
            exchange.sendResponseHeaders(moved ? Integer.parseInt(path.substring(1)) : 200, 0);
            try (OutputStream out = exchange.getResponseBody()) {
                out.write((path.equals("/query") ? QUERY : "from,to,epoch,dh\nA,B,1,1\nA,B,2,0.99").getBytes(UTF_8));
            }
        });
        host.start();
        return host;
    }

    private static String address(HttpServer host) {
        return "http://127.0.0.1:" + host.getAddress().getPort();
    }

    @BeforeEach
    void forget() {
        SEEN.clear();
    }

    @AfterAll
    static void stop() {
        client.close();
        allowed.stop(0);
        other.stop(0);
    }

    private static String input(String href, String method, String content) {
        return Client.literal("reference", "A")
                + "<Input xmlns:site='urn:site'><ows:Identifier>observations</ows:Identifier><Reference xlink:href='"
                + href + "'"
                + (method == null ? "" : " method='" + method + "'") + ">" + content + "</Reference></Input>";
    }

    private static String byXml(String path, String method, String content) throws Exception {
        return Client.text(client.post(Client.execute(
                input(address(allowed) + path, method, content), Client.raw("displacements", "text/csv"))));
    }

    private static String byQuery(String inputs) throws Exception {
        return Client.text(client.get("/wps?service=WPS&request=Execute&identifier=displacements"
                + "&RawDataOutput=displacements@mimeType=text/csv&DataInputs=" + inputs));
    }

    private static String escaped(String text) {
        return URLEncoder.encode(text, UTF_8);
    }

    @Test
    void queryInXmlKeepsItsPrefixesAndThoseThatItInherits() throws Exception {
        assertThat(byXml(
                        "/wfs",
                        "POST",
                        "<Body>\n<wfs:GetFeature xmlns:wfs='urn:wfs'><wfs:Query typeName='site:lines' xlink:title='t'>"
                                + "a<f xmlns='urn:f'>Ł&lt;</f><![CDATA[&]]></wfs:Query></wfs:GetFeature>\n</Body>"))
                .contains(SANK);
        assertThat(SEEN).extracting(Seen::request).containsExactly("POST /wfs");
        assertThat(SEEN.get(0).headers.get("Content-Type")).containsExactly("text/xml");
        var query = (org.w3c.dom.Element) DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(SEEN.get(0).body)))
                .getElementsByTagNameNS("urn:wfs", "Query")
                .item(0);
        assertThat(query.getAttribute("typeName")).isEqualTo("site:lines");
        assertThat(query.lookupNamespaceURI("site")).isEqualTo("urn:site");
        assertThat(query.getAttributeNS("http://www.w3.org/1999/xlink", "title"))
                .isEqualTo("t");
        assertThat(query.getTextContent()).isEqualTo("aŁ<&");
        assertThat(query.getElementsByTagNameNS("urn:f", "f").getLength()).isOne();
    }

    @Test
    void eachReferenceSendsItsOwnBody() throws Exception {
        String second = input(address(allowed) + "/b", "POST", "<Body><second/></Body>");
        client.post(Client.execute(
                input(address(allowed) + "/a", "POST", "<Body><first/></Body>")
                        + second.substring(second.lastIndexOf("<Input")),
                Client.raw("displacements", "text/csv")));
        assertThat(SEEN)
                .extracting(seen -> seen.request + seen.body.split(" ")[0])
                .containsExactly("POST /a<first", "POST /b<second");
    }

    @Test
    void bodyComesAsTextOrByReferenceInBothForms() throws Exception {
        String link = "reference=A;observations=@xlink:href=" + address(allowed) + "/wfs@method=POST";
        for (String answer : List.of(
                byXml("/wfs", "POST", "<Body><![CDATA[" + QUERY + "]]></Body>"),
                byXml(
                        "/wfs",
                        null,
                        "<Body>" + Xml.escaped("<?xml version='1.0' encoding='ISO-8859-2'?>" + QUERY) + "</Body>"),
                byXml("/wfs", "POST", "<BodyReference xlink:href='" + address(allowed) + "/query'/>"),
                byQuery(link + "@Body=" + escaped(QUERY)),
                byQuery(escaped(link + "@body=" + escaped(QUERY))),
                byQuery(link + "@BodyReference=" + address(allowed) + "/query"))) {
            assertThat(answer).contains(SANK);
        }
        assertThat(SEEN.stream().filter(seen -> !seen.request.equals("GET /query")))
                .hasSize(6)
                .allMatch(seen -> seen.request.equals("POST /wfs") && seen.body.equals(QUERY));
    }

    @ParameterizedTest
    @CsvSource({
        "{}, application/json",
        "a=1, application/x-www-form-urlencoded",
        "'', application/x-www-form-urlencoded"
    })
    void typeFollowsTheBody(String body, String type) throws Exception {
        assertThat(byXml("/wfs", "POST", "<Body>" + body + "</Body>")).contains(SANK);
        assertThat(SEEN.get(0).request + SEEN.get(0).body).isEqualTo("POST /wfs" + body);
        assertThat(SEEN.get(0).headers.get("Content-Type")).containsExactly(type);
    }

    @Test
    void harmlessHeadersArePassedOn() throws Exception {
        byXml(
                "/wfs",
                "POST",
                "<Header key='content-type' value='a/b'/><Header key='Accept' value='text/csv'/><Body>x</Body>");
        byQuery("observations=@href=" + address(allowed)
                + "/wfs@method=post@header=Content-Type:a/b@header=Accept=text/csv@body=x");
        assertThat(SEEN).hasSize(2).allSatisfy(seen -> {
            assertThat(seen.headers.get("Content-Type")).containsExactly("a/b");
            assertThat(seen.headers.get("Accept")).containsExactly("text/csv");
        });
    }

    @ParameterizedTest
    @CsvSource({"301, POST, x", "302, POST, x", "307, POST, x", "308, POST, x", "303, GET, ''"})
    void redirectRepeatsThePostUnlessItSaysSeeOther(int status, String method, String body) throws Exception {
        assertThat(byXml("/" + status + "?/wfs", "POST", "<Body>x</Body>")).contains(SANK);
        assertThat(SEEN.get(1).request + SEEN.get(1).body).isEqualTo(method + " /wfs" + body);
    }

    @Test
    void noPartOfAReferenceLeavesTheAllowedHosts() throws Exception {
        String outside = address(other) + "/outside";
        for (String answer : List.of(
                Client.text(client.post(Client.execute(input(outside, "POST", "<Body>x</Body>"), ""))),
                byXml("/307?" + outside, "POST", "<Body>x</Body>"),
                byXml("/wfs", "POST", "<BodyReference xlink:href='" + outside + "'/>"),
                byXml("/wfs", "POST", "<BodyReference xlink:href='" + address(allowed) + "/302?" + outside + "'/>"),
                byQuery("observations=@href=" + outside + "@method=POST@body=x"),
                byQuery("observations=@href=" + address(allowed) + "@method=POST@bodyreference=" + outside))) {
            assertThat(answer).contains("--allow-host");
        }
        assertThat(SEEN).extracting(Seen::request).containsExactly("POST /307", "GET /302");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            PUT  | <Body>x</Body>                              | Use GET or POST
            GET  | <Body>x</Body>                              | which GET can't send
            POST | <Header key='Host' value='a'/>              | 'Host', which is refused
            POST | <Header key='Authorization' value='a'/>     | 'Authorization', which is refused
            POST | <Header key='Accept' value='a&#10;B: c'/>   | not one line
            POST | <Body>x</Body><Body>y</Body>                | one Body or one BodyReference
            POST | <BodyReference/>                            | one Body or one BodyReference
            POST | <GetFeature/>                               | one Body or one BodyReference
            POST | <Body><a/><b/></Body>                       | must hold one element
            POST | <Body>a<b/></Body>                          | must hold one element
            """)
    void unclearReferenceIsRefusedBeforeAnythingIsFetched(String method, String content, String message)
            throws Exception {
        assertThat(byXml("/wfs", method, content)).contains(message, "locator=\"observations\"");
        assertThat(SEEN).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "@method=POST@method=GET, more than one method",
        "@body=x@bodyreference=y, both a Body and",
        "@method=GET@body=x, GET can't send"
    })
    void unclearQueryIsRefused(String attributes, String message) throws Exception {
        assertThat(byQuery("observations=@href=" + address(allowed) + attributes))
                .contains(message);
        assertThat(SEEN).isEmpty();
    }

    @Test
    void lineageRepeatsTheReference() throws Exception {
        Element done = Client.valid(client.post(Client.execute(
                input(
                        address(allowed),
                        "POST",
                        "<Header key='Accept' value='text/csv'/><Body>" + Xml.escaped(QUERY) + "</Body>"),
                "<ResponseDocument lineage='true'/>")));
        Element reference = Client.all(done, "Reference").get(0);
        assertThat(reference.attribute("method")).isEqualTo("POST");
        assertThat(reference.child("Header").orElseThrow().attribute("value")).isEqualTo("text/csv");
        assertThat(reference.child("Body").orElseThrow().text()).isEqualTo(QUERY);
    }

    /** Its buffer is small, or else the system would take a large body in its place. */
    private static ServerSocket deafHost() throws IOException {
        ServerSocket host = new ServerSocket();
        host.setReceiveBufferSize(4096);
        host.bind(new InetSocketAddress("127.0.0.1", 0));
        return host;
    }

    @Test
    @Timeout(25)
    void hostThatReadsNothingDoesNotKeepTheWorker() throws Exception {
        try (ServerSocket deaf = deafHost();
                Client hurried = new Client(settings -> {
                    settings.allowedHosts.add("127.0.0.1:" + deaf.getLocalPort());
                    settings.timeLimitSeconds = 0.5;
                })) {
            String body = "<Body>" + "x".repeat(12_000_000) + "</Body>";
            assertThat(Client.text(hurried.post(
                            Client.execute(input("http://127.0.0.1:" + deaf.getLocalPort(), "POST", body), ""))))
                    .containsAnyOf("--time-limit", "can't be fetched");
        }
    }
}
