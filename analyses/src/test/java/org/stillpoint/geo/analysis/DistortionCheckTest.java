package org.stillpoint.geo.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stillpoint.geo.analysis.Contracts.cells;
import static org.stillpoint.geo.analysis.Contracts.unchecked;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.table.Table;

class DistortionCheckTest {
    /** A wall with marks 5 m apart, a reference mark beside it, and a mark far away. */
    private static final String WALL = "id,x,y,role|R,7,3,reference|A,0,0,|B,5,0,|C,10,0,|D,15,0,|Far,400,90,";

    /** B sinks by 4 mm and C by 16, with D. */
    private static final String HEIGHTS = "id,2020-01-01,2021-01-01,2022-01-01|R,5.001,5.001,5.001|A,5.001,5.001,5.001"
            + "|B,5.001,4.999,4.997|C,5.001,4.993,4.985|D,5.001,4.993,4.985|Far,5.001,5.001,5.001";

    private static Result wall(String options) {
        return Contracts.run(new Registers(HEIGHTS).points(WALL).sigmaMm(0.2), options);
    }

    @Test
    void marksInALineAreJoinedToTheNextOnly() {
        Result result = wall("");
        assertThat(cells(result, "distortion", "from_id")).isEqualTo("A B C");
        assertThat(cells(result, "distortion", "to_id")).isEqualTo("B C D");
        assertThat(cells(result, "distortion", "diff_mm")).isEqualTo("-4 -12 0");
        assertThat(cells(result, "distortion", "sd_mm")).isEqualTo("0.4 0.4 0.4");
        assertThat(cells(result, "distortion", "one_in")).isEqualTo("1250 416.666666667 -");
        assertThat(cells(result, "distortion", "verdict")).isEqualTo("moved moved stable");
        assertThat(cells(result, "distortion", "level")).isEqualTo("- - -");
    }

    @ParameterizedTest
    @CsvSource({
        "warn_dist=1250 alarm_dist=1:500, warning alarm ok",
        "warn_dist=1/1000 alarm_dist=1/400, ok warning ok",
        "warn_diff=4 alarm_diff=12.1, warning warning ok",
        "alarm_diff=12, ok alarm ok"
    })
    void pairsHaveLimitsOfTheirOwn(String options, String levels) {
        Result result = wall(options);
        assertThat(cells(result, "distortion", "level")).isEqualTo(levels);
        assertThat(cells(result, "displacements", "level")).isEqualTo("- - - - - -");
        assertThat(unchecked(result)).containsExactly("no_neighbour [Far]");
        assertThat(Contracts.all(result, Code.LIMITS_NONE)).isEmpty();
    }

    @Test
    void theFindingNamesThePairAndTheStricterEndGoverns() {
        Result result = Contracts.run(
                new Registers(HEIGHTS)
                        .sigmaMm(0.2)
                        .points("id,x,y,alarm_dist|R,7,300,|A,0,0,1:2000|B,5,0,1/300|C,10,0,|D,15,0,|Far,400,90,"),
                "");
        Finding alarm = Contracts.only(result, Code.DISTORTION_ALARM);
        assertThat(alarm.figures().get("levels"))
                .isEqualTo(List.of(Map.of(
                        "from",
                        "A",
                        "to",
                        "B",
                        "level",
                        "alarm",
                        "reason",
                        "distortion",
                        "value",
                        1250.0,
                        "limit",
                        2000.0,
                        "unit",
                        "1:n",
                        "verdict",
                        "moved")));
        assertThat(alarm.sentence())
                .isEqualTo("Neighbours at the alarm level: A → B for a distortion of 1:1250 (limit 1:2000).");
    }

    @Test
    void namedPairsTakeTheNeighboursPlaceAndNeedNoMap() {
        assertThat(cells(wall("pairs=D:A,A:D,R:Far"), "distortion", "diff_mm")).isEqualTo("16 0");
        Result unmapped = Contracts.run(new Registers(HEIGHTS), "pairs=A:B,A:C warn_diff=10 alarm_dist=500");
        assertThat(cells(unmapped, "distortion", "level")).isEqualTo("unchecked warning");
        assertThat(unchecked(unmapped)).containsExactly("no_length [A, B, C]");
    }

    @Test
    void onlyTheSharedPeriodCountsAndALostOrLateMarkIsAlsoBridged() {
        Result result = Contracts.run(
                new Registers(
                        "id,x,y,2020-01-01,2021-01-01,2022-01-01|A,0,0,5.001,4.991,4.981|B,5,0,,5.001,4.992|C,10,0,5.001,5.001,|D,15,0,5.001,5.001,5.001"),
                "alarm_diff=5");
        assertThat(cells(result, "distortion", "from_id")).isEqualTo("A A C C D");
        assertThat(cells(result, "distortion", "to_id")).isEqualTo("D B D B B");
        assertThat(cells(result, "distortion", "diff_mm")).isEqualTo("20 1 0 - -9");
        assertThat(cells(result, "distortion", "since")).isEqualTo("2020-01-01 2021-01-01 2020-01-01 - 2021-01-01");
        assertThat(cells(result, "distortion", "level")).isEqualTo("alarm ok unchecked unchecked alarm");
        assertThat(unchecked(result)).containsExactly("pair_not_current [C, D, B]");
    }

    @Test
    void theErrorThatNeighboursShareCancels() {
        StringBuilder lines = new StringBuilder("from_id,to_id,epoch,dh_mm,sigma_mm");
        for (int year = 2020; year < 2023; year++) {
            lines.append("|R,A," + year + ",0,3|A,B," + year + "," + (2020 - year) + ",0.1");
        }
        Result result = Contracts.run(
                new Registers(lines.toString()).points("id,x,y,role|R,900,0,reference|A,0,0,|B,5,0,"), "");
        assertThat(Runs.number(result, "distortion", "sd_mm", 0)).isCloseTo(0.1 * Math.sqrt(2), within(1e-6));
        assertThat(cells(result, "distortion", "status")).isEqualTo("significant");
    }

    @Test
    void aLargeNetworkGetsCautiousDeviationsWhereExactOnesCostTooMuch() {
        // Rows of 60 marks hang on the first column, so a difference's variance is its number of lines, twice.
        StringBuilder points = new StringBuilder("id,x,y");
        StringBuilder lines = new StringBuilder("from_id,to_id,epoch,dh_mm");
        for (int point = 0; point < 2400; point++) {
            points.append("|" + point + "," + point % 60 + "," + point / 60);
            for (int year = 2020; year < 2022 && point > 0; year++) {
                lines.append("|" + (point % 60 == 0 ? point - 60 : point - 1) + "," + point + "," + year + ",0");
            }
        }
        Table layer = Contracts.run(
                        new Registers(lines.toString())
                                .points(points.toString())
                                .reference("0"),
                        "")
                .layer("distortion");
        int cautious = 0;
        for (int row = 0; row < layer.size(); row++) {
            int a = Integer.parseInt(layer.column("from_id").text(row));
            int b = Integer.parseInt(layer.column("to_id").text(row));
            double truth = Math.sqrt(2 * (a / 60 == b / 60 ? b - a : a % 60 + b % 60 + b / 60 - a / 60));
            boolean exact = Boolean.TRUE.equals(layer.column("sd_exact").value(row));
            assertThat(layer.column("sd_mm").number(row)).isBetween(truth - 1e-6, exact ? truth + 1e-6 : 40);
            cautious += exact ? 0 : 1;
        }
        assertThat(cautious).isBetween(1, layer.size() / 2);
    }
}
