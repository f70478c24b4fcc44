package org.stillpoint.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geotools.api.feature.type.Name;
import org.geotools.feature.NameImpl;
import org.geotools.process.ProcessFactory;
import org.geotools.process.factory.AnnotatedBeanProcessFactory;
import org.geotools.util.SimpleInternationalString;
import org.junit.jupiter.api.Test;
import org.stillpoint.geo.format.Intake;
import org.stillpoint.geo.format.ReadOptions;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.table.TableFeatures;
import org.stillpoint.process.StillpointProcessFactory;
import org.stillpoint.process.Usage;

/** A program may build a factory of its own from the annotations of the released classes. */
class AnnotatedProcessesTest {
    private static final Path ROOT = Path.of(System.getProperty("stillpoint.root", ".."));
    private static final ProcessFactory OWN = new AnnotatedBeanProcessFactory(
            new SimpleInternationalString("Own"),
            "stillpoint",
            StillpointProcessFactory.PROCESSES.toArray(Class<?>[]::new));

    @Test
    void itDescribesTheReleasedInputsAndOutputs() throws Exception {
        List<String> released = Files.readAllLines(ROOT.resolve("compatibility/releases/0.1.0/promises.txt")).stream()
                .filter(fact -> fact.matches("geotools stillpoint:\\w+ (in|out)put .* default .*"))
                .toList();
        List<String> described = new ArrayList<>();
        for (Name name : OWN.getNames()) {
            Map.of("input", OWN.getParameterInfo(name), "output", OWN.getResultInfo(name, null))
                    .forEach((side, parameters) ->
                            parameters.forEach((key, parameter) -> described.add("geotools " + name + " " + side + " "
                                    + key + " " + parameter.type.getName() + " default " + parameter.sample)));
        }
        assertThat(described).isNotEmpty().containsExactlyInAnyOrderElementsOf(released);
    }

    @Test
    void itRunsEachOnTheSampleOfItsUsage() {
        for (Class<?> typed : StillpointProcessFactory.PROCESSES) {
            Usage usage = typed.getAnnotation(Usage.class);
            Path folder = ROOT.resolve("sample-shapefiles/" + usage.sample());
            Intake layers = Intake.read(
                    Source.of(folder.resolve("points.shp")),
                    List.of(Source.of(folder.resolve(usage.observations()))),
                    ReadOptions.DEFAULT);
            Map<String, Object> inputs = new HashMap<>(Map.of(
                    "points",
                    new TableFeatures(layers.points()),
                    "observations",
                    new TableFeatures(layers.observations())));
            for (String option : usage.options()) {
                inputs.put(option.split("=", 2)[0], option.split("=", 2)[1]);
            }
            Name name = new NameImpl("stillpoint", typed.getSimpleName().replace("Process", ""));
            Map<String, Object> own = OWN.create(name).execute(inputs, null);
            Map<String, Object> usual =
                    new StillpointProcessFactory().create(name).execute(inputs, null);
            assertThat(own).containsKeys(usage.map());
            assertThat(Result.ofFeatures(own).summary().texts("verdict"))
                    .isNotEmpty()
                    .isEqualTo(Result.ofFeatures(usual).summary().texts("verdict"));
        }
    }
}
