package org.stillpoint.server.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.stillpoint.server.intake.Desk.file;
import static org.stillpoint.server.intake.Desk.named;
import static org.stillpoint.server.intake.Desk.zip;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.result.Result;
import org.stillpoint.server.Client;
import org.stillpoint.server.Run;
import org.stillpoint.server.intake.Desk;

/** Files of several kinds, in one ZIP or in one heap. */
class MixedFilesTest {
    private static final Source STATIONS = file("net.stn", GnssNetworkSamples.dnaStations("CCC"));
    private static final Source TABLE = file("lines.csv", "from,to,dh_m\nA,B,1.204\n");

    private static Source measured(int epoch) {
        return file((2021 + epoch) + ".msr", GnssNetworkSamples.dna(SimulatedGnss.baselines(epoch), 2021 + epoch));
    }

    @Test
    void stationsGoWithEveryEpochOfTheirZip() throws IOException {
        Result result = Upload.run(
                "gnss",
                null,
                zip("", STATIONS, measured(0), measured(1), file("readme.txt", "Ours."))
                        .bytes());
        assertThat(result.summary().text("initial") + " " + result.summary().text("current"))
                .matches("2021\\S+ 2022\\S+");
        assertThat(result.layers().get(0).shapes().present()).isTrue();
        assertThat(Upload.warnings(result)).doesNotContain("not read");
    }

    @Test
    void aTableHidesNoOtherFileOfItsZip() throws IOException {
        byte[] level = Files.readAllBytes(Client.ROOT.resolve("sample-shapefiles/level-files/2024-03-01.dat"));
        for (Source other : List.of(
                Source.of("net.msr", measured(0).bytes()),
                Source.of("day.asc", level),
                Source.of("net.xml", GnssNetworkSamples.all().get("dynaml")),
                file("h.txt", "id h\nA 1.204\nB 2.310\n"))) {
            byte[] both = zip("", TABLE, other).bytes();
            assertThat(catchThrowableOfType(BadInputException.class, () -> Upload.run("adjust", null, both)))
                    .hasMessageContaining("several layers")
                    .hasMessageContaining(other.name());
        }
        assertThat(Upload.warnings(Upload.run(
                        "adjust", null, zip("", TABLE, file("day.bin", "?")).bytes())))
                .contains("not read: day.bin.");
        assertThat(Upload.warnings(Upload.run(
                        "adjust",
                        null,
                        zip("", Source.of("observations.csv", TABLE.bytes()), Source.of("day.dat", level))
                                .bytes())))
                .contains("not read: day.dat.");
    }

    @Test
    void aNetworksFilesAreSortedLooseOrZipped() throws Exception {
        try (Desk desk = new Desk(settings -> {})) {
            for (ObjectNode request : List.of(
                    desk.drop(measured(0), STATIONS, measured(1)),
                    desk.drop(zip("net.zip", measured(0), STATIONS, measured(1))))) {
                JsonNode reading = desk.read(request);
                assertThat(named(reading, "points")).matches("net.stn|net.zip");
                assertThat(desk.run(reading)).contains("stillpoint gnss");
            }
        }
    }

    @Test
    void inspectShowsPlainMeaningsAndNoFolder(@TempDir Path folder) throws IOException {
        Path stations = Files.write(folder.resolve("net.stn"), STATIONS.bytes());
        Path first = Files.write(
                Files.createDirectory(folder.resolve("spring")).resolve("net.msr"),
                measured(0).bytes());
        Path second = Files.write(
                Files.createDirectory(folder.resolve("autumn")).resolve("net.msr"),
                measured(1).bytes());
        Path report = folder.resolve("report.html");
        Run run = Run.of(
                "inspect",
                "--observations",
                stations,
                "--observations",
                first,
                "--observations",
                second,
                "--out",
                report);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out())
                .contains(
                        "net.stn (DNA, 5 rows) gives the points",
                        "standard deviation along x",
                        Path.of("spring", "net.msr").toString())
                .doesNotContain("= sx_mm");
        assertThat(Files.readString(report)).doesNotContain(folder.toString());
    }
}
