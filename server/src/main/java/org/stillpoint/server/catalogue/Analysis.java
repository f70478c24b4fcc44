package org.stillpoint.server.catalogue;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Intake;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.table.Table;
import org.stillpoint.geo.table.TableFeatures;
import org.stillpoint.process.StillpointProcessFactory;
import org.stillpoint.process.Usage;

/** One annotated process, as the command line and every protocol see it. */
public final class Analysis {
    public static final String POINTS = "points";
    public static final String OBSERVATIONS = "observations";

    private final Class<?> process;
    private final Method execute;
    private final List<DescribeParameter> parameters = new ArrayList<>();
    private final List<Option> options = new ArrayList<>();

    Analysis(Class<?> process) {
        this.process = process;
        execute = Arrays.stream(process.getMethods())
                .filter(method -> method.getName().equals("execute"))
                .findFirst()
                .orElseThrow();
        for (Parameter parameter : execute.getParameters()) {
            DescribeParameter about = Objects.requireNonNull(parameter.getAnnotation(DescribeParameter.class));
            parameters.add(about);
            if (parameter.getType() != SimpleFeatureCollection.class) {
                String fallback = about.defaultValue().equals(DescribeParameter.DEFAULT_NULL)
                        ? ""
                        : about.defaultValue().toLowerCase(Locale.ROOT);
                options.add(new Option(Described.of(about.name(), about.description()), parameter.getType(), fallback));
            }
        }
        options.addAll(FileOptions.ALL);
    }

    static String nameOf(Class<?> process) {
        return process.getSimpleName().replace("Process", "");
    }

    static String verbOf(Class<?> process) {
        return nameOf(process).replaceAll("(?<=.)(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
    }

    public String id() {
        return StillpointProcessFactory.NAMESPACE + ":" + nameOf(process);
    }

    public String verb() {
        return verbOf(process);
    }

    public Described about() {
        DescribeProcess about = Objects.requireNonNull(process.getAnnotation(DescribeProcess.class));
        return new Described(id(), about.title(), about.description());
    }

    public Usage usage() {
        return Objects.requireNonNull(process.getAnnotation(Usage.class));
    }

    /** The two layer inputs. */
    public List<Described> layers() {
        return parameters.subList(0, 2).stream()
                .map(about -> Described.of(about.name(), about.description()))
                .toList();
    }

    /** Whether a map shows the output at first. */
    public boolean shows(Output output) {
        return List.of(usage().map()).contains(output.about().name());
    }

    public boolean requires(String layer) {
        return parameters.stream().anyMatch(about -> about.name().equals(layer) && about.min() != 0);
    }

    public List<Option> options() {
        return List.copyOf(options);
    }

    /** The whole result, and then each table on its own. */
    public List<Output> outputs() {
        List<Output> outputs = new ArrayList<>(Output.WHOLE);
        for (DescribeResult table : Objects.requireNonNull(execute.getAnnotation(DescribeResults.class))
                .value()) {
            outputs.add(Output.ofTable(Described.of(table.name(), table.description())));
        }
        return outputs;
    }

    public Output output(String name) {
        return outputs().stream()
                .filter(output -> output.about().name().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        name,
                        id() + " has no output '" + Wording.shortened(name) + "'. Its outputs are: "
                                + Wording.list(outputs().stream()
                                        .map(output -> output.about().name())
                                        .toList()) + "."));
    }

    /** Calls the process directly: GeoTools' own invoker would spend a second on finding its converters. */
    @SuppressWarnings("unchecked")
    Result run(Intake layers, Map<String, Object> values) {
        Table points = layers.points();
        if (points == null && requires(POINTS)) {
            throw new BadInputException(POINTS, verb() + " needs the input points.");
        }
        @Nullable
        Object[] arguments =
                parameters.stream().map(about -> values.get(about.name())).toArray();
        arguments[0] = points == null ? null : new TableFeatures(points);
        arguments[1] = new TableFeatures(layers.observations());
        try {
            return Result.ofFeatures((Map<String, Object>)
                    execute.invoke(process.getConstructor().newInstance(), arguments));
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(id() + " can't be called", e);
        }
    }
}
