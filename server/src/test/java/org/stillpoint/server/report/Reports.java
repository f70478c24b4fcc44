package org.stillpoint.server.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.stillpoint.server.Run;

/** Runs the command line into a folder, on a sample or on a table. */
abstract class Reports {
    /** Simulated heights. B lacks March, C comes late, and D is replaced by a mark 20 mm higher. */
    static final String REGISTER = """
            id,x,y,2024-01-01,2024-02-01,2024-03-01,2024-04-01
            A,0,0,10.000,9.998,9.995,9.991
            B,30,0,11.000,10.999,,10.994
            C,0,30,,12.000,12.001,12.003
            D,30,30,13.000,12.999,13.018,13.017
            """;

    @TempDir
    Path folder;

    /** A word such as slab/points.shp is a file of the samples. */
    Run run(String out, String command, Object... more) {
        Path samples = Path.of(System.getProperty("stillpoint.root", ".."), "sample-shapefiles");
        Stream<Object> words =
                Arrays.stream(command.split(" ", -1)).map(word -> word.contains("/") ? samples.resolve(word) : word);
        return Run.of(Stream.of(words, Arrays.stream(more), Stream.of("--out", folder.resolve(out)))
                .flatMap(part -> part)
                .toArray());
    }

    Path written(String out, String command, Object... more) {
        Run run = run(out, command, more);
        assertThat(run.status()).as(run.err()).isZero();
        return folder.resolve(out);
    }

    String html(String command, Object... more) throws IOException {
        return Files.readString(written("report.html", command, more));
    }

    Path table(String text) throws IOException {
        return Files.writeString(folder.resolve("table.csv"), text);
    }

    static String sample(String verb, String name) {
        return verb + " --points " + name + "/points.shp --observations " + name + "/observations."
                + (name.matches("wall|hydrostatic") ? "csv" : "shp");
    }

    static String text(String html) {
        return html.replaceAll("(?s)<style>.*?</style>", "")
                .replaceAll("</?span[^>]*>", "")
                .replaceAll("<[^>]+>", " ")
                .replace("&#x27;", "'")
                .replaceAll("\\s+", " ");
    }

    static String firstPage(String html) {
        return html.substring(html.indexOf("<section class=\"first\""), html.indexOf("</section>"));
    }

    /** A simulated bowl of settlement on a grid that is 10 m apart, 30 mm deep at the point in the middle. */
    static String bowl(int columns, int rows) {
        StringBuilder text = new StringBuilder("id,x,y,2024-01-01,2025-01-01\n");
        for (int point = 0; point < columns * rows; point++) {
            int across = point % columns;
            int up = point / columns;
            double off = Math.hypot(across - (columns >> 1), up - (rows >> 1)) / columns;
            text.append("P" + point + "," + 10 * across + "," + 10 * up + ",5," + (5 - 0.03 * Math.exp(-20 * off * off))
                    + "\n");
        }
        return text.toString();
    }
}
