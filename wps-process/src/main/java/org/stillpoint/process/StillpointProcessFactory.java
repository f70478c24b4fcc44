package org.stillpoint.process;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.api.util.InternationalString;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.geotools.process.Process;
import org.geotools.process.factory.AnnotatedBeanProcessFactory;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;

/** Describes and creates a GeoTools process for each of the {@link Recipes}. GeoTools and GeoServer find it through its service file. */
public final class StillpointProcessFactory extends AnnotatedBeanProcessFactory {
    public static final String NAMESPACE = "stillpoint";
    /** The processes that also have a class with a typed method {@code execute}. {@link Recipes#ALL} has them all. */
    public static final List<Class<?>> PROCESSES = List.of(
            DisplacementsProcess.class,
            AdjustProcess.class,
            PlateProcess.class,
            HydrostaticProcess.class,
            SplitBaseProcess.class,
            GnssProcess.class,
            SeriesProcess.class,
            PlanProcess.class);

    private static final String ANY_FILE =
            "application/octet-stream,application/zip,application/geopackage+sqlite3,text/csv,text/plain";
    private static final int MOST_FILES = 1000;

    private final @Nullable GeoServer geoServer;

    public StillpointProcessFactory() {
        this(GeoServer.FOUND);
    }

    StillpointProcessFactory(@Nullable GeoServer geoServer) {
        super(text("Stillpoint deformation monitoring"), NAMESPACE);
        this.geoServer = geoServer;
    }

    @Override
    public Set<Name> getNames() {
        Set<Name> names = new LinkedHashSet<>();
        Recipes.ALL.forEach(recipe -> names.add(new NameImpl(NAMESPACE, recipe.name())));
        return names;
    }

    @Override
    public @Nullable InternationalString getTitle(Name name) {
        return Recipes.find(name.getLocalPart())
                .map(recipe -> text(recipe.title()))
                .orElse(null);
    }

    @Override
    public @Nullable InternationalString getDescription(Name name) {
        return Recipes.find(name.getLocalPart())
                .map(recipe -> text(recipe.description()))
                .orElse(null);
    }

    @Override
    public @Nullable String getVersion(Name name) {
        return Recipes.find(name.getLocalPart()).isPresent() ? "1.0.0" : null;
    }

    @Override
    public Map<String, Parameter<?>> getParameterInfo(Name name) {
        Recipe recipe = recipe(name);
        Map<String, Parameter<?>> inputs = new LinkedHashMap<>();
        FeatureProcess process = new FeatureProcess(recipe, geoServer);
        // In GeoServer a file may stand in for a layer.
        recipe.inputs()
                .forEach(layer ->
                        inputs.put(layer.name(), described(layer, geoServer == null && recipe.requires(layer))));
        for (var option : process.options()) {
            inputs.put(
                    option.name(),
                    described(
                            option,
                            option.equals(FeatureProcess.FIRST_OUTPUT) ? process.outputNames() : option.choices()));
        }
        if (geoServer != null) {
            for (Layer layer : recipe.inputs()) {
                Layer file = new Layer(
                        layer.name() + HostInputs.FILE,
                        layer.label() + " as a file",
                        "This takes the place of " + layer.name()
                                + ", in any format that Stillpoint reads: a table, a workbook, a GeoPackage, a ZIP, the file of a level or a total station, or one of GNU Gama.");
                inputs.put(
                        file.name(), described(file, geoServer, ANY_FILE, layer.equals(Layer.POINTS) ? 1 : MOST_FILES));
            }
        }
        return inputs;
    }

    @Override
    public Map<String, Parameter<?>> getResultInfo(Name name, @Nullable Map<String, Object> inputs) {
        Map<String, Parameter<?>> outputs = new LinkedHashMap<>();
        // GeoTools' annotations give the primary output, and no other, a minimum of 0.
        recipe(name).outputs().forEach(layer -> outputs.put(layer.name(), described(layer, !outputs.isEmpty())));
        if (geoServer != null) {
            for (HostOutputs.Whole file : HostOutputs.FILES) {
                outputs.put(file.about().name(), described(file.about(), geoServer, file.mediaType(), 1));
            }
        }
        return outputs;
    }

    @Override
    public Process create(Name name) {
        return new FeatureProcess(recipe(name), geoServer);
    }

    private static Recipe recipe(Name name) {
        return Recipes.find(name.getLocalPart())
                .orElseThrow(() -> new IllegalArgumentException("There is no process " + name));
    }

    private static Parameter<?> described(Layer layer, boolean required) {
        return new Parameter<>(
                layer.name(),
                SimpleFeatureCollection.class,
                text(layer.label()),
                text(layer.help()),
                required,
                required ? 1 : 0,
                1,
                null,
                Map.of());
    }

    private static Parameter<?> described(Layer file, GeoServer host, String mediaTypes, int most) {
        return optional(file, host.rawData(), most, null, Map.of(GeoServer.MEDIA_TYPES, mediaTypes));
    }

    /** GeoServer passes nothing for a number or a flag that it can't convert, such as 20,5. So it is asked for the text. */
    private Parameter<?> described(org.stillpoint.process.Parameter<?> parameter, List<?> choices) {
        Map<String, Object> metadata = new LinkedHashMap<>();
        metadata.put(Parameter.LEVEL, parameter.advanced() ? "advanced" : "user");
        if (!choices.isEmpty()) {
            metadata.put(Parameter.OPTIONS, choices);
        }
        Layer about = new Layer(parameter.name(), parameter.title(), parameter.help());
        return geoServer == null || parameter.type().isEnum()
                ? optional(about, parameter.type(), 1, parameter.fallback(), metadata)
                : optional(
                        about,
                        String.class,
                        1,
                        parameter.fallback() == null ? null : parameter.fallbackText(),
                        metadata);
    }

    private static <T> Parameter<T> optional(
            Layer about, Class<T> type, int most, @Nullable Object fallback, Map<String, Object> metadata) {
        return new Parameter<>(
                about.name(),
                type,
                text(about.label()),
                text(about.help()),
                false,
                0,
                most,
                type.cast(fallback),
                metadata);
    }

    private static InternationalString text(String words) {
        return new SimpleInternationalString(words);
    }
}
