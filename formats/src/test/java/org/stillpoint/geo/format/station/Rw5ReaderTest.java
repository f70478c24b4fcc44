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

class Rw5ReaderTest {
    private static final String MODE = "MO,AD0,UN1,SF1.0,EC0,EO0.0,AU0|";
    private static final String START =
            MODE + "OC,OPS,N 1.0,E 2.0,EL3.0,--a, b|LS,HI1.5,HR1.3|BK,OPS,BPB,BS90.0000,BC0.0000|";
    private static final String A = "SS,OPS,FPA,AR45.3345,ZE90.0000,SD10.000|";

    @ParameterizedTest
    @CsvSource({
        "AR45.3345, 50.625",
        "AR45.3, 50.555556",
        "AL45.3345, 349.375",
        "DR45.3345, 250.625",
        "DL45.3345, 149.375",
        "AZ135.3345, 50.625",
        "BRS44.2615E, 50.625",
        "BRN45.0000W, 250"
    })
    void everyHorizontalAngleBecomesADirection(String field, String gon) {
        assertThat(cells(START + A.replace("AR45.3345", field), "hz_gon")).isEqualTo(gon);
    }

    @Test
    void bearingsKeepTheirMeaningWhereAzimuthsCountFromTheSouth() {
        assertThat(cells(START.replace("AD0", "AD1") + A.replace("AR45.3345", "BRN45.0000W"), "hz_gon"))
                .isEqualTo("50");
    }

    @Test
    void azimuthsAreASetOfTheirOwnIfTheBacksightHasNone() {
        String file = START.replace("BS90.0000", "BS") + A + "SS,OPS,FPC,AZ9.0000,ZE90.0000,SD5.000|";
        assertThat(cells(file, "to_id set hz_gon")).isEqualTo("A 1 50.625; C 2 10");
    }

    @ParameterizedTest
    @CsvSource({"'VA-9.0000,SD10', 110", "'CE5,SD10', 66.666667", "'CE-10,HD10', 150", "'ZE270.0000,HD10', 300"})
    void everyVerticalValueBecomesAZenithAngle(String fields, String gon) {
        assertThat(cells(START + A.replace("ZE90.0000,SD10.000", fields), "zenith_gon"))
                .isEqualTo(gon);
    }

    @ParameterizedTest
    @CsvSource({"UN0, 3.048 0.4572 0.39624", "UN1, 10 1.5 1.3", "UN2, 3.048006 0.457201 0.396241"})
    void theModeGivesTheUnitsEvenAsAComment(String unit, String lengths) {
        assertThat(cells("--" + START.replace("UN1", unit).replace("AU0", "AU1") + A, VALUES + " inst_h_m target_h_m"))
                .isEqualTo("45.3345 90 " + lengths);
    }

    @Test
    void facesStayAsReadAndTheControllersMeansAreLeftOut() {
        String file = START + "BD,OPS,FPB,AR0,ZE90,SD20|BR,OPS,FPB,AR180,ZE270,SD20|FR,OPS,FPB,AR180|--" + A
                + "RB,OPS,BPB,AR0,ZE90,SD20,HR2|RF,OPS,FPA,AR45,ZE90,SD10,HR1|" + A + "SK,OPS,FPX|";
        assertThat(cells(file, "to_id hz_gon target_h_m")).isEqualTo("B 0 1.3; B 200 1.3; B 0 1.3; B 0 2; A 50 1");
        assertThat(notes(file)).contains("not used: means of repetitions, SK");
    }

    @Test
    void aTraverseIsOrientedByBacksightsThatHaveNoShot() {
        String file = START + A + "OC,OPA|BK,OPA,BPS,BS0,BC9.0000|TR,OPA,FPC,AR180,ZE90,SD30|";
        assertThat(cells(file, ENDS + " hz_gon")).isEqualTo("S A 1 50.625; A S 2 10; A C 2 200");
        assertThat(notes(file)).contains("taken as their direction: S (line 7)");
    }

    @Test
    void theLatestDateBeforeTheFirstShotHolds() {
        assertThat(began("JB,NMwall,DT01-02-2024,TM07:00:00|" + START + "--DT03-05-2024|--TM08:30:00|" + A
                        + "--DT03-06-2024|"))
                .isEqualTo("2024-03-05T08:30");
    }

    @Test
    void aKeyedInZenithAngleAndADamagedRecordAreNamedAndNotUsed() {
        String file = START + A + "BD,OPS,FPA,AR9,ZE90.0000,SD0.000|FD,OPS,FPCK.,AR34,ZE-61.5811,SD90.212|";
        assertThat(cells(file, "to_id " + VALUES)).isEqualTo("A 50.625 100 10; A 10 - -");
        assertThat(notes(file)).contains("not measured: A (line 6)", "damaged, and are not used: CK. (line 7)");
    }

    @Test
    void storedPointsAreCoordinates() {
        assertThat(cells(MODE + "SP,PNP,N 2.0,E 1.0,EL3.0|", "id easting northing z_m"))
                .isEqualTo("P 1 2 3");
    }

    @Test
    void faultsNameTheirLine() {
        assertThat(cells(START + A + A.replace("|", ""), "slope_m")).isEqualTo("10; 10");
        assertRefused(START + A + A.replace("00|", ""), "line 6", "ends in the middle");
        assertRefused(START.replace(MODE, "") + A, "line 1", "no MO record");
        assertRefused(START.replace("UN1", "UN5") + A, "line 1", "UN5");
        assertRefused(START.replace("AU0", "AU5") + A, "line 1", "AU5");
        assertRefused(START.replace("EO0.0", "EO4.5") + A, "line 1", "EDM has an offset");
        assertRefused(START + A.replace("45.3345", "45.7500"), "line 5", "DDD.MMSS");
        assertRefused(START + A.replace("AR", "BR"), "line 5", "no bearing");
        assertRefused(START + A.replace("ZE", "CE"), "line 5", "larger than the slope");
        assertRefused(START.replace("BC0", "BC5") + A.replace("AR", "AL"), "line 5", "not zero");
        assertRefused(START + "what is this|", "line 5", "no RW5 record");
    }
}
