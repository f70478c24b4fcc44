package org.stillpoint.server.catalogue;

import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.process.FileOptions;
import org.stillpoint.process.Layer;
import org.stillpoint.process.Recipe;
import org.stillpoint.process.StillpointProcessFactory;
import org.stillpoint.process.Usage;

/** One recipe as the command line and every protocol see it: with files for its layers, and the options for reading them. */
public final class Analysis {
    public static final String POINTS = "points";
    public static final String OBSERVATIONS = "observations";

    private final Recipe recipe;
    private final List<Option> options;

    Analysis(Recipe recipe) {
        this.recipe = recipe;
        options = Stream.concat(recipe.parameters().stream(), FileOptions.ALL.stream())
                .map(Option::of)
                .toList();
    }

    public Recipe recipe() {
        return recipe;
    }

    public String id() {
        return StillpointProcessFactory.NAMESPACE + ":" + recipe.name();
    }

    public String verb() {
        return recipe.verb();
    }

    public Described about() {
        return new Described(id(), recipe.title(), recipe.description());
    }

    public Usage usage() {
        return new RecipeUsage(
                recipe.map().stream().map(Layer::name).toArray(String[]::new),
                recipe.sample().folder(),
                recipe.sample().observations(),
                recipe.sample().options().toArray(String[]::new));
    }

    @SuppressWarnings("ImmutableAnnotationChecker") // Each caller gets arrays of its own.
    private record RecipeUsage(String[] map, String sample, String observations, String[] options) implements Usage {
        @Override
        public Class<? extends Annotation> annotationType() {
            return Usage.class;
        }
    }

    /** The two layer inputs. */
    public List<Described> layers() {
        return recipe.inputs().stream().map(Analysis::described).toList();
    }

    private static Described described(Layer layer) {
        return new Described(layer.name(), layer.label(), layer.help());
    }

    /** Whether a map shows the output at first. */
    public boolean shows(Output output) {
        return recipe.map().stream()
                .anyMatch(layer -> layer.name().equals(output.about().name()));
    }

    public boolean requires(String layer) {
        return recipe.inputs().stream().anyMatch(input -> input.name().equals(layer) && recipe.requires(input));
    }

    public List<Option> options() {
        return options;
    }

    /** The whole result, each table on its own, and the workbook. */
    public List<Output> outputs() {
        List<Output> outputs = new ArrayList<>(Output.WHOLE);
        recipe.outputs().forEach(layer -> outputs.add(Output.ofTable(described(layer))));
        outputs.add(Output.WORKBOOK);
        return recipe.map().isEmpty()
                ? outputs.stream().map(Output::withoutShapefile).toList()
                : outputs;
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
}
