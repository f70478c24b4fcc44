package org.stillpoint.geo.format.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stillpoint.geo.format.station.Books.ENDS;
import static org.stillpoint.geo.format.station.Books.VALUES;
import static org.stillpoint.geo.format.station.Books.assertRefused;
import static org.stillpoint.geo.format.station.Books.began;
import static org.stillpoint.geo.format.station.Books.cells;
import static org.stillpoint.geo.format.station.Books.notes;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobXmlReaderTest {
    private static final String SETUP = """
            <InstrumentRecord ID='i'><RefractiveIndex>280</RefractiveIndex><CarrierWavelength>80</CarrierWavelength></InstrumentRecord>
            <AtmosphereRecord ID='a'><Pressure>1000</Pressure><Temperature>20</Temperature><PPM>7</PPM>\
            <ApplyPPMToRawDistances>true</ApplyPPMToRawDistances></AtmosphereRecord>
            <StationRecord ID='s'><StationName>S</StationName><TheodoliteHeight>1.5</TheodoliteHeight>\
            <InstrumentID>i</InstrumentID><AtmosphereID>a</AtmosphereID><ScaleFactor>0.9996</ScaleFactor></StationRecord>
            <TargetRecord ID='t'><PrismConstant>-0.03</PrismConstant><TargetHeight>1.3</TargetHeight></TargetRecord>
            """;
    private static final String A = """
            <PointRecord TimeStamp='2024-03-05T08:30:00'><Name>A</Name><Method>DirectReading</Method><Deleted>false</Deleted>\
            <Circle><HorizontalCircle>45</HorizontalCircle><VerticalCircle>90</VerticalCircle><EDMDistance>100</EDMDistance>\
            <Face>Face1</Face></Circle><StationID>s</StationID><BackBearingID>b</BackBearingID><TargetID>t</TargetID>\
            <Pressure>1000</Pressure><Temperature>20</Temperature></PointRecord>
            """;

    private static String job(String records) {
        return "<JOBFile><FieldBook>\n" + records + "</FieldBook></JOBFile>";
    }

    @Test
    void distancesGetThePrismConstantAndThePpmButNoScale() {
        assertThat(cells(job(SETUP + A), ENDS + " " + VALUES + " inst_h_m target_h_m"))
                .isEqualTo("S A 1 50 100 99.9707 1.5 1.3");
        assertThat(notes(job(SETUP + A))).contains("without the job's scale factor: 0.99960000");
        assertThat(cells(job(SETUP.replace("true", "false") + A), "slope_m")).isEqualTo("99.97");
        assertThat(notes(job(SETUP.replace("<AtmosphereID>a", "<AtmosphereID>") + A)))
                .contains("no ppm: S");
        assertThat(began(job(A + SETUP))).isEqualTo("2024-03-05T08:30");
    }

    /** 280 - 80 * 975 / 300 is 20 ppm. */
    @Test
    void aShotsOwnWeatherGivesItsPpm() {
        String warm = A.replace(">1000<", ">975<").replace(">20<", ">26.85<");
        assertThat(cells(job(SETUP + warm), "slope_m")).isEqualTo("99.972");
        assertRefused(job(SETUP.replace(">280<", "><") + warm), "line 6", "lacks the constants");
    }

    @Test
    void deletedMeanAndOffsetRecordsAreNamedAndNotUsed() {
        String file = job(SETUP + A + A.replace("false", "true") + A.replace("DirectReading", "MeanTurnedAngle")
                + A.replace("DirectReading", "DistanceOffset") + "<LineRecord/>");
        assertThat(cells(file, "to_id")).isEqualTo("A");
        assertThat(notes(file))
                .contains(
                        "deleted, and are not used: A (line 7)",
                        "MeanTurnedAngle, LineRecord",
                        "A by DistanceOffset (line 9)");
    }

    @Test
    void faceTwoStaysAsReadUnlessNoZenithShowsIt() {
        String second = A.replace("Face1", "Face2").replace(">45<", ">225<");
        assertThat(cells(
                        job(SETUP + second.replace(">90<", ">270<") + second.replace(">90<", "><")),
                        "hz_gon zenith_gon"))
                .isEqualTo("250 300; 50 -");
    }

    @ParameterizedTest
    @CsvSource({"45, 1; 1", "135, 1; 2"})
    void aNewBacksightRecordBeginsASetOnlyIfTheCircleMoved(String reading, String sets) {
        String bearing = "<BackBearingRecord ID='c'><BackSight>A</BackSight><Face1HorizontalCircle>" + reading
                + "</Face1HorizontalCircle></BackBearingRecord>";
        assertThat(cells(
                        job(SETUP + A + bearing + A.replace(">b<", ">c<").replace(">45<", ">" + reading + "<")), "set"))
                .isEqualTo(sets);
    }

    @Test
    void aJobWithoutShotsGivesItsCoordinates() {
        assertThat(cells(
                        "<JOBFile><Reductions><Point><Name>A</Name><Grid><North>2</North><East>1</East><Elevation>3</Elevation>"
                                + "</Grid></Point></Reductions></JOBFile>",
                        "id easting northing z_m"))
                .isEqualTo("A 1 2 3");
    }

    @Test
    void faultsNameTheirLine() {
        assertRefused(job(SETUP + A.replace(">t<", ">u<")), "line 6", "no TargetRecord with the TargetID 'u'");
        assertRefused(job(SETUP + A.replace(">45<", ">4,5<")), "line 6", "HorizontalCircle is '4,5'");
        assertRefused(job(SETUP + A.replace(">A<", "><")), "line 6", "names no target");
        assertRefused(job(SETUP + A).substring(0, 700), "not well-formed");
    }
}
