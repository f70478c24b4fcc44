package org.stillpoint.process;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.Process;
import org.geotools.process.ProcessException;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.util.Converters;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.result.Result;

/** A recipe as a GeoTools process, with features in and out and, in GeoServer, files too. It reports its progress to a listener, and stops when that cancels. */
final class FeatureProcess implements Process {
    /** GeoServer's RawDataOutput, and a chained process, get the first output, whichever they asked for. */
    static final Parameter<String> FIRST_OUTPUT = Parameter.of(
                    Group.MAP,
                    "first_output",
                    String.class,
                    "First output",
                    "The output with this name comes first, and so is the one that RawDataOutput or a chained process "
                            + "gets. Blank takes the main layer.")
            .asAdvanced();

    private final Recipe recipe;
    private final @Nullable GeoServer geoServer;

    FeatureProcess(Recipe recipe) {
        this(recipe, GeoServer.FOUND);
    }

    FeatureProcess(Recipe recipe, @Nullable GeoServer geoServer) {
        this.recipe = recipe;
        this.geoServer = geoServer;
    }

    /** The literal inputs. Those that only concern files are offered where files are. */
    List<Parameter<?>> options() {
        List<Parameter<?>> options = new ArrayList<>(recipe.parameters());
        options.addAll(geoServer == null ? FileOptions.FOR_LAYERS : FileOptions.ALL);
        options.add(FIRST_OUTPUT);
        return options;
    }

    List<String> outputNames() {
        Stream<Layer> files =
                geoServer == null ? Stream.empty() : HostOutputs.FILES.stream().map(HostOutputs.Whole::about);
        return Stream.concat(recipe.outputs().stream(), files).map(Layer::name).toList();
    }

    /** Runs for the typed method of a class, which has only the options that it declares. */
    Map<String, Object> run(
            Class<?> typed,
            @Nullable SimpleFeatureCollection points,
            SimpleFeatureCollection observations,
            Arguments arguments) {
        Set<String> declared = Stream.of(typed.getDeclaredMethods())
                .flatMap(method -> Stream.of(method.getParameters()))
                .flatMap(parameter -> Stream.ofNullable(parameter.getAnnotation(DescribeParameter.class)))
                .map(DescribeParameter::name)
                .collect(Collectors.toSet());
        HostInputs layers =
                new HostInputs(geoServer).withFeatures("points", points).withFeatures("observations", observations);
        return run(layers, arguments, new Advice(declared, false)).features();
    }

    private Result run(HostInputs layers, Arguments arguments, Advice advice) {
        return layers.open(recipe, arguments, advice).run(geoServer != null);
    }

    @Override
    public Map<String, Object> execute(Map<String, Object> inputs, @Nullable ProgressListener listener) {
        try {
            return listener == null ? run(inputs) : Supervision.run(supervisor(listener), () -> run(inputs));
        } catch (RuntimeException problem) {
            if (listener != null) {
                listener.exceptionOccurred(problem);
            }
            throw problem instanceof ProcessException wrapped ? wrapped : new ProcessException(problem);
        }
    }

    private Map<String, Object> run(Map<String, Object> inputs) {
        Arguments arguments = Arguments.NONE;
        for (Parameter<?> parameter : options()) {
            arguments = with(arguments, parameter, inputs.get(parameter.name()));
        }
        String first = firstOutput(arguments);
        HostInputs layers = new HostInputs(geoServer);
        for (Layer layer : recipe.inputs()) {
            layers.withFeatures(
                            layer.name(),
                            converted(layer.name(), inputs.get(layer.name()), SimpleFeatureCollection.class))
                    .addFiles(layer.name(), inputs);
        }
        Result result = run(layers, arguments, Advice.forOptions(options().stream(), false));
        Map<String, Object> all = geoServer == null ? result.features() : HostOutputs.of(result, geoServer);
        Map<String, Object> outputs = new LinkedHashMap<>();
        outputs.put(first, Objects.requireNonNull(all.get(first)));
        outputs.putAll(all);
        return outputs;
    }

    private String firstOutput(Arguments arguments) {
        List<String> names = outputNames();
        String first = Objects.requireNonNullElse(arguments.find(FIRST_OUTPUT), names.get(0));
        if (!names.contains(first.toLowerCase(Locale.ROOT))) {
            throw FIRST_OUTPUT.refusal(first, "one of " + String.join(", ", names));
        }
        return first.toLowerCase(Locale.ROOT);
    }

    private static <T> Arguments with(Arguments arguments, Parameter<T> parameter, @Nullable Object value) {
        return value instanceof String text
                ? arguments.withText(parameter, text)
                : arguments.with(parameter, converted(parameter.name(), value, parameter.type()));
    }

    /** GeoTools takes a second to find its converters, so they are asked only where the type is wrong. */
    private static <T> @Nullable T converted(String input, @Nullable Object value, Class<T> type) {
        if (value == null || type.isInstance(value)) {
            return type.cast(value);
        }
        T converted = Converters.convert(value, type);
        if (converted == null) {
            throw new ProcessException("The input " + input + " must be a " + type.getSimpleName() + ", not a "
                    + value.getClass().getSimpleName() + ".");
        }
        return converted;
    }

    private static Supervision.Supervisor supervisor(ProgressListener listener) {
        return new Supervision.Supervisor() {
            @Override
            public void progress(int percent, String stage) {
                listener.setTask(new SimpleInternationalString(stage));
                listener.progress(percent);
            }

            @Override
            public boolean cancelled() {
                return listener.isCanceled();
            }
        };
    }
}
