package org.stillpoint.process;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.geo.format.Input;
import org.stillpoint.geo.format.JobFiles;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.layout.Dataset;
import org.stillpoint.geo.layout.Hints;
import org.stillpoint.geo.result.Dictionary;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/**
 * One process: its words, inputs, outputs and computation. GeoTools, WPS, the OGC API, the command line, the page and
 * the QGIS plugin know a process by nothing else. Immutable.
 *
 * <p>A caller gathers {@link Arguments}, has its input read by {@link #open}, and runs that job.
 */
public final class Recipe {
    private final String name;
    private final String title;
    private final String description;
    private final Layer observations;
    private final boolean needsPoints;
    private final List<Survey.Kind> kinds;
    private final List<Parameter<?>> parameters;
    private final List<Layer> outputs;
    private final List<Layer> map;
    private final Sample sample;
    private final Map<String, Sample> otherSamples;
    private final Function<Run, Result> computation;

    private Recipe(Builder draft, Function<Run, Result> computation) {
        name = draft.name;
        title = draft.title;
        description = draft.description;
        observations = Objects.requireNonNull(draft.observations, "A recipe says what it reads");
        needsPoints = draft.needsPoints;
        kinds = draft.kinds;
        parameters = Stream.concat(draft.parameters.values().stream(), ReportParameters.ALL.stream())
                .toList();
        List<Layer> all = new ArrayList<>(draft.outputs);
        all.add(Layer.SUMMARY);
        outputs = List.copyOf(all);
        map = draft.map;
        sample = Objects.requireNonNull(draft.sample, "A recipe has a sample");
        otherSamples = Collections.unmodifiableMap(new LinkedHashMap<>(draft.otherSamples));
        this.computation = computation;
    }

    /** Begins a recipe. The name is in camel case, as in SplitBase. */
    static Builder named(String name, String title, String description) {
        return new Builder(name, title, description);
    }

    public String name() {
        return name;
    }

    /** The name on the command line, as in split-base. */
    public String verb() {
        return name.replaceAll("(?<=.)(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
    }

    public String title() {
        return title;
    }

    public String description() {
        return description;
    }

    /** The two layer inputs: the points and the observations. */
    public List<Layer> inputs() {
        return List.of(Layer.POINTS, observations);
    }

    public boolean requires(Layer input) {
        return input.equals(observations) || needsPoints;
    }

    /** The kinds of observation that it takes. */
    public List<Survey.Kind> kinds() {
        return kinds;
    }

    public List<Parameter<?>> parameters() {
        return parameters;
    }

    /** The main layer first, and the summary last. */
    public List<Layer> outputs() {
        return outputs;
    }

    /** The layers that a map shows at first, from the top down; empty if the outputs are plain tables. */
    public List<Layer> map() {
        return map;
    }

    public Sample sample() {
        return sample;
    }

    /** Samples of other kinds of survey, by their titles. */
    public Map<String, Sample> otherSamples() {
        return otherSamples;
    }

    /** What the readers must know of the arguments. */
    public Hints hints(Arguments arguments) {
        Hints hints = Hints.NONE
                .withValues(arguments.get(Parameters.VALUES))
                .withCampaignDays(arguments.find(Parameters.CAMPAIGN_DAYS))
                .withRegressors(arguments.find(HistoryParameters.REGRESSORS));
        return kinds.equals(List.of(Survey.Kind.READINGS)) ? hints.expectingLiquid() : hints;
    }

    /** Reads the files of a job. The arguments may hold {@link FileOptions}. */
    public Dataset read(@Nullable Input points, List<? extends Input> measured, Arguments arguments, Limits limits) {
        return open(points, measured, arguments, limits).dataset();
    }

    /** The same, for a run that goes on with any site among them. */
    public Job open(@Nullable Input points, List<? extends Input> measured, Arguments arguments, Limits limits) {
        return open(points, measured, arguments, limits, hints -> hints, advice());
    }

    Job open(
            @Nullable Input points,
            List<? extends Input> measured,
            Arguments arguments,
            Limits limits,
            UnaryOperator<Hints> host,
            Advice advice) {
        return advice.giving(() -> new Job(
                this,
                new JobFiles(points, measured, FileOptions.of(arguments, limits)),
                arguments,
                limits,
                host,
                advice));
    }

    /** Whether its GeoPackage is a site, from which a later run can go on. */
    boolean keepsSite() {
        return parameters.containsAll(SiteParameters.ALL);
    }

    /** The parameters, and the options for reading files. */
    Stream<Parameter<?>> options() {
        return Stream.concat(parameters.stream(), FileOptions.ALL.stream());
    }

    private Advice advice() {
        return Advice.forOptions(options(), true);
    }

    /** The values that a run uses: the given ones, else those that the files state, else this recipe's defaults. */
    public Arguments settled(Arguments given, Dataset dataset) {
        Arguments settled = given;
        for (Parameter<?> parameter : parameters) {
            settled = settle(settled, parameter, dataset.implied().get(parameter.name()));
        }
        return settled;
    }

    private static <T> Arguments settle(Arguments arguments, Parameter<T> parameter, @Nullable String implied) {
        T value = (arguments.has(parameter) ? arguments : arguments.withText(parameter, implied)).find(parameter);
        parameter.check(value);
        return arguments.with(parameter, value);
    }

    public Result run(Dataset dataset, Arguments arguments) {
        return run(dataset, arguments, advice());
    }

    Result run(Dataset dataset, Arguments arguments, Advice advice) {
        Run run = prepared(dataset, arguments);
        return finished(advice.giving(() -> compute(run)), advice);
    }

    Run prepared(Dataset dataset, Arguments arguments) {
        if (needsPoints && dataset.points() == null) {
            throw new BadInputException(Layer.POINTS.name(), verb() + " needs the input points.");
        }
        return new Run(kinds, dataset, settled(arguments, dataset), null);
    }

    Result compute(Run run) {
        Run surveyed = kinds.isEmpty() ? run : run.on(run.survey());
        Result result = computation.apply(surveyed);
        ReportParameters.ALL.forEach(option -> result.summary().put(option.name(), run.find(option)));
        options().map(Parameter::name).filter(run.arguments()::has).forEach(result.summary()::markSet);
        if (!kinds.isEmpty()) {
            result.summary().findHeightsWith(new Lazy<>(() -> KnownHeights.of(surveyed)));
        }
        return result;
    }

    /** A client may ask for any output, so one that the analysis had no use for is an empty table. */
    Result finished(Result result, Advice advice) {
        result.summary().reword(advice::fit);
        options()
                .forEach(option -> result.summary()
                        .describe(new Dictionary.Entry(
                                option.name(), option.label(), option.unit(), false, option.help())));
        Stream<Table> lacking = outputs.stream()
                .map(Layer::name)
                .filter(layer -> result.find(layer).isEmpty())
                .map(layer -> Table.of(layer, 0, List.of(Column.ofText("id", row -> null))));
        return new Result(Stream.concat(result.layers().stream(), lacking).toList(), result.summary());
    }

    /** A recipe in the writing. */
    static final class Builder {
        private final String name;
        private final String title;
        private final String description;
        private final Map<String, Parameter<?>> parameters = new LinkedHashMap<>();
        private final Map<String, Sample> otherSamples = new LinkedHashMap<>();
        private @Nullable Layer observations;
        private boolean needsPoints;
        private List<Survey.Kind> kinds = List.of();
        private List<Layer> outputs = List.of();
        private List<Layer> map = List.of();
        private @Nullable Sample sample;

        private Builder(String name, String title, String description) {
            this.name = name;
            this.title = title;
            this.description = description;
        }

        /** What the observations may be. Where their fields show no kind, they are taken for the first. */
        Builder reads(String help, Survey.Kind... accepted) {
            observations = new Layer("observations", "Observations", help);
            kinds = List.of(accepted);
            return this;
        }

        Builder needsPoints() {
            needsPoints = true;
            return this;
        }

        /** Adds each group's shared parameters. Forms list the parameters in the order in which they are added. */
        Builder takes(Group... groups) {
            for (Group group : groups) {
                Parameters.of(group).forEach(this::with);
            }
            return this;
        }

        /** Adds a parameter, or replaces the one of that name. */
        Builder with(Parameter<?> parameter) {
            parameters.put(parameter.name(), parameter);
            return this;
        }

        Builder with(List<Parameter<?>> several) {
            several.forEach(this::with);
            return this;
        }

        /** Leaves parameters out, so that they keep their defaults. */
        Builder without(Parameter<?>... unused) {
            for (Parameter<?> parameter : unused) {
                parameters.remove(parameter.name());
            }
            return this;
        }

        /** The result's layers in their order, but for the summary, which every process has. */
        Builder gives(Layer... layers) {
            outputs = List.of(layers);
            return this;
        }

        Builder maps(Layer... layers) {
            map = List.of(layers);
            return this;
        }

        Builder sample(Sample example) {
            sample = example;
            return this;
        }

        Builder otherSample(String about, Sample example) {
            otherSamples.put(about, example);
            return this;
        }

        Recipe runs(Function<Run, Result> computation) {
            return new Recipe(this, computation);
        }
    }
}
