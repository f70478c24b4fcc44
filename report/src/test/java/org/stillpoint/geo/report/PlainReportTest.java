package org.stillpoint.geo.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

class PlainReportTest {
    @TempDir
    Path folder;

    private String report(List<Table> tables) throws IOException {
        Summary summary = new Summary().put("analysis", "inspect").put(Summary.READING, "Read 5 points & 2 epochs");
        summary.warn("Remarks is not used.");
        Report.write(new Result(tables, summary), folder.resolve("report.html"));
        return Files.readString(folder.resolve("report.html"));
    }

    @Test
    void plainTablesFollowTheReadingWithAllTheirColumns() throws IOException {
        Table columns = Table.of(
                "columns", 1, List.of(Column.ofText("id", row -> "<H>"), Column.ofText("status", row -> "used")));
        assertThat(report(List.of(columns)))
                .containsSubsequence(
                        "<h1>How the input is read",
                        "Read 5 points &amp; 2 epochs",
                        "Remarks is not used.",
                        "<th>Outcome of the test</th>",
                        "<td>&lt;H&gt;</td>")
                .containsOnlyOnce("Read 5 points")
                .doesNotContain("Verdict", "<h2>Map", "Quality checks");
    }

    @Test
    void aResultMayHaveNoTableAtAll() throws IOException {
        assertThat(report(List.of())).contains("Read 5 points").doesNotContain("<table");
    }
}
