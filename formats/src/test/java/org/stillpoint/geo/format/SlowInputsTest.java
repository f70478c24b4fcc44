package org.stillpoint.geo.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.format.xml.GmlReader;
import org.stillpoint.geo.table.Table;

/** Inputs on which a reader that took quadratic time would never finish. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SlowInputsTest {
    private static final int MILLION = 1_000_000;
    private static final String GML = "<FeatureCollection xmlns:g='http://www.opengis.net/gml'>";

    private static Table read(String text) {
        return LayerReader.layer(Source.of("file", text.getBytes(UTF_8)), "observations");
    }

    private static void assertRefused(String text, String words) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void headersAreShort() {
        assertThat(read("id,height," + "a".repeat(1000) + "\nA,1.5,x").columns())
                .hasSize(3);
        assertRefused("id,height," + "a".repeat(1001) + "\nA,1.5,x", "more than 1000 characters");
        assertRefused(
                "{\"features\":[{\"properties\":{\"" + "a".repeat(1001) + "\":1}}]}", "more than 1000 characters");
    }

    @Test
    void aPaddedHeaderIsTrimmedOnce() {
        assertThat(read("id,height" + " ".repeat(2 * MILLION) + "\nid,1.5".repeat(300_000))
                        .size())
                .isEqualTo(300_000);
    }

    @Test
    void aNumberFormatOfBrackets() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            Worksheet sheet = book.newWorksheet("S");
            sheet.value(0, 0, "id");
            sheet.value(0, 1, "height");
            sheet.value(1, 0, "A");
            sheet.value(1, 1, 1.5);
            sheet.style(1, 1).format("[".repeat(2 * MILLION)).set();
        }
        assertThat(Reads.rows(Reads.read(Source.of("b", bytes.toByteArray())))).isEqualTo("A b 1.5");
    }

    @Test
    void recordsOfInstrumentsAreShort() {
        for (String start : new String[] {"For M5|Adr 1|TO  cont", "MO,AD0,UN1,", "%=SNX ", "[General]\n[GPS]\n"}) {
            assertRefused(start + "1".repeat(MILLION) + "x", "more than 4096 characters");
        }
    }

    @Test
    void gmlWithManyPropertiesOrEnvelopes() {
        String names = "<g:member><f><id>A</id>" + "<g:name/>".repeat(300_000) + "</f></g:member>";
        String envelopes = "<b srsName='EPSG:2180'/>".repeat(300_000);
        Table table = GmlReader.read("a", GML + envelopes + names + "</FeatureCollection>", Limits.LOCAL);
        assertThat(table.columns()).hasSize(1);
        assertThat(table.crs().epsg()).isEqualTo(2180);
    }

    @Test
    void whatIsSearchedOverAndOverIsSmall() {
        assertRefused(
                IntStream.range(0, 1001)
                        .mapToObj(k -> " xmlns:n" + k + "='a'")
                        .collect(Collectors.joining("", "<a><b", "/></a>"))
                        .replace("<a><b xmlns:n0='a' xmlns:n1='a'", "<a xmlns:n0='a' xmlns:n1='a'><b"),
                "1000 namespaces");
        assertRefused(
                "<JOBFile><FieldBook><StationRecord>" + "<a/>".repeat(1001) + "</StationRecord></FieldBook></JOBFile>",
                "1000 fields");
        assertRefused(
                "<gama-local><network><parameters sigma-apr='1." + "0".repeat(1000) + "'/></network></gama-local>",
                "1000 characters");
        assertRefused(
                GML + "<g:member><f><p><g:Point><g:coordinates cs='123456789'/></g:Point></p></f></g:member>",
                "8 characters");
    }

    @Test
    void aNameOfManyFolders() {
        assertThat(Overview.document("a/".repeat(MILLION) + "b.csv")).isFalse();
        assertThat(Overview.document("a/".repeat(MILLION) + "README")).isTrue();
    }
}
