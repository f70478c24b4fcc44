package org.stillpoint.geo.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.stillpoint.geo.field.FieldMapping;
import org.stillpoint.geo.format.xml.Element;
import org.stillpoint.geo.format.xml.Xml;
import org.stillpoint.geo.table.Table;

/** The limits hold for all of a job's files together, and nothing is counted twice. */
class BudgetTest {
    private static final String POINTS = "id,x,y|A,0,0|B,1,1";
    private static final String LINES = "from,to,dh|A,B,1|B,A,-1";
    private static final Limits SERVER = new Limits(1_000_000_000, 5_000_000, 64);

    private static Table read(@Nullable Source points, List<Source> files, long bytes, int rows) {
        ReadOptions options = new ReadOptions(
                new Limits(bytes, rows, 64), null, null, ReadOptions.Decimal.AUTO, FieldMapping.parse(""), null, null);
        return Intake.read(points, files, options).observations();
    }

    private static Source zip(String... namesAndRows) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int k = 0; k < namesAndRows.length; k += 2) {
                zip.putNextEntry(new ZipEntry(namesAndRows[k]));
                zip.write(namesAndRows[k + 1].replace('|', '\n').getBytes(UTF_8));
            }
        }
        return Source.of("job.zip", bytes.toByteArray());
    }

    @Test
    void rowsAreCountedAcrossPointsAndEpochs() {
        Source points = Reads.file("points.csv", POINTS);
        List<Source> epochs = List.of(Reads.file("2023.csv", LINES), Reads.file("2024.csv", LINES));
        assertThat(read(points, epochs, 1000, 6).size()).isEqualTo(4);
        assertThatThrownBy(() -> read(points, epochs, 1000, 5)).hasMessageContainingAll("2024.csv", "--max-features");
    }

    @Test
    void layersThatAreOnlyComparedCountOnce() throws IOException {
        List<Source> files = List.of(zip("north.csv", LINES, "south.csv", LINES));
        assertThat(read(null, files, 2L * LINES.length(), 4).size()).isEqualTo(4);
        assertThatThrownBy(() -> read(null, files, 2L * LINES.length() - 1, 4))
                .hasMessageContaining("--max-unzipped-mb");
    }

    @Test
    void aZipGivenAsBothInputsCountsWhatIsReadOfItOnce() throws IOException {
        String[] members = {"points.csv", POINTS, "observations.csv", LINES, "photo.jpg", "x".repeat(100_000)};
        long needed = POINTS.length() + LINES.length();
        assertThat(read(zip(members), List.of(zip(members)), needed, 4).size()).isEqualTo(2);
        assertThatThrownBy(() -> read(zip(members), List.of(zip(members)), needed - 1, 4))
                .hasMessageContaining("--max-unzipped-mb");
    }

    @Test
    void membersThatDifferOnlyInCaseAreBothRead() throws IOException {
        Table both = read(null, List.of(zip("a 2023.csv", LINES, "A 2023.csv", LINES + "|A,B,1")), 1000, 9);
        assertThat(both.size()).isEqualTo(5);
    }

    @Test
    void filesAreCounted() {
        assertThatThrownBy(() -> read(null, Collections.nCopies(10_001, Reads.file("a.csv", LINES)), 1000, 100_000))
                .hasMessageContaining("more than 10000 files");
    }

    @Test
    void aServersJobHasAShareOfTheHeapAndALocalOneHasAll() {
        Budget shared = new Budget(SERVER, 300_000_000);
        shared.take("a", 100_000_000);
        shared.takeRows("a", 500_000);
        assertThatThrownBy(() -> shared.take("b", 1)).hasMessageContainingAll("b:", "100 MB", "300 MB", "-Xmx");
        assertThatThrownBy(() -> shared.takeRows("b", 1)).hasMessageContainingAll("500000 features", "-Xmx");
        Budget alone = new Budget(Limits.LOCAL, 300_000_000);
        alone.take("a", 300_000_000);
        alone.takeRows("a", 5_000_000);
        assertThatThrownBy(() -> alone.take("b", 1)).hasMessageContaining("300 MB");
    }

    @Test
    void thereIsAnEndToLookingIntoLayers() {
        Budget budget = new Budget(SERVER, 3000);
        Runnable look = () -> budget.aside(() -> {
            budget.take("a", 1000);
            return "";
        });
        Collections.nCopies(9, look).forEach(Runnable::run);
        assertThatThrownBy(look::run).hasMessageContaining("-Xmx");
    }

    @Test
    void anElementKeepsItsNamespacesAndSpellsEachAtMostTwice() {
        String text =
                "<a xmlns='first' xmlns:n='second' xmlns:m='first'><n:b/><n:b><c/></n:b><d xmlns=''><m:e/><m:e/></d></a>";
        Element given = Xml.read("a", text, Limits.LOCAL, Xml::element);
        assertThat(Xml.read("a", given.toXml(), Limits.LOCAL, Xml::element)).isEqualTo(given);
        assertThat(given.toXml()).startsWith("<a ").containsOnlyOnce("second");
        assertThat(given.toXml().split("first", -1)).hasSize(3);
    }
}
