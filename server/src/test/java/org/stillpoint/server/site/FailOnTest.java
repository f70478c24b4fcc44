package org.stillpoint.server.site;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stillpoint.server.Run;

/** The exit status that a script asks for. P3 has sunk by 6 mm. */
class FailOnTest extends SiteFixture {
    @ParameterizedTest
    @CsvSource({
        "moved, 10, 20, 3, moved: P3",
        "warning, 10, 20, 0, ''",
        "warning, 4, 20, 3, warning level: P3",
        "alarm, 4, 20, 0, ''",
        "warning, 2, 4, 3, alarm level: P3",
        "alarm, 2, 4, 3, alarm level: P3"
    })
    void levelsAreOrderedAndTheOutputsAreWritten(String level, int warn, int alarm, int status, String why)
            throws Exception {
        Path json = folder.resolve("summary.json");
        Run run = start(lines(0, 3, 6), "--fail-on", level, "--warn-mm", warn, "--alarm-mm", alarm, "--out", json);
        assertThat(run.status()).as(run.err()).isEqualTo(status);
        assertThat(run.err()).contains(why);
        assertThat(epochs()).hasSize(3);
        JsonNode levels = new ObjectMapper().readTree(json.toFile()).get("levels");
        assertThat(levels.isArray()).isTrue();
        assertThat(levels.findValuesAsText("id")).isEqualTo(warn < 6 ? List.of("P3") : List.of());
    }

    @Test
    void aLevelThatNoLimitDefinesIsRefused() throws Exception {
        assertThat(refused(start(lines(0, 6), "--fail-on", "warning"))).contains("no limit is set");
        assertThat(refused(start(lines(0, 6), "--fail-on", "alarm", "--warn-mm", "2")))
                .contains("no alarm limit");
        assertThat(refused(start(lines(0, 6), "--fail-on", "often"))).contains("one of moved");
        assertThat(refused(Run.of("displacements", "--observations", lines(0, 6), "--fail-on", "alarm")))
                .contains("no limits");
        assertThat(site()).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"displacements", "plate"})
    void twoEpochsFailOnMovement(String verb) throws Exception {
        Path points = file("points.csv", POINTS);
        assertThat(Run.of(verb, "--points", points, "--observations", lines(0, 6), "--fail-on", "moved")
                        .status())
                .isEqualTo(3);
        Path still = file("still.csv", HEADER + rows(0) + rows(0).replace(day(0), day(1)));
        passed(Run.of(verb, "--points", points, "--observations", still, "--fail-on", "moved"));
    }

    @Test
    void aRunThatPassesSaysWhatItLeftOpen() throws Exception {
        Path two = file("two.csv", HEADER + "A,B,1,0.500,0.1\nB,A,1,-0.5001,0.1\nA,B,2,0.510,0.1\nB,A,2,-0.5101,0.1\n");
        Run run = Run.of("displacements", "--observations", two, "--fail-on", "moved");
        passed(run);
        assertThat(run.err()).contains("undecided: A, B");
        assertThat(start(lines(0), "--fail-on", "alarm", "--alarm-mm", "3").err())
                .contains("nothing was compared");
    }
}
