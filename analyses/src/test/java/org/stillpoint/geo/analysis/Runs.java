package org.stillpoint.geo.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stillpoint.estimators.comparison.EpochPair;
import org.stillpoint.estimators.frame.FrameChoice;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.geo.field.Dates;
import org.stillpoint.geo.layout.Dataset;
import org.stillpoint.geo.layout.Hints;
import org.stillpoint.geo.quality.QualityOptions;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Axes;
import org.stillpoint.geo.survey.ExtraErrors;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.survey.SurveyOptions;
import org.stillpoint.geo.table.Table;

/** Runs an analysis on tables written as text, with options written as name=value. A missing figure fails the test. */
final class Runs {
    private static final Path PAPERS = Path.of(System.getProperty("stillpoint.root", ".."), "sample-shapefiles/papers");

    private final Map<String, String> options = new HashMap<>();
    private final Set<String> used = new HashSet<>();
    private final Dataset given;

    private Runs(Dataset given, String... settings) {
        this.given = given;
        for (String setting : settings) {
            options.put(setting.split("=", 2)[0], setting.split("=", 2)[1]);
        }
    }

    static String paper(String name, String table) {
        try {
            return Files.readString(PAPERS.resolve(name + "/" + table + ".csv"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Dataset paper(String name) {
        return Dataset.of(
                table("points.csv", paper(name, "points")),
                table("lines.csv", paper(name, "observations")),
                Hints.NONE);
    }

    static Result onPaper(String analysis, String name, String... options) {
        return onText(analysis, paper(name, "points"), paper(name, "observations"), options);
    }

    /** The points may be null. */
    static Result onText(String analysis, String points, String observations, String... options) {
        return on(
                analysis,
                points == null ? null : table("points.csv", points),
                table("lines.csv", observations),
                options);
    }

    static Result on(String analysis, Table points, Table observations, String... options) {
        Runs run = new Runs(Dataset.of(points, observations, Hints.NONE), options);
        Result result = run.analyse(analysis);
        assertThat(run.used).as("the options of " + analysis).containsAll(run.options.keySet());
        return result;
    }

    static Table table(String name, String text) {
        Table cells = Registers.table(text);
        return Table.of(name, cells.size(), cells.columns()).withOrigin(row -> name + ", row " + (row + 2));
    }

    private Result analyse(String analysis) {
        return switch (analysis) {
            case "Displacements" ->
                DisplacementAnalysis.run(
                        survey(Survey.Kind.LEVELLING, Survey.Kind.HEIGHTS, Survey.Kind.COORDINATES), comparison());
            case "Adjust" ->
                AdjustAnalysis.run(
                        survey(Survey.Kind.LEVELLING, Survey.Kind.SIGHTS, Survey.Kind.BASELINES),
                        frame(),
                        significance(),
                        quality());
            case "Plate" ->
                SlabAnalysis.run(survey(Survey.Kind.LEVELLING), comparison(), text("origin"), text("pivot"));
            case "Hydrostatic" ->
                SlabAnalysis.run(survey(Survey.Kind.READINGS), comparison(), text("origin"), text("pivot"));
            case "SplitBase" ->
                SplitBaseAnalysis.run(
                        survey(Survey.Kind.LEVELLING), comparison(EpochPair.Method.OBSERVATIONS), text("pairs"));
            case "Gnss" -> GnssAnalysis.run(survey(Survey.Kind.BASELINES), comparison());
            case "Series" ->
                SeriesAnalysis.run(
                        survey(Survey.Kind.LEVELLING, Survey.Kind.READINGS, Survey.Kind.BASELINES),
                        comparison(),
                        new SeriesOptions(
                                decimal("warn_mm", null),
                                decimal("alarm_mm", null),
                                decimal("warn_mmyr", null),
                                decimal("alarm_mmyr", null),
                                text("forecast")));
            case "Plan" ->
                PlanAnalysis.run(
                        survey(
                                Survey.Kind.PLANNED_LEVELLING,
                                Survey.Kind.PLANNED_SIGHTS,
                                Survey.Kind.PLANNED_BASELINES),
                        text("initial"),
                        frame(),
                        new Significance(0.05, decimal("point_alpha", null), Variance.Choice.APRIORI));
            default -> throw new IllegalArgumentException(analysis);
        };
    }

    private Survey survey(Survey.Kind... kinds) {
        SurveyOptions.Sensors sensors = new SurveyOptions.Sensors(
                choice("layout", SurveyOptions.Layout.READINGS),
                kinds[0] == Survey.Kind.READINGS ? text("origin") : null,
                decimal("depth_mm", 0.0));
        return new Survey(
                given,
                new SurveyOptions(
                        text("reference"),
                        decimal("sigma_mm", 1.0),
                        choice("weights", SurveyOptions.Weights.AUTO),
                        Dates.DayOrder.AUTO,
                        decimal("snap_m", 0.05),
                        sensors,
                        Axes.Choice.AUTO),
                new ExtraErrors(decimal("centring_mm", 0.0), decimal("sigma_ppm", 0.0)),
                kinds);
    }

    private CompareOptions comparison() {
        return comparison(EpochPair.Method.COORDINATES);
    }

    private CompareOptions comparison(EpochPair.Method method) {
        return new CompareOptions(
                text("initial"),
                text("current"),
                frame(),
                choice("expect", FrameChoice.Expectation.ANY),
                choice("method", method),
                significance(),
                quality(),
                decimal("exaggeration", null));
    }

    private FrameKind frame() {
        return choice("frame", FrameKind.AUTO);
    }

    private Significance significance() {
        return new Significance(
                decimal("alpha", 0.05), decimal("point_alpha", null), choice("variance", Variance.Choice.APOSTERIORI));
    }

    private QualityOptions quality() {
        return new QualityOptions(
                choice("blunders", QualityOptions.Blunders.REPORT),
                decimal("tolerance_mm", null),
                "true".equals(text("reweight")));
    }

    private String text(String name) {
        used.add(name);
        return options.get(name);
    }

    private Double decimal(String name, Double fallback) {
        return text(name) == null ? fallback : Double.valueOf(text(name));
    }

    private <E extends Enum<E>> E choice(String name, E fallback) {
        return text(name) == null ? fallback : Enum.valueOf(fallback.getDeclaringClass(), text(name));
    }

    static double[] numbers(Result result, String layer, String field) {
        return IntStream.range(0, result.layer(layer).size())
                .mapToDouble(row -> number(result, layer, field, row))
                .toArray();
    }

    static double number(Result result, String layer, String field, int row) {
        return present(result.layer(layer).column(field).number(row), layer + "." + field + " in row " + row);
    }

    static double figure(Result result, String name) {
        return present(result.summary().number(name), name);
    }

    /** Figures of the summary, named with spaces between. */
    static double[] figures(Result result, String names) {
        return Arrays.stream(names.split(" "))
                .mapToDouble(name -> figure(result, name))
                .toArray();
    }

    /** AssertJ takes NaN as equal to NaN and ranks it highest, so a missing figure must not reach it. */
    private static double present(double value, String name) {
        assertThat(value).as(name).isFinite();
        return value;
    }

    static double[] numbers(Result result, String field) {
        return numbers(result, result.layers().get(0).name(), field);
    }

    static List<String> texts(Result result, String layer, String field) {
        Table table = result.layer(layer);
        return IntStream.range(0, table.size())
                .mapToObj(table.column(field)::text)
                .toList();
    }

    /** The ids of the first layer's rows in which a flag is set, separated by spaces. */
    static String flagged(Result result, String flag) {
        Table table = result.layers().get(0);
        return IntStream.range(0, table.size())
                .filter(row -> Boolean.TRUE.equals(table.column(flag).value(row)))
                .mapToObj(table.column("id")::text)
                .collect(Collectors.joining(" "));
    }

    static double[] parse(String numbers) {
        return Arrays.stream(numbers.strip().split("\\s+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    static String warnings(Result result) {
        return result.summary().text(Summary.WARNING);
    }
}
