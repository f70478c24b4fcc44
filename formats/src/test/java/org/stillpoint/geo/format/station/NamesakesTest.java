package org.stillpoint.geo.format.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stillpoint.geo.format.station.Books.ENDS;
import static org.stillpoint.geo.format.station.Books.cells;
import static org.stillpoint.geo.format.station.Books.notes;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesakesTest {
    private static final String MODE = "MO,AD0,UN1,AU1|";
    private static final String TARGETS = "A:10:0 B:0:20 C:-30:5";

    /** The shots from a station to targets, each as name:east:north. */
    private static String setup(String station, String targets) {
        String[] from = station.split(":", -1);
        StringBuilder lines = new StringBuilder("OC,OP" + from[0] + "|");
        for (String target : targets.split(" ", -1)) {
            String[] to = target.split(":", -1);
            double east = Double.parseDouble(to[1]) - Double.parseDouble(from[1]);
            double north = Double.parseDouble(to[2]) - Double.parseDouble(from[2]);
            lines.append("SS,FP" + to[0] + ",AR" + Math.atan2(east, north) * 200 / Math.PI + ",ZE100,SD"
                    + Math.hypot(east, north) + "|");
        }
        return lines.toString();
    }

    @ParameterizedTest
    @CsvSource({
        "S:0.001:0, S, taken as one point: S",
        "S:0.01:0.01, S (2), S (2) (line 6)",
        "S:5:5, S (2), free stations"
    })
    void aStationThatIsNeverSightedIsOnePointOnlyIfItsSetupsAgree(String second, String name, String note) {
        String file = MODE + setup("S:0:0", TARGETS) + setup(second, TARGETS);
        assertThat(cells(file, "from_id to_id")).endsWith("S C; %s A; %s B; %s C".formatted(name, name, name));
        assertThat(notes(file)).contains(note);
    }

    @Test
    void aLaterSetupMayReturnToEitherPlace() {
        String file = MODE + setup("S:0:0", TARGETS) + setup("S:5:5", TARGETS) + setup("S:5:5", TARGETS);
        assertThat(cells(file, ENDS)).endsWith("S (2) C 3");
    }

    @Test
    void aSightedMarkKeepsItsNameThroughErrorsOfCentring() {
        String first = MODE + setup("S:0:0", TARGETS) + setup("A:10:0", "S:0:0");
        assertThat(cells(first + setup("S:0.01:0.01", TARGETS), ENDS)).endsWith("; S C 3");
        assertThat(cells(first + setup("S:0:0", "D:1:9"), ENDS)).endsWith("; S D 3");
        assertThat(cells(first + setup("S:5:5", TARGETS), ENDS)).endsWith("S (2) C 3");
    }

    @Test
    void freeStationsOfOneNameThatShareNoTargetAreTwo() {
        assertThat(cells(MODE + setup("S:0:0", "A:1:9") + setup("S:0:0", "B:1:9"), "from_id"))
                .isEqualTo("S; S (2)");
    }

    @Test
    void theTargetWithMostPointingsKeepsItsName() {
        String file = MODE + setup("S:0:0", "A:0:20 A:10:0 B:0:20 A:10:0");
        assertThat(cells(file, "to_id")).isEqualTo("A (2); A; B; A");
        assertThat(notes(file)).contains("name of another place", "A (2) (line 3)");
        assertThat(cells(MODE + setup("S:0:0", "0:10:0 0:0:10"), "to_id")).isEqualTo("0; 0 (2)");
    }

    @Test
    void aCounterThatStartsAgainGivesNewPointsButTiePointsStay() {
        String file = MODE
                + setup("S:0:0", TARGETS + " 1:3:4 2:7:1 3:9:9")
                + setup("T:5:5", TARGETS + " 1:40:2 2:33:-8 3:50:20");
        assertThat(cells(file, "to_id")).endsWith("3; A; B; C; 1 (2); 2 (2); 3 (2)");
    }

    @Test
    void oneWrongNameIsLeftToTheAdjustment() {
        String file = MODE + setup("S:0:0", TARGETS) + setup("T:5:5", TARGETS.replace("C:-30", "C:-20"));
        assertThat(cells(file, "to_id")).isEqualTo("A; B; C; A; B; C");
        assertThat(notes(file)).contains("check their names: C (line 9).");
    }

    @Test
    void aShotToItsOwnStationIsNamed() {
        assertThat(notes(MODE + setup("S:0:0", "S:1:1 A:2:2")))
                .contains("own station as the target, and are not used: S (line 3)");
    }
}
