package org.stillpoint.server.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FirstPageTest extends Reports {
    private String page(String command, Object... more) throws IOException {
        return text(firstPage(html(command, more)));
    }

    @Test
    void itSaysWhoseWhatMovedRelativeToWhatAndWhatToDo() throws IOException {
        String html = html(
                sample("displacements", "building"), "--project", "<i>Ring", "--site", "Lot 4", "--author", "Office");
        assertThat(text(firstPage(html)))
                .containsSubsequence(
                        "Project &lt;i&gt;Ring Site Lot 4 Author Office Period 2026-03-10 to 2026-09-15",
                        "10 of 19 points moved; 9 are stable and none is undecided.",
                        "Point B3 moved the most: it sank by 9.0 mm.",
                        "relative to the mean of 4 points",
                        "No limit was checked",
                        "One warning bears on how far",
                        "Map",
                        "Stop using point R4 for reference");
        assertThat(text(html)).containsSubsequence("Findings in full", "marked as reference, but moved: R4");
    }

    /** A ends 9 mm lower and B 6 mm. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        --warn-mm 5 --alarm-mm 8 | is-alarm | ALARM 1 point has reached an alarm limit: A, with a movement at 113 % of its limit of 8 mm. 1 point has reached a warning limit: B | at once of the alarm at point A
        --warn-mm 5              | is-warning | 2 points have reached a warning limit. The worst is A, with a movement at 180 % | Report the warning at points A and B
        --warn-mm 50             | is-clear | No limit has been reached. | Nothing is needed but the next epoch.
        --alpha 0.05             | is-none | No limit was checked | judge whether the movement is acceptable
        """)
    void theLimitsStateLeadsToAStep(String options, String style, String state, String step) throws IOException {
        Path heights = table("id,epoch,height_m,sigma_mm\nA,2024-01-01,5,0.1\nA,2025-01-01,4.991,0.1\n"
                + "B,2024-01-01,5,0.1\nB,2025-01-01,4.994,0.1\n");
        String page = firstPage(html("series --forecast 2025-01-02 " + options, "--observations", heights));
        assertThat(page).contains(style);
        assertThat(text(page)).contains(state, step).doesNotContain("can be trusted");
    }

    @Test
    void anAlarmBetweenNeighboursIsAnAlarm() throws IOException {
        Path heights = table("id,x,y,alarm_dist,2024-01-01,2025-01-01\nA,0,0,1:500,5,4.98\nB,5,0,1:500,5,5\n");
        assertThat(page("series --values heights", "--observations", heights))
                .contains(
                        "ALARM 1 pair of neighbours has reached an alarm limit: A to B", "200 % of its limit of 1:500");
    }

    @Test
    void aPointThatWasLostLeavesTheLimitsIncomplete() throws IOException {
        Path heights = table("id,2024-01-01,2025-01-01,2026-01-01\nA,5,5,5\nB,5,5,\n");
        assertThat(page("series --values heights --warn-mm 50", "--observations", heights))
                .contains("Not all checked", "Some limits could not be checked.")
                .doesNotContain("Within limits");
    }

    @Test
    void aFieldOfTheUsersOwnIsNoAlarm() throws IOException {
        Path heights = table("id,x,y,level,2024-01-01,2025-01-01\nA,0,0,alarm,5,5\nB,5,0,alarm,5,5\n");
        assertThat(page("displacements --values heights", "--observations", heights))
                .contains("None of the 2 points moved", "could have gone unnoticed", "the benchmark behind")
                .doesNotContainIgnoringCase("alarm");
    }

    @Test
    void anAmbiguousFrameAndItsUndecidedPointsGetTheirRemedies() throws IOException {
        assertThat(page(sample("displacements", "slab")))
                .contains("9 are undecided", "by 5.0 mm", "not certain that they stood still", "Settle which points")
                .contains("To decide 9 points", "a further mark on firm ground");
    }

    @Test
    void aBlunderIsToBeMeasuredAgain() throws IOException {
        Path lines = table("from,to,epoch,dh_mm\nA,B,May,0.5\nA,B,May,-0.5\nA,B,May,0.4\nA,B,May,-0.4\nA,B,May,50");
        assertThat(page("adjust", "--observations", lines))
                .contains(
                        "1 blunder was found",
                        "epoch May, or measure again: there is a blunder between points A and B");
    }

    @Test
    void aPlanAndAFirstEpochClaimNoMovement() throws IOException {
        assertThat(page(sample("plan", "plan") + " --sigma-mm 0.12"))
                .contains("weakest at point Mast", "Add a second route")
                .doesNotContain("limit", "Period");
        assertThat(page(
                        "series --points reservoir/points.shp --observations reservoir/first.csv --site Dam",
                        "--out",
                        folder.resolve("site.gpkg")))
                .contains("Period 2023-11-15", "first epoch of a site with 16 points", "add the next epoch")
                .doesNotContain("moved", "limit");
    }

    @Test
    void aSiteKeepsItsNames() throws IOException {
        Path site = written(
                "site.gpkg", "series --project Ring --site Dam --author Office", "--observations", table(REGISTER));
        assertThat(page("series --author Other", "--observations", site))
                .contains("Project Ring Site Dam Author Other");
    }

    @ParameterizedTest
    @CsvSource({
        "displacements, building", "displacements, slab", "displacements, wall", "adjust, building", "plate, slab",
        "hydrostatic, hydrostatic", "split-base, bridge", "gnss, dam", "series, reservoir", "plan, plan"
    })
    void noInternalNameShows(String verb, String name) throws IOException {
        String text = text(html(sample(verb, name)).replaceAll("(?s)<pre>.*</pre>", ""));
        assertThat(text).contains("Options", "Reproducing this result");
        // Options to type are left, and so is the sample's own column.
        assertThat(text.replaceAll("option \\w+|\\w+=\\w+|level_m", ""))
                .doesNotContainPattern(
                        "[a-z]_[a-z]|\\d[eE]-\\d|\\blayer\\b|sigma0|\\b(true|false|iwst|aposteriori)\\b(?! shift)");
    }

    @Test
    void theSettlementTableMarksGapsLateStartsAndResets() throws IOException {
        assertThat(text(html("series --resets D@2024-02-15=20", "--observations", table(REGISTER))))
                .contains(
                        "Settlement is negative",
                        "A 10.0000 9.9980 −2.0 −2.0 9.9950 −5.0 −3.0 9.9910 −9.0 −4.0",
                        "B 11.0000 10.9990 −1.0 −1.0 10.9940 −6.0 b −5.0",
                        "C 12.0000 a 0.0 12.0010 1.0 1.0",
                        "D 13.0000 12.9990 −1.0 −1.0 13.0180 c −2.0 −1.0",
                        "B: No value in 2024-03-01.");
    }

    @Test
    void aThinnedTableSaysSoAndStillShowsAReset() throws IOException {
        String text = text(html(sample("series", "reservoir") + " --resets C4@2025-09-20"));
        assertThat(text)
                .contains("split into 4 parts", "It shows 16 of 37 epochs", "C4: Reset by 2025-10-15.")
                .containsPattern("C4( [−\\d.]+){7} c ");
        assertThat(text(html("displacements", "--observations", table(bowl(10, 10)))))
                .contains("the 60 most notable of 100 points");
    }
}
