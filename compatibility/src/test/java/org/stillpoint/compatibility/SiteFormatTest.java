package org.stillpoint.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stillpoint.geo.format.LayerReader;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.table.Table;
import org.stillpoint.server.cli.Main;

/** Sites of each stored format still open whole and go on. The files are simulated, and are never made anew. */
class SiteFormatTest {
    @TempDir
    Path folder;

    /** It holds three months of lines, in which B sinks by 2 mm a month and C was reset 10 mm higher. */
    @Test
    void formatOneGoesOn() throws IOException {
        Path site = Files.copy(Recorder.ROOT.resolve("compatibility/sites/format-1.gpkg"), folder.resolve("site.gpkg"));
        Path next = Files.writeString(
                folder.resolve("2025-04-01.csv"), "from_id,to_id,Q\nA,B,0.994\nB,C,1.016\nC,A,-2.010\n");
        StringWriter said = new StringWriter();
        PrintWriter out = new PrintWriter(said, true);
        int status = Main.run(
                out,
                out,
                "series",
                "--observations",
                site.toString(),
                next.toString(),
                "--out",
                site.toString(),
                "--fail-on",
                "alarm");
        assertThat(status).as(said.toString()).isEqualTo(3);
        assertThat(said.toString()).contains("holds 4 epochs", "New at the alarm level since the last run: B.");
        Table points = LayerReader.layer(Source.of(site), "displacements");
        assertThat(points.column("up_mm").number(1)).isCloseTo(-6, within(1e-6));
        assertThat(points.column("up_mm").number(2)).isCloseTo(0, within(1e-6));
        assertThat(points.column("wall").text(1)).isEqualTo("północ");
        assertThat(points.crs().epsg()).isEqualTo(2180);
        assertThat(points.shapes().at(1).getCoordinate().x).isEqualTo(500_010);
    }
}
