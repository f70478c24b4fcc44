package org.stillpoint.server.forms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.geo.field.FieldMapping;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.result.Result;
import org.stillpoint.server.intake.Desk;

/** Each answer that a refusal offers settles its question. */
class ChoicesTest {
    private static final String LINES = "from,to,epoch,dh_m\n";
    private static final String TWO = LINES + "A,B,%1$s,1.2040\nA,B,%2$s,1.1915\n";
    private static final String PLACES = "id,x,y,role\nA,0,0,reference\nB,100,0,reference\nC,0,100,object\n";
    private static final String SHOTS = "from,to,%s\nA,B,%s\nA,C,%s\n";

    private record Case(String labels, String verb, String points, Object observations, String... options) {
        @Override
        public String toString() {
            return labels;
        }

        Result run(Map<String, String> answer) {
            return Upload.run(
                    verb,
                    points,
                    observations,
                    Stream.concat(
                                    Stream.of(options).filter(option -> !answer.containsKey(option.split("=")[0])),
                                    answer.entrySet().stream().map(Object::toString))
                            .toArray(String[]::new));
        }
    }

    static Stream<Case> ofTables() {
        return Stream.of(
                new Case(
                        "Heights|Settlements.*|Displacements.*|Liquid.*",
                        "series",
                        null,
                        "id,2024-01-15,2024-06-15\nA,1.20,1.21\nB,2.40,2.35\n"),
                new Case(
                        "Displacements.*millimetres|Displacements.*metres",
                        "displacements",
                        null,
                        "id,epoch,x,y\nA,1,0,0\nB,1,0,0\nA,2,0.1,0.2\nB,2,3,4\n"),
                new Case(
                        ".*slope distance|.*deviation|.*of all angles",
                        "adjust",
                        PLACES,
                        SHOTS.formatted("hz_gon,zenith_gon,dist_m,SD", "100,100,100,2", "0,100,100,2")),
                new Case(
                        "x points north.*",
                        "adjust",
                        PLACES,
                        "from,to,hz_gon\nA,B,0\nA,C,100\nB,A,0\nB,C,350\nC,A,0\nC,B,50\n"),
                new Case(
                        "Settlements: positive is down|Displacements: positive is up|Liquid levels.*",
                        "series",
                        null,
                        "id,2024-01-15,2024-06-15\nA,0,0.1\nB,0,4.2\nC,0,2.5\n"),
                new Case(
                        "It sank.*|It rose.*",
                        "displacements",
                        null,
                        "id,epoch,settlement_mm\nA,1,0\nB,1,0\nA,2,0\nB,2,-4\n"),
                new Case(
                        "Settlements.*|Displacements.*",
                        "displacements",
                        null,
                        "id,epoch,dh_mm\nA,1,0\nB,1,0\nA,2,0\nB,2,4\n"),
                new Case(
                        "Heights in millimetres|Settlements.*|Displacements.*",
                        "displacements",
                        null,
                        "id,epoch,height\nA,1,120400\nB,1,121300\nA,2,120400\nB,2,121296\n"),
                new Case(
                        "03/04/2024 is 3 April 2024|03/04/2024 is 4 March 2024",
                        "displacements",
                        null,
                        TWO.formatted("03/04/2024", "04/03/2024")),
                new Case(
                        "03/04/2024 is 3 April 2024|03/04/2024 is 4 March 2024",
                        "series",
                        null,
                        TWO.formatted("03/04/2024", "05/06/2025")),
                new Case(
                        "The comma in 1,204 is the decimal mark|1,204 is 1204: .*",
                        "adjust",
                        null,
                        "from,to,dh_m\nA,B,\"1,204\"\n"),
                new Case(
                        "Western European|Central European|Cyrillic",
                        "adjust",
                        null,
                        "from,to,dh_m\nA,\u00c4,1.2\n".getBytes(StandardCharsets.ISO_8859_1),
                        "encoding=UTF-8"),
                new Case(
                        "'dh .m.' is the height difference|'dh .mm.' is.*",
                        "adjust",
                        null,
                        "from,to,dh [m],dh [mm]\nA,B,1.204,1204\n"),
                new Case("'Q' is the point", "adjust", "Q,x,y\nA,0,0\nB,5,5\n", TWO.formatted(1, 2)),
                new Case(
                        "Only 'dh_fwd_m'.*|Only 'dh_back_m'.*",
                        "adjust",
                        null,
                        "from,to,dh_fwd_m,dh_back_m\nA,B,1.204,0.3\nB,C,1.5,0.7\n"),
                new Case("Start from 1|Start from 2", "plan", null, TWO.formatted(1, 2), "initial=9"));
    }

    static Stream<Case> ofAnalysesAndFiles() throws IOException {
        Source year = Desk.file("2024.csv", "from,to,dh_m\nA,B,1.2\n");
        return Stream.of(
                new Case("Swap the two", "series", null, TWO.formatted(2024, 2025), "initial=2025", "current=2024"),
                new Case(
                        "May came before March|March came before May",
                        "displacements",
                        null,
                        TWO.formatted("May", "March")),
                new Case("Let the survey choose the frame", "displacements", null, TWO.formatted(1, 2), "frame=fixed"),
                new Case("Keep the scale", "displacements", null, TWO.formatted(1, 2), "free_scale=true"),
                new Case("Add no error.*", "displacements", null, TWO.formatted(1, 2), "sigma_ppm=2"),
                new Case(
                        "Expect no direction.*",
                        "displacements",
                        PLACES,
                        "id,epoch,x,y\nA,1,10,10\nB,1,110,10\nC,1,10,110\nA,2,10,10\nB,2,110,10\nC,2,10.02,110\n",
                        "expect=subsidence",
                        "frame=auto"),
                new Case(
                        "The baselines are east, north and up",
                        "adjust",
                        null,
                        "from,to,dx_m,dy_m,dz_m\nA,B,10,10,90\n"),
                new Case(
                        ".*metres on a local grid",
                        "adjust",
                        "id,x,y\nA,5000,2000\nB,5010,2000\n",
                        TWO.formatted(1, 2),
                        "crs=EPSG:4326"),
                new Case(
                        "They are one campaign|Each day is an epoch",
                        "adjust",
                        null,
                        LINES
                                + "A,B,2024-03-01,1\nB,C,2024-03-01,1\nC,D,2024-03-08,1\nD,E,2024-03-08,1\nA,B,2024-09-01,1\nB,C,2024-09-01,1\nC,D,2024-09-01,1\nD,E,2024-09-01,1\n"),
                new Case(
                        ".*gon.*|.*decimal degrees|.*DDD.MMSS.*",
                        "adjust",
                        PLACES,
                        SHOTS.formatted("hz,dist_m", "120.1010,100", "30.1010,100")),
                new Case(
                        ".*slope distance|.*horizontal distance",
                        "adjust",
                        PLACES,
                        SHOTS.formatted("hz_gon,zenith_gon,distance", "100,100,100", "0,100,100")),
                new Case(
                        "a.csv holds the observations|b.csv holds.*",
                        "adjust",
                        null,
                        zip(
                                Source.of("a.csv", year.bytes()),
                                Source.of("b.csv", TWO.formatted(1, 2).getBytes(UTF_8)))),
                new Case(
                        "Leave out more.csv|Read more.csv too",
                        "adjust",
                        null,
                        zip(year, Source.of("2025.csv", year.bytes()), Source.of("more.csv", year.bytes()))));
    }

    private static byte[] zip(Source... files) throws IOException {
        return Desk.zip("", files).bytes();
    }

    @ParameterizedTest
    @MethodSource({"ofTables", "ofAnalysesAndFiles"})
    void everyChoiceLeadsToAResult(Case question) {
        BadInputException refusal = catchThrowableOfType(BadInputException.class, () -> question.run(Map.of()));
        assertThat(refusal).isNotNull();
        assertThat(refusal.choices().stream().map(Remedy::label).collect(Collectors.joining("|")))
                .as(refusal.getMessage())
                .matches(question.labels.replace("|", "\\|"));
        for (Remedy choice : refusal.choices()) {
            assertThat(question.run(choice.options()).layers().get(0).size())
                    .as(choice.label())
                    .isPositive();
        }
    }

    @Test
    void aChoiceMeansWhatItSays() {
        Case bare = new Case("", "displacements", null, "id,2024-01-15,2024-06-15\nA,0,0\nB,0,4.2\n");
        List<Remedy> choices = catchThrowableOfType(BadInputException.class, () -> bare.run(Map.of()))
                .choices();
        assertThat(Upload.cells(bare.run(choices.get(0).options()).layers().get(0), "id up_mm"))
                .isEqualTo("A 0; B -4.2");
        assertThat(Upload.cells(bare.run(choices.get(1).options()).layers().get(0), "id up_mm"))
                .isEqualTo("A 0; B 4.2");
    }

    @Test
    void aChoiceNamesAColumnAsTheFileDoesAndNotAsAMappingRenamedIt() {
        BadInputException refusal = new BadInputException("?").offering(Remedy.of("Gon", "fields", "hz_gon=hz"));
        assertThat(FieldMapping.keeping("hz=Ri,from_id=St", refusal.at("observations"))
                        .choices()
                        .get(0)
                        .options())
                .containsEntry("fields", "from_id=St,hz_gon=Ri");
    }

    @Test
    void aChoiceThatIsAppendedOverrulesTheEarlierPair() {
        assertThat(Upload.cells(
                        Upload.run("adjust", null, "from,to,Q\nA,B,1204\n", "reference=A", "fields=dh_m=Q,dh_mm=Q")
                                .layers()
                                .get(0),
                        "id height_m"))
                .isEqualTo("A 0; B 1.204");
    }
}
