package org.stillpoint.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.geotools.data.util.DefaultProgressListener;
import org.geotools.feature.NameImpl;
import org.geotools.process.ProcessException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.geo.format.Inputs;
import org.stillpoint.geo.format.ReadOptions;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.layout.Dataset;
import org.stillpoint.geo.layout.Hints;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.table.Table;
import org.stillpoint.geo.table.TableFeatures;

/** The declarations, and that each way of calling a recipe hands the same things to it. */
class RecipesTest {
    private static final String SENTENCES = "[A-Z][^:]{12}.*\\.";

    static Stream<String> names() {
        return Recipes.ALL.stream().map(Recipe::name);
    }

    private static Recipe recipe(String name) {
        return Recipes.find(name).orElseThrow();
    }

    private static Dataset sampleOf(Recipe recipe) {
        Sample sample = recipe.sample();
        Path folder = Runs.ROOT.resolve("sample-shapefiles/" + sample.folder());
        return Inputs.read(
                sample.points().isEmpty() ? null : Source.of(folder.resolve(sample.points())),
                List.of(Source.of(folder.resolve(sample.observations()))),
                ReadOptions.DEFAULT,
                recipe.hints(Arguments.NONE));
    }

    private static Parameter<?> parameter(Recipe recipe, String name) {
        return recipe.parameters().stream()
                .filter(known -> known.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static List<String> analysesWith(Predicate<Parameter<?>> wanted) {
        return Recipes.ALL.stream()
                .filter(recipe ->
                        !recipe.map().isEmpty() && recipe.parameters().stream().anyMatch(wanted))
                .map(Recipe::verb)
                .toList();
    }

    @ParameterizedTest
    @MethodSource("names")
    void everyHelpIsInWholeSentencesAndEveryUnitIsStated(String name) {
        Recipe recipe = recipe(name);
        assertThat(recipe.parameters()).allSatisfy(parameter -> {
            assertThat(parameter.help()).matches(SENTENCES);
            assertThat(parameter.unit().isEmpty())
                    .as(parameter.name())
                    .isNotEqualTo(parameter.name().matches(".*_(m|mm|mmyr|ppm|days|arcsec)"));
        });
        assertThat(recipe.parameters()).extracting(Parameter::title).doesNotHaveDuplicates();
        assertThat(Stream.concat(recipe.inputs().stream(), recipe.outputs().stream())
                        .map(Layer::help))
                .allMatch(help -> help.matches(SENTENCES));
    }

    @ParameterizedTest
    @MethodSource("names")
    void itsSampleGivesTheDeclaredOutputsInTheirOrder(String name) {
        Recipe recipe = recipe(name);
        Arguments arguments = Arguments.NONE;
        for (String option : recipe.sample().options()) {
            arguments = arguments.withText(parameter(recipe, option.split("=", 2)[0]), option.split("=", 2)[1]);
        }
        assertThat(recipe.run(sampleOf(recipe), arguments).tables().stream().map(Table::name))
                .containsExactlyElementsOf(
                        recipe.outputs().stream().map(Layer::name).toList());
        assertThat(recipe.map()).isSubsetOf(recipe.outputs());
    }

    @ParameterizedTest
    @MethodSource("names")
    void geoToolsDescribesEveryParameter(String name) {
        var described = new StillpointProcessFactory().getParameterInfo(new NameImpl("stillpoint", name));
        assertThat(described)
                .hasSize(6 + recipe(name).parameters().size())
                .containsKeys("crs", "fields", "decimal", "first_output");
        for (Parameter<?> parameter : recipe(name).parameters()) {
            var input = described.get(parameter.name());
            assertThat(input.description.toString()).isEqualTo(parameter.help());
            assertThat((Object) input.sample).isEqualTo(parameter.fallback());
            assertThat(input.metadata.getOrDefault(org.geotools.api.data.Parameter.OPTIONS, List.of()))
                    .isEqualTo(parameter.choices());
        }
    }

    @Test
    void optionsAreOfferedWhereTheyApply() {
        assertThat(analysesWith(parameter -> parameter.name().equals("values")))
                .containsExactly("displacements", "hydrostatic", "series");
        assertThat(analysesWith(parameter -> parameter.choiceWords().contains("given")))
                .containsExactly("displacements", "series");
        assertThat(analysesWith(parameter -> parameter.name().equals("campaign_days")))
                .containsExactly(
                        "displacements", "adjust", "plate", "hydrostatic", "split-base", "gnss", "series", "plan");
    }

    @Test
    void theFrameGivenIsRefusedWhereItIsNotOffered() {
        assertThatThrownBy(() -> Runs.onSample("Gnss", "dam", "frame=given"))
                .hasMessageEndingWith("iwst, stepwise, not 'given'.");
        assertThatThrownBy(() -> Recipes.ADJUST.run(
                        sampleOf(Recipes.ADJUST), Arguments.NONE.with(Parameters.FRAME, FrameKind.GIVEN)))
                .isInstanceOf(BadInputException.class)
                .hasMessageEndingWith("iwst, stepwise, not 'given'.");
    }

    @Test
    void onlyHydrostaticExpectsALiquid() {
        assertThat(Recipes.ALL.stream()
                        .filter(recipe -> recipe.hints(Arguments.NONE).liquid()))
                .containsExactly(Recipes.HYDROSTATIC);
    }

    /** A recipe that only notes its runs. */
    private static Recipe noting(List<Run> runs) {
        return Recipe.named("Note", "Note", "Notes its runs.")
                .reads("Anything.")
                .with(Parameters.VALUES)
                .takes(Group.TESTS, Group.TABLES)
                .sample(Sample.shapefiles("building"))
                .runs(run -> {
                    runs.add(run);
                    return new Result(List.of(), new Summary());
                });
    }

    @Test
    void aHostsValuesBecomeTheHintsOfTheDataset() {
        List<Run> runs = new ArrayList<>();
        TableFeatures lines = new TableFeatures(sampleOf(Recipes.ADJUST).observations());
        new FeatureProcess(noting(runs))
                .execute(Map.of("observations", lines, "values", "Settlements", "campaign_days", 3), null);
        assertThat(runs.get(0).dataset().hints().values()).isEqualTo(Hints.Values.SETTLEMENTS);
        assertThat(runs.get(0).dataset().hints().campaignDays()).isEqualTo(3.0);
    }

    @Test
    void aGivenValueBeatsTheFilesWhichBeatTheDefault() {
        List<Run> runs = new ArrayList<>();
        Dataset dataset = sampleOf(Recipes.ADJUST).implying(Map.of("alpha", "0.01", "point_alpha", "0.002"));
        noting(runs).run(dataset, Arguments.NONE.with(Parameters.ALPHA, 0.1));
        assertThat(runs.get(0).dataset()).isSameAs(dataset);
        assertThat(runs.get(0).get(Parameters.ALPHA)).isEqualTo(0.1);
        assertThat(runs.get(0).find(Parameters.POINT_ALPHA)).isEqualTo(0.002);
        assertThat(runs.get(0).get(Parameters.SNAP_M)).isEqualTo(0.05);
    }

    @Test
    void aHostHearsOfAMissingLayerAndOfAValueOfTheWrongType() {
        TableFeatures lines = new TableFeatures(sampleOf(Recipes.PLATE).observations());
        Map<Map<String, Object>, String> faults = Map.of(
                Map.of(), "plate needs the input observations.",
                Map.of("observations", lines), "plate needs the input points.",
                Map.of("observations", lines, "alpha", new Object()), "alpha must be a Double",
                Map.of("observations", lines, "alpha", "often"), "alpha must be a number");
        faults.forEach((inputs, message) -> {
            DefaultProgressListener listener = new DefaultProgressListener();
            assertThatThrownBy(() -> new FeatureProcess(Recipes.PLATE).execute(inputs, listener))
                    .isInstanceOf(ProcessException.class)
                    .hasMessageContaining(message);
            assertThat(listener.getExceptions()).hasSize(1);
        });
    }

    @Test
    void aCancelledListenerStopsTheProcess() {
        DefaultProgressListener listener = new DefaultProgressListener();
        listener.setCanceled(true);
        Map<String, Object> inputs = Map.of(
                "observations", new TableFeatures(sampleOf(Recipes.ADJUST).observations()));
        assertThatThrownBy(() -> new FeatureProcess(Recipes.ADJUST).execute(inputs, listener))
                .hasMessageContaining("stopped");
    }

    private static final String TESTS = " alpha=0.02 point_alpha=0.004 variance=apriori sigma_mm=0.7";
    private static final String CHECKS = " blunders=remove tolerance_mm=3 reweight=true";
    private static final String MAP = " exaggeration=123 day_order=auto";

    /** The arguments stand in the order of the released signatures, and differ from their defaults where the sample allows it. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Displacements | initial= current= frame=elastic reference=R1,R2 expect=subsidence method=observations"
                        + TESTS + " weights=equal" + CHECKS + MAP + " snap_m=0.2",
                "Adjust | frame=free reference=R1,R2 axes=local alpha=0.02 variance=apriori sigma_mm=0.7 weights=equal"
                        + CHECKS + " day_order=auto snap_m=0.2",
                "Plate | initial=option1 current=option2 frame=elastic reference=1,2 expect=subsidence origin=2 pivot=1,2 method=observations"
                        + TESTS + " weights=equal" + " blunders=remove tolerance_mm= reweight=true" + MAP
                        + " snap_m=0.2",
                "Hydrostatic | initial= current= frame=free reference= expect=subsidence origin= pivot=1,2 layout=chain depth_mm=40"
                        + TESTS + " blunders=remove" + MAP,
                "SplitBase | initial= current= frame=elastic reference= expect=subsidence pairs=N5:S5 method=coordinates"
                        + TESTS + " weights=equal" + CHECKS + MAP + " snap_m=0.2",
                "Gnss | initial= current= frame=elastic reference= expect=subsidence axes=auto method=observations"
                        + TESTS + CHECKS + MAP + " snap_m=0.2",
                "Series | initial=2024-04-15 current=2026-07-15 frame=elastic reference=R1,R2 expect=subsidence layout=chain depth_mm=40 axes=local warn_mm=5 alarm_mm=9 warn_mmyr=2 alarm_mmyr=4 forecast=2028-01-01"
                        + TESTS + " weights=equal" + CHECKS + MAP + " snap_m=0.2",
                "Plan | initial= frame=free reference= alpha=0.02 point_alpha=0.004 sigma_mm=0.7 weights=equal day_order=auto snap_m=0.2"
            })
    @SuppressWarnings("unchecked")
    void theTypedMethodEqualsTheProcess(String name, String options) throws ReflectiveOperationException {
        Recipe recipe = recipe(name);
        Dataset sample = sampleOf(recipe);
        List<Object> arguments =
                new ArrayList<>(List.of(new TableFeatures(sample.points()), new TableFeatures(sample.observations())));
        Map<String, Object> inputs =
                new HashMap<>(Map.of("points", arguments.get(0), "observations", arguments.get(1)));
        for (String option : options.split(" ")) {
            String[] pair = option.split("=", 2);
            inputs.put(pair[0], pair[1]);
            arguments.add(parameter(recipe, pair[0]).parse(pair[1]));
        }
        Class<?> typed = Class.forName("org.stillpoint.process." + name + "Process");
        Method execute = Arrays.stream(typed.getMethods())
                .filter(method -> method.getName().equals("execute"))
                .findFirst()
                .orElseThrow();
        Object outputs = execute.invoke(typed.getConstructor().newInstance(), arguments.toArray());
        assertThat(cells((Map<String, Object>) outputs))
                .isNotEmpty()
                .isEqualTo(cells(new FeatureProcess(recipe).execute(inputs, null)));
    }

    private static List<List<String>> cells(Map<String, Object> outputs) {
        Result result = Result.ofFeatures(outputs);
        return result.tables().stream()
                .flatMap(table ->
                        table.columns().stream().map(column -> Runs.texts(result, table.name(), column.name())))
                .toList();
    }
}
