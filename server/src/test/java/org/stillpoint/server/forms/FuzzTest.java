package org.stillpoint.server.forms;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.format.Archive;
import org.stillpoint.geo.format.Format;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.Source;
import org.stillpoint.server.Client;
import org.stillpoint.server.catalogue.Catalogue;
import org.stillpoint.server.catalogue.Order;

/** Damaged files yield a result or a clear error. The system property fuzz.runs asks for more of them. */
class FuzzTest {
    private static final int RUNS = Integer.getInteger("fuzz.runs", 300);
    private static final String SERIES = "series ";
    private static final List<String> OF_SEVERAL_EPOCHS = List.of("register", "list", "toa5", "runs", "ods");
    private static final List<String> PIECES = List.of(
            "",
            "-",
            "\"",
            ",",
            ";",
            "\n",
            " ",
            "\t",
            "1e308",
            "99999999999",
            "NaN",
            "0",
            "0.0",
            "<",
            "&",
            "|",
            "#####",
            "\0",
            "é",
            "\u007f\u007f\u007f\u007f",
            "[",
            "{",
            "null",
            "2024-02-30");

    private record Sample(String name, byte[] bytes, Map<String, byte[]> siblings) {
        static Sample of(String name, String text) {
            return new Sample(name, text.getBytes(UTF_8), Map.of());
        }

        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Sample> samples() throws IOException {
        String lines =
                "from,to,epoch,dh [mm],length (km)\nA,B,01.02.2024,1.5,0.2\nB,C,01.02.2024,-2,0.3\nC,A,01.02.2024,0.4,1\n";
        String script = "Z:A:100 B:A:1.5 I:S:1 F:1:1.0 F2:1:1.0 B2:A:1.5 Z:1:100.5 B:1:1.25 F:C:1.0 F2:C:1.0 B2:1:1.25";
        Path slab = Client.ROOT.resolve("sample-shapefiles/slab");
        Map<String, byte[]> parts = new TreeMap<>();
        for (String ending : List.of("dbf", "shx", "prj", "cpg")) {
            parts.put(ending, Files.readAllBytes(slab.resolve("observations." + ending)));
        }
        Path gpkg = Files.createTempFile("fuzz", ".gpkg");
        Format.GPKG.write(
                Upload.run("adjust", "id,x,y\nA,0,0\nB,1,1\nC,2,0", lines).layer("observations"), gpkg);
        byte[] stored = Files.readAllBytes(gpkg);
        Files.delete(gpkg);
        return Stream.of(
                Sample.of("csv", lines),
                Sample.of("aligned", lines.replace(",", "   ")),
                Sample.of("wide", "Survey\nod;do;2023-01-05;2024-01-05\nA;B;1,5;1,51\nB;C;-2;\n"),
                Sample.of(
                        "baselines",
                        String.join(
                                "\n",
                                Upload.paperText("gnss", "observations")
                                        .lines()
                                        .limit(5)
                                        .toList())),
                Sample.of("gsi16", LevelFilesTest.gsi("BFFB " + script)),
                Sample.of("gsi8", LevelFilesTest.gsi(8, '6', 1e-4, "BFFB " + script)),
                Sample.of("total station gsi", StationFilesTest.survey("gsi", 5, 8, 0)),
                Sample.of("total station jxl", StationFilesTest.survey("jxl", 5, 8, 0)),
                Sample.of("total station sdr", StationFilesTest.survey("sdr", 5, 8, 0)),
                Sample.of("total station rw5", StationFilesTest.survey("rw5", 5, 8, 0)),
                Sample.of(
                        "shots",
                        "from,to,set,hz_gon,zenith_gon,slope_m,inst_h_m,target_h_m\nS,A,1,0,99,20,1.5,0.1\nS,A,1,200.001,301,20.001,1.5,0.1\nS,B,1,100,101,30,1.5,0\nS,C,1,250,100,25,1.5,0\n"),
                Sample.of(
                        "shots in dms",
                        "from,to,hz_dms,zenith_dms,slope_m\nS,A,0.0000,89-30-10.5,20\nS,B,57°32'28.4\",90.15203,30\nS,C,200 10 05,91° 02′ 03″,25\n"),
                Sample.of("m5", LevelFilesTest.m5("Start-Line_BFFB_1 " + script + " Cont-Line_1 B:C:1! B:C:1 F:D:2")),
                Sample.of("rec500", LevelFilesTest.rec500("Start-Line_BFFB_1 " + script + " End-Line_1")),
                Sample.of(
                        "m5 network",
                        LevelFilesTest.m5("Start-Line_BF_1 B:A:1.5 I:7:1 F:1:1 B:1:1 I:7:0.5 I:S:1 F:A:1.5 End-Line_1"
                                + " Start-Line_BF_2 B:7:1 F:2:2? F:2:1 B:2:1 I:A:1.5 F:1:1 B:1:1 I:S:1")),
                Sample.of("legs", "from,to,dh,setups,level_legs\nA,A,0.001,2,0 20/1 60/3\nA,S,0.5,1,1 20/1\n"),
                Sample.of(
                        "gkf",
                        GamaFilesTest.network(
                                "",
                                "conf-pr='0.9' sigma-apr='1'",
                                GamaFilesTest.FIXED
                                        + GamaFilesTest.TWICE.replace(
                                                "</h", "<cov-mat dim='2' band='1'>4 1 2</cov-mat></h"))),
                Sample.of("gkf vectors", GamaFilesTest.network("axes-xy='sw'", "", GamaFilesTest.VECTOR)),
                Sample.of("gkf shots", GamaShotsTest.simulated("sw", true)),
                Sample.of(
                        "geojson",
                        "{\"features\":[{\"properties\":{\"from\":1,\"to\":\"B\",\"dh\":0.5},\"geometry\":{\"type\":\"MultiLineString\",\"coordinates\":[[[0,0],[10,20,3]]]}}]}"),
                Sample.of(
                        "gml",
                        "<c xmlns:g='http://www.opengis.net/gml'><member><l><s><g:LineString><g:posList srsDimension='2'>0 0 10 20</g:posList></g:LineString></s><from>A</from><to>B</to><dh>1.5</dh></l></member></c>"),
                Sample.of(
                        "register",
                        "Hall\nPoint;x;y;role;2023-03-01;;Cycle 2 (Mar-24);\n;;;;H [m];s [mm];H [m];s [mm]\nA;1;2;ref;10,1234;0;10,1231;0,3\nB;3;4;;9,5;0;-9999;n/a\nC;5;1;;9,6001;0;9,5941;6\n"),
                Sample.of(
                        "list",
                        "1 10.125 20.5 3.5 2013-06-04 08:35:13\n2 11.25 21.75 4.5 2013-06-04 08:35:19\n1 10.126 20.5 3.5 2013-06-04 09:00:00\n2 11.25 21.751 4.5 2013-06-04 09:00:07\n"),
                Sample.of(
                        "toa5",
                        "TOA5,Site,CR1000\nTIMESTAMP,RECORD,S1,S2,S1 temp\nTS,RN,mm,mm,degF\n,,Smp,Smp,Smp\n2024-03-01 06:00,0,40,41,68\n2024-03-01 07:00,1,40,NAN,69\n2024-03-01 08:00,2,40,47,70\n"),
                Sample.of(
                        "runs",
                        "from,to,epoch,forward,back\nA,B,Q1 2024,0.5,-0.5\nB,C,Q1 2024,0.2,-0.2\nA,B,15.IX.2024,0.5,-0.5\nB,C,15.IX.2024,0.21,-0.21\n"),
                Sample.of(
                        "ods",
                        "<?xml version='1.0'?><office:document xmlns:office='o'><table name='S'><table-row><table-cell><p>id</p></table-cell>"
                                + "<table-cell value-type='date' date-value='2023-03-01'/><table-cell value-type='date' date-value='2024-03-01'/></table-row>"
                                + "<table-row number-rows-repeated='1'><table-cell><p>A</p></table-cell><table-cell value='10.1234' number-columns-repeated='2'/></table-row></table></office:document>"),
                new Sample("xlsx", TableFormsTest.workbook(Map.of("Lines", lines)), Map.of()),
                new Sample("gpkg", stored, Map.of()),
                new Sample("shp", Files.readAllBytes(slab.resolve("observations.shp")), parts));
    }

    static Stream<Sample> monitoringSamples() throws IOException {
        return Stream.of(
                        named("", GnssNetworkSamples.all()),
                        named(SERIES, PositionSamples.all()),
                        named(SERIES, SiteSamples.all()))
                .flatMap(samples -> samples);
    }

    private static Stream<Sample> named(String prefix, Map<String, byte[]> files) {
        return files.entrySet().stream().map(file -> new Sample(prefix + file.getKey(), file.getValue(), Map.of()));
    }

    private static byte[] damaged(byte[] bytes, Random random) {
        StringBuilder text = new StringBuilder(new String(bytes, ISO_8859_1));
        for (int left = 1 + random.nextInt(3); left > 0 && !text.isEmpty(); left--) {
            int at = random.nextInt(random.nextInt(4) == 0 ? Math.min(120, text.length()) : text.length());
            int end = Math.min(text.length(), at + random.nextInt(random.nextBoolean() ? 4 : 60));
            String piece = PIECES.get(random.nextInt(PIECES.size()));
            switch (random.nextInt(7)) {
                case 0 -> text.setLength(at);
                case 1 -> text.insert(at, text.substring(at, end).repeat(1 + random.nextInt(3)));
                case 2 -> text.replace(at, end, piece);
                case 3 -> text.replace(at, at + piece.length(), piece);
                case 4 -> text.setCharAt(at, (char) ('0' + random.nextInt(10)));
                case 5 -> text.insert(at, piece);
                default -> text.setCharAt(at, (char) random.nextInt(256));
            }
        }
        return text.toString().getBytes(ISO_8859_1);
    }

    /** A workbook is damaged inside, or else its checksums would catch everything. */
    private static byte[] damagedInside(byte[] zip, Random random) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> entry :
                    Archive.of(Source.of("book", zip), Limits.LOCAL).entries().entrySet()) {
                out.putNextEntry(new ZipEntry(entry.getKey()));
                out.write(random.nextInt(5) == 0 ? damaged(entry.getValue(), random) : entry.getValue());
            }
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @MethodSource({"samples", "monitoringSamples"})
    void damageGivesAResultOrAClearError(Sample sample, @TempDir Path folder) throws IOException {
        com.sun.management.ThreadMXBean thread = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        int results = 0;
        int errors = 0;
        for (int seed = 0; seed < RUNS; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            Map<String, byte[]> siblings = new TreeMap<>(sample.siblings);
            siblings.replaceAll((ending, content) -> random.nextInt(4) == 0 ? damaged(content, random) : content);
            byte[] bytes = sample.name.equals("xlsx") && random.nextBoolean()
                    ? damagedInside(sample.bytes, random)
                    : siblings.isEmpty() || random.nextBoolean() ? damaged(sample.bytes, random) : sample.bytes;
            Order order = new Order(Catalogue.find(
                            OF_SEVERAL_EPOCHS.contains(sample.name) || sample.name.startsWith(SERIES)
                                    ? "series"
                                    : "adjust")
                    .orElseThrow());
            order.addFile(
                    "observations",
                    () -> new Source(sample.name, bytes, null, ending -> Optional.ofNullable(siblings.get(ending))));
            long allocated = thread.getCurrentThreadAllocatedBytes();
            try {
                Format.GEOJSON.write(order.run(Limits.LOCAL), folder.resolve("r.geojson"));
                results++;
            } catch (BadInputException clear) {
                assertThat(clear.getMessage()).doesNotContain("Exception");
                errors++;
            } catch (RuntimeException | Error crash) {
                throw new AssertionError("Seed " + seed + " of " + sample, crash);
            }
            assertThat(thread.getCurrentThreadAllocatedBytes() - allocated)
                    .as("seed " + seed)
                    .isLessThan(300_000_000);
        }
        assertThat(results).isPositive();
        assertThat(errors).isPositive();
    }
}
