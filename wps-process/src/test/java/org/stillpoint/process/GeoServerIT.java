package org.stillpoint.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.tools.ToolProvider;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built ZIP, beside only those libraries that GeoServer 2.27 has, and an interface like its RawData. */
class GeoServerIT {
    private static final Pattern PROVIDED = Pattern.compile(
            "(geotools-wrapper|jts-core|ejml-core|ejml-ddense|commons-lang3|commons-text|commons-pool|GeographicLib-Java|jackson-(core|databind|annotations)|sqlite-jdbc)-[\\d.-]+\\.jar");

    /** It brings no class that GeoServer may have too, and no service but the processes. */
    private static void disturbsNothing(Path jar) throws IOException {
        try (ZipFile classes = new ZipFile(jar.toFile())) {
            assertThat(classes.stream().map(ZipEntry::getName))
                    .filteredOn(name ->
                            name.matches(".*\\.class|META-INF/services/.+") && !name.startsWith("org/stillpoint/"))
                    .containsExactly("META-INF/services/org.geotools.process.ProcessFactory");
        }
    }

    /** Compiled here, since on the tests' own class path it would make every test run as in GeoServer. */
    private static URL rawData(Path folder) throws IOException {
        Path source = Files.writeString(
                folder.resolve("RawData.java"),
                "package org.geoserver.wps.process; public interface RawData { String getMimeType(); String getFileExtension();"
                        + " java.io.InputStream getInputStream() throws java.io.IOException; }");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-d", folder.toString(), source.toString()))
                .isZero();
        return folder.toUri().toURL();
    }

    private static byte[] workbook() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "Test", "1.0")) {
            Worksheet sheet = book.newWorksheet("heights");
            List<String> rows = GeoServerRun.HEIGHTS.lines().toList();
            for (int cell = 0; cell < 3 * rows.size(); cell++) {
                sheet.value(cell / 3, cell % 3, rows.get(cell / 3).split(",", -1)[cell % 3]);
            }
        }
        return bytes.toByteArray();
    }

    @Test
    void everyProcessIsFoundBindsAndRuns(@TempDir Path lib) throws Exception {
        List<URL> jars =
                new ArrayList<>(List.of(Path.of("target/test-classes").toUri().toURL()));
        try (ZipFile zip = new ZipFile("target/stillpoint-geoserver.zip")) {
            assertThat(new String(
                            zip.getInputStream(zip.getEntry("stillpoint-styles/arrows.sld"))
                                    .readAllBytes(),
                            UTF_8))
                    .contains("\"stillpointmap:Arrows\"");
            for (ZipEntry entry :
                    zip.stream().filter(file -> file.getName().endsWith(".jar")).toList()) {
                assertThat(entry.getName()).matches("(stillpoint-geoserver|javadbf|fastcsv)-[\\d.]+\\.jar");
                Files.copy(zip.getInputStream(entry), lib.resolve(entry.getName()));
                jars.add(lib.resolve(entry.getName()).toUri().toURL());
                if (entry.getName().startsWith("stillpoint")) {
                    disturbsNothing(lib.resolve(entry.getName()));
                }
            }
        }
        jars.add(rawData(lib));
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            if (PROVIDED.matcher(Path.of(entry).getFileName().toString()).matches()) {
                jars.add(Path.of(entry).toUri().toURL());
            }
        }
        // GeoTools also scans the test's own class path, and logs each class there that the isolation shuts out.
        Logger registry = Logger.getLogger("org.geotools.util.factory");
        registry.setFilter(entry -> !String.valueOf(entry.getThrown()).endsWith("not a subtype"));
        ClassLoader outer = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader geoServer =
                new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            Thread.currentThread().setContextClassLoader(geoServer);
            Object lines = ((Callable<?>) geoServer
                            .loadClass("org.stillpoint.process.GeoServerRun")
                            .getConstructor(byte[].class)
                            .newInstance((Object) workbook()))
                    .call();
            assertThat(((List<?>) lines).stream().map(String::valueOf))
                    .containsExactlyInAnyOrder(
                            "Displacements P2 -20.0",
                            "Plate P2 -20.0",
                            "Hydrostatic P2 -20.0",
                            "SplitBase P2 -20.0",
                            "Gnss P2 -20.0",
                            "Series P2 -20.0",
                            "Adjust P2 null",
                            "Plan P2 null",
                            "Inspect plain tables",
                            "CSV -20.0 SQLite <!DOCT",
                            "XLSX -20.0 SQLite <!DOCT",
                            "Gama -20.0 SQLite <!DOCT",
                            "GeoJSON -20.0 SQLite <!DOCT",
                            "shapefile -20.0 SQLite <!DOCT",
                            "Arrows Filter.INCLUDE LINESTRING (500010 5500000, 500010 5499990)");
        } finally {
            Thread.currentThread().setContextClassLoader(outer);
            registry.setFilter(null);
        }
    }
}
