package org.stillpoint.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import javax.xml.XMLConstants;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.xml.Element;
import org.stillpoint.geo.format.xml.Xml;
import org.stillpoint.server.job.Settings;
import org.w3c.dom.bootstrap.DOMImplementationRegistry;
import org.w3c.dom.ls.DOMImplementationLS;
import org.w3c.dom.ls.LSInput;
import org.xml.sax.SAXException;

/** Starts a server on a free loopback port and talks to it. Every WPS answer is held to the schemas. */
public final class Client implements AutoCloseable {
    public static final Path ROOT = Path.of(System.getProperty("stillpoint.root", ".."));
    public static final Path SLAB = ROOT.resolve("sample-shapefiles/papers/slab");
    private static final Schema WPS = schema();

    public final List<String> log = Collections.synchronizedList(new ArrayList<>());
    public final WebServer server;
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public Client(Consumer<Settings> setUp) throws IOException {
        Settings settings = new Settings();
        settings.port = 0;
        setUp.accept(settings);
        server = new WebServer(settings, log::add);
    }

    private static Schema schema() {
        try {
            DOMImplementationLS dom = (DOMImplementationLS)
                    DOMImplementationRegistry.newInstance().getDOMImplementation("LS");
            SchemaFactory factory = SchemaFactory.newInstance(XMLConstants.W3C_XML_SCHEMA_NS_URI);
            factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "jar,file");
            factory.setResourceResolver((type, namespace, publicId, address, base) -> {
                if (address == null || !address.startsWith("http")) {
                    return null;
                }
                LSInput input = dom.createLSInput();
                input.setSystemId(Client.class
                        .getResource(address.replace("http://schemas.opengis.net", "/ogc")
                                .replace("http://www.w3.org", "/w3c"))
                        .toString());
                return input;
            });
            return factory.newSchema(Client.class.getResource("/ogc/wps/1.0.0/wpsAll.xsd"));
        } catch (ReflectiveOperationException | SAXException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Sends a request to a path of the server, or to an address that it gave. A null body is none. */
    public HttpResponse<byte[]> send(String method, String path, String body, String... headers) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create(path.startsWith("/") ? server.address() + path : path))
                .method(
                        method,
                        body == null ? HttpRequest.BodyPublishers.noBody() : HttpRequest.BodyPublishers.ofString(body));
        return http.send(
                (headers.length == 0 ? request : request.headers(headers)).build(),
                HttpResponse.BodyHandlers.ofByteArray());
    }

    /** Sends a request just as it is written, and gives the whole response. */
    public String raw(String request) throws IOException {
        try (Socket socket =
                new Socket("127.0.0.1", URI.create(server.address()).getPort())) {
            socket.getOutputStream()
                    .write(request.replaceFirst("\r\n", "\r\nConnection: close\r\n")
                            .getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    public HttpResponse<byte[]> get(String path) throws Exception {
        return send("GET", path, null);
    }

    public HttpResponse<byte[]> post(String xml) throws Exception {
        return send("POST", "/wps", xml);
    }

    public static String text(HttpResponse<byte[]> response) {
        return new String(response.body(), StandardCharsets.UTF_8);
    }

    public static Element valid(HttpResponse<byte[]> response) throws Exception {
        WPS.newValidator().validate(new StreamSource(new ByteArrayInputStream(response.body())));
        return Xml.read("The response", text(response), Limits.LOCAL, Xml::element);
    }

    public static List<Element> all(Element root, String name) {
        return root.descendants().filter(element -> element.name().equals(name)).toList();
    }

    /** Polls an asynchronous job until it has ended. */
    public Element finished(HttpResponse<byte[]> accepted) throws Exception {
        Element status = valid(accepted);
        while (all(status, "ProcessSucceeded").isEmpty()
                && all(status, "ProcessFailed").isEmpty()) {
            Thread.sleep(20);
            status = valid(get(status.attribute("statusLocation")));
        }
        return status;
    }

    public static String input(String name, String data) {
        return "<Input><ows:Identifier>" + name + "</ows:Identifier><Data>" + data + "</Data></Input>";
    }

    public static String literal(String name, String value) {
        return input(name, "<LiteralData>" + Xml.escaped(value) + "</LiteralData>");
    }

    public static String layer(String name, String text) {
        return input(name, "<ComplexData>" + Xml.escaped(text) + "</ComplexData>");
    }

    public static String slab() throws IOException {
        return layer("points", Files.readString(SLAB.resolve("points.csv")))
                + layer("observations", Files.readString(SLAB.resolve("observations.csv")));
    }

    public static String raw(String output, String type) {
        return "<RawDataOutput mimeType='" + type + "'><ows:Identifier>" + output + "</ows:Identifier></RawDataOutput>";
    }

    public static String execute(String inputs, String form) {
        return "<Execute xmlns='http://www.opengis.net/wps/1.0.0' xmlns:ows='http://www.opengis.net/ows/1.1' xmlns:xlink='http://www.w3.org/1999/xlink'"
                + " service='WPS' version='1.0.0'><ows:Identifier>stillpoint:Displacements</ows:Identifier><DataInputs>"
                + inputs
                + "</DataInputs><ResponseForm>" + form + "</ResponseForm></Execute>";
    }

    @Override
    public void close() {
        server.close();
    }
}
