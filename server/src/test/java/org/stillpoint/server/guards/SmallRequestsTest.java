package org.stillpoint.server.guards;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.stillpoint.server.guards.Jobs.LINES;
import static org.stillpoint.server.guards.Jobs.run;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stillpoint.server.Client;

/** With the default limits, a small request that stands for more than the heap holds is run or refused by name. */
@Timeout(120)
class SmallRequestsTest {
    private static final String HEAP = "-Xmx";
    private static final String GAMA =
            "<gama-local><network><points-observations>" + "<point id='A' z='1' fix='z'/><point id='B' adj='z'/>";
    private static final String GML = "<FeatureCollection xmlns:g='http://www.opengis.net/gml'><g:member><f>";
    private static Client client;

    /** A file that is too large to be held: a start, so many pieces and an end. */
    private record Part(String name, String head, int count, IntFunction<String> piece, String tail) {
        Part(String name, String head, int count, String piece, String tail) {
            this(name, head, count, k -> piece, tail);
        }

        Part(String name, String text) {
            this(name, text, 0, "", "");
        }

        @Override
        public String toString() {
            return name;
        }
    }

    @BeforeAll
    static void start() throws IOException {
        client = new Client(settings -> {});
    }

    @AfterAll
    static void stillWorks() throws Exception {
        assertThat(run(client, LINES)).startsWith("200");
        client.close();
    }

    private static byte[] zip(List<Part> parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Part part : parts) {
                zip.putNextEntry(new ZipEntry(part.name));
                StringBuilder text = new StringBuilder(part.head);
                for (int k = 0; k < part.count; k++) {
                    if (text.append(part.piece.apply(k)).length() > 50_000) {
                        zip.write(text.toString().getBytes(UTF_8));
                        text.setLength(0);
                    }
                }
                zip.write(text.append(part.tail).toString().getBytes(UTF_8));
            }
        }
        assertThat(bytes.size()).isLessThan(1_000_000);
        return bytes.toByteArray();
    }

    private static String joined(int count, IntFunction<String> piece) {
        return IntStream.range(0, count).mapToObj(piece).collect(Collectors.joining());
    }

    private static void assertRefused(Object file, String limit) throws Exception {
        assertThat(run(client, file)).startsWith("400").contains(limit);
    }

    static Stream<Part> swelling() {
        String wide = joined(1990, k -> ",c" + k);
        return Stream.of(
                new Part("spaces.csv", "", 100_000, " ".repeat(1000), ""),
                new Part("rows.csv", "from,to,dh\n", 1_000_000, "A,B,1\n", ""),
                new Part("blank.csv", "from,to,dh\n", 6_000_000, "\n,", ""),
                new Part("padded.txt", "from to dh" + wide.replace(',', ' ') + "\n", 100_000, "A\n", ""),
                new Part(
                        "epochs.csv",
                        "id" + joined(100, k -> "," + (1900 + k)),
                        9000,
                        k -> "\nP" + k + ",101.25".repeat(100),
                        ""),
                new Part("tree.geojson", "{\"features\":[{\"a\":[", 2_000_000, "{},", "{}]}]}"),
                new Part("fields.geojson", "{\"features\":[{\"a\":{", 350_000, k -> "\"" + k + "\":{},", "\"\":1}}]}"),
                new Part("tree.gml", GML, 1_500_000, "<a/>", "</f></g:member></FeatureCollection>"),
                new Part(
                        "line.gml",
                        GML + "<p><g:LineString><g:posList>",
                        3_000_000,
                        "1 ",
                        "</g:posList></g:LineString></p></f></g:member></FeatureCollection>"),
                new Part("tree.jxl", "<JOBFile>", 1_500_000, "<a/>", "</JOBFile>"),
                new Part("sets.gkf", GAMA, 1_000_000, "<obs/>", "</points-observations></network></gama-local>"),
                new Part(
                        "band.gkf",
                        GAMA,
                        40,
                        "<height-differences>" + "<dh from='A' to='B' val='1'/>".repeat(900)
                                + "<cov-mat dim='900' band='1'>" + "4 1 ".repeat(899)
                                + "4</cov-mat></height-differences>",
                        "</points-observations></network></gama-local>"),
                new Part(
                        "matrix.snx",
                        "%=SNX\n+SOLUTION/ESTIMATE\n",
                        4500,
                        k -> String.format(
                                Locale.ROOT,
                                "%6d STA%c   %04d  A    1 24:001:00000 m 2 3678000 0.001\n",
                                k + 1,
                                'X' + k % 3,
                                k / 3),
                        "-SOLUTION/ESTIMATE\n+SOLUTION/MATRIX_ESTIMATE L COVA\n 1 1 1e-6\n-SOLUTION/MATRIX_ESTIMATE\n"),
                new Part("lines.snx", "%=SNX\n", 3_000_000, "*\n", ""),
                new Part("lines.msr", "!#=DNA 3.01 MSR\n", 3_000_000, "*\n", ""),
                new Part("fields.raw", "[General]\n[GPS]\n", 1500, "Vector=" + "1:".repeat(2000) + "\n", ""),
                new Part("lines.rw5", "MO,AD0,UN1\n", 2_000_000, "--\n", ""),
                new Part("lines.sdr", "00NMSDR33 V04-04.02 111111\n", 1_000_000, "13NM\n", ""),
                new Part("lines.gsi", "110001+0000000A 21.322+00000000\n", 6_000_000, "\n", ""));
    }

    @ParameterizedTest
    @MethodSource("swelling")
    void aFileThatSwellsIsRefused(Part file) throws Exception {
        assertRefused(zip(List.of(file)), HEAP);
    }

    @Test
    void emptyCellsOfFeaturesTakeNoRoom() throws Exception {
        String last = "{\"properties\":{" + joined(1990, k -> "\"c" + k + "\":1,") + "\"z\":1}}";
        assertThat(run(client, "{\"features\":[" + "{},".repeat(100_000) + last + "]}"))
                .startsWith("400")
                .doesNotContain(HEAP);
    }

    @Test
    void unusedMembersAreNotUnpacked() throws Exception {
        List<Part> parts = new ArrayList<>(List.of(new Part("lines.csv", LINES)));
        IntStream.range(0, 100).forEach(k -> parts.add(new Part(k + ".bin", "", 1000, "x".repeat(1000), "")));
        assertThat(run(client, zip(parts))).startsWith("200").contains("were not read: 0.bin");
    }

    @Test
    void archivesShareTheHeap() throws Exception {
        byte[] one = zip(List.of(new Part("lines.csv", LINES, 2000, "\n# " + "x".repeat(1000), "")));
        assertThat(run(client, one)).startsWith("200");
        assertRefused(Collections.nCopies(80, Map.of("value", one, "encoding", "base64")), HEAP);
    }

    private static byte[] workbook(Part strings, int rows, String row) throws IOException {
        String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        return zip(List.of(
                new Part(
                        "[Content_Types].xml",
                        "<Types><Override PartName='/xl/s.xml' ContentType='" + type
                                + "sharedStrings+xml'/><Override PartName='/xl/styles.xml' ContentType='" + type
                                + "styles+xml'/></Types>"),
                new Part("xl/styles.xml", "<styleSheet/>"),
                new Part(
                        "xl/workbook.xml",
                        "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
                                + "<sheets><sheet name='a' sheetId='1' r:id='r1'/></sheets></workbook>"),
                new Part(
                        "xl/_rels/workbook.xml.rels",
                        "<Relationships><Relationship Id='r1' Target='a.xml'/></Relationships>"),
                strings,
                new Part(
                        "xl/a.xml",
                        "<worksheet><sheetData><row><c t='str'><v>id</v></c></row><row>",
                        rows,
                        row,
                        "</row></sheetData></worksheet>")));
    }

    @Test
    void aWorkbookPaysForItsStringsRowsAndFormulas() throws Exception {
        Part one = new Part("xl/s.xml", "<sst><si><t>", 32_000, "x", "</t></si></sst>");
        assertRefused(workbook(one, 10_000, "<c t='s'><v>0</v></c></row><row>"), HEAP);
        assertRefused(workbook(one, 2_000_000, "<c/>"), HEAP);
        assertRefused(workbook(new Part("xl/s.xml", "<sst>", 2_000_000, "<si><t>a</t></si>", "</sst>"), 1, ""), HEAP);
        assertRefused(
                workbook(
                        one,
                        1,
                        "<c><f t='shared' si='0' ref='A1:Z9'>" + "1".repeat(30_000) + "</f></c>"
                                + "<c><f t='shared' si='0'/></c>".repeat(10_000)),
                HEAP);
        assertRefused(workbook(one, 1, "<c><v>" + "1".repeat(900_000) + "</v></c>"), "damaged");
    }

    @Test
    void repeatedRowsOfOpenDocumentArePaidFor() throws Exception {
        assertRefused(
                ("<?xml version='1.0'?><office:document xmlns:office='o'><!--" + " ".repeat(900_000)
                                + "--><table name='a'><table-row number-rows-repeated='17000000'><table-cell><p>1</p></table-cell>"
                                + "</table-row></table></office:document>")
                        .getBytes(UTF_8),
                HEAP);
    }

    @Test
    void aShapeThatTheIndexRepeatsIsPaidForEachTime() throws Exception {
        int vertices = 20_000;
        ByteBuffer shp =
                ByteBuffer.allocate(156 + 16 * vertices).putInt(0, 9994).putInt(104, 24 + 8 * vertices);
        shp.order(ByteOrder.LITTLE_ENDIAN).putInt(108, 3).putInt(144, 1).putInt(148, vertices);
        ByteBuffer shx = ByteBuffer.allocate(100 + 8 * 10_000);
        IntStream.range(0, 10_000).forEach(k -> shx.putInt(100 + 8 * k, 50));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("a.shp"));
            zip.write(shp.array());
            zip.putNextEntry(new ZipEntry("a.shx"));
            zip.write(shx.array());
            zip.putNextEntry(new ZipEntry("a.dbf"));
        }
        assertRefused(bytes.toByteArray(), HEAP);
    }

    @Test
    void aDefaultValueInAGeoPackageIsPaidForInEachRow(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("a.gpkg");
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + file);
                Statement sql = database.createStatement()) {
            sql.executeUpdate("CREATE TABLE gpkg_contents (table_name, data_type, description);"
                    + " INSERT INTO gpkg_contents VALUES ('a', 'attributes', '');"
                    + " CREATE TABLE a AS WITH RECURSIVE n(id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM n LIMIT 9000)"
                    + " SELECT id FROM n; ALTER TABLE a ADD remark TEXT DEFAULT '" + "x".repeat(100_000) + "'");
        }
        assertRefused(Files.readAllBytes(file), HEAP);
    }

    @Test
    void aLongNamespaceInComplexDataIsNotRepeated() throws Exception {
        String data = "<ComplexData><a xmlns='' xmlns:n='" + "n".repeat(30_000) + "'>" + "<n:b/>".repeat(10_000)
                + "</a></ComplexData>";
        assertThat(Jobs.told(
                        client.post("<Execute service='WPS' version='1.0.0' xmlns='http://www.opengis.net/wps/1.0.0'"
                                + " xmlns:ows='http://www.opengis.net/ows/1.1'><ows:Identifier>stillpoint:Adjust</ows:Identifier><DataInputs>"
                                + Client.input("observations", data) + "</DataInputs></Execute>")))
                .contains("no GML feature collection");
    }
}
