package org.stillpoint.server.wps;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.process.Group;
import org.stillpoint.server.catalogue.Analysis;
import org.stillpoint.server.catalogue.Described;
import org.stillpoint.server.catalogue.Media;
import org.stillpoint.server.catalogue.Option;
import org.stillpoint.server.catalogue.Order;
import org.stillpoint.server.catalogue.Output;
import org.stillpoint.server.catalogue.Verdict;

/**
 * The processes as QGIS's generic WPS plugins can show them. The OpenGeoLabs plugin has room for six inputs, and
 * Sourcepole's goes by the default formats. A request may still name whatever the full form has, so that it goes on
 * working when a recipe's short form changes.
 */
final class ShortForm implements Form {
    /** Beside the two layers and the field for all other options. */
    private static final int OWN_FIELDS = 3;

    private static final Option OTHERS = new Option(
            new Described(
                    OptionList.INPUT,
                    "Other options, as name=value",
                    "Any other option goes here, as in " + OptionList.EXAMPLE + "."),
            String.class,
            "");

    @Override
    public String path() {
        return "/wps/short";
    }

    @Override
    public String title() {
        return "Stillpoint, with short forms";
    }

    /** The plugins show a process's abstract but no input's, so it names the other options. */
    @Override
    public Described about(Analysis analysis) {
        List<Option> shown = options(analysis);
        Described about = analysis.about();
        return new Described(
                about.name(),
                about.title(),
                about.description() + " The field " + OptionList.INPUT + " takes name=value; name=value for: "
                        + analysis.options().stream()
                                .filter(option -> !shown.contains(option))
                                .map(ShortForm::withChoices)
                                .collect(Collectors.joining(", "))
                        + ".");
    }

    private static String withChoices(Option option) {
        return option.choices().isEmpty()
                ? option.name()
                : option.name() + " (" + String.join(", ", option.choices()) + ")";
    }

    @Override
    public List<Described> layers(Analysis analysis) {
        return analysis.layers().stream()
                .map(layer -> analysis.requires(layer.name())
                        ? layer
                        : new Described(
                                layer.name(),
                                layer.title() + ", or the same layer",
                                layer.description() + " The same layer as the observations means no separate points."))
                .toList();
    }

    /** With more, Sourcepole's plugin shows a list, and sends its layers unescaped. */
    @Override
    public int mostFiles(String layer) {
        return 1;
    }

    /** Sourcepole's plugin knows only text/xml as GML, and fails where a subtype is on offer. */
    @Override
    public List<String> accepted() {
        return Stream.concat(Stream.of(Ows.TYPE), Media.ACCEPTED.stream().filter(type -> !type.contains("gml")))
                .distinct()
                .toList();
    }

    /**
     * Of the basic options, first those that the recipe's sample needs. Then, group by group, those that no default can
     * stand in for; a group's go in together or not at all, as do the two epochs. Any room left goes to the rest.
     */
    @Override
    public List<Option> options(Analysis analysis) {
        List<Option> basic =
                analysis.options().stream().filter(option -> !option.advanced()).toList();
        Set<Option> chosen = new LinkedHashSet<>();
        for (String setting : analysis.recipe().sample().options()) {
            basic.stream()
                    .filter(option -> setting.startsWith(option.name() + "="))
                    .forEach(chosen::add);
        }
        for (Group group : Group.values()) {
            List<Option> open = basic.stream()
                    .filter(option -> option.parameter().group() == group
                            && option.fallback().isEmpty()
                            && !chosen.contains(option))
                    .toList();
            if (chosen.size() + open.size() <= OWN_FIELDS) {
                chosen.addAll(open);
            }
        }
        chosen.addAll(basic);
        List<Option> first = chosen.stream().limit(OWN_FIELDS).toList();
        return Stream.concat(basic.stream().filter(first::contains), Stream.of(OTHERS))
                .toList();
    }

    /**
     * All have one default type, because Sourcepole's plugin opens every output as the type of the last. It shows no
     * status, but asks for each literal output and shows that. It applies no style either, so it needs the vectors.
     */
    @Override
    public List<Output> outputs(Analysis analysis) {
        List<Output> outputs = new ArrayList<>();
        for (Output output : analysis.outputs()) {
            if (output.about().equals(Output.RESULT.about())) {
                outputs.add(plainFirst(
                        new Described(
                                output.about().name(),
                                output.about().title(),
                                "As JSON, the result is the first layer. Otherwise it holds every layer, styled, and the summary."),
                        output));
            } else if (output.forms().contains(Media.GEOJSON)
                    && (analysis.shows(output)
                            || output.about().name().equals("vectors")
                            || analysis.recipe().map().isEmpty())) {
                outputs.add(plainFirst(output.about(), output));
            }
        }
        outputs.add(Verdict.OUTPUT);
        return outputs;
    }

    private static Output plainFirst(Described about, Output output) {
        return new Output(
                about,
                Stream.concat(Stream.of(Media.GEOJSON_AS_JSON), output.forms().stream())
                        .toList());
    }

    @Override
    public Output output(Analysis analysis, String name) {
        return outputs(analysis).stream()
                .filter(output -> output.about().name().equals(name))
                .findFirst()
                .orElseGet(() -> analysis.output(name));
    }

    @Override
    public void set(Order order, List<Literal> literals) {
        List<Literal> fields = literals.stream()
                .filter(literal -> !literal.name().equals(OptionList.INPUT))
                .toList();
        fields.forEach(field -> order.setOption(field.name(), field.text()));
        List<String> names =
                order.analysis().options().stream().map(Option::name).toList();
        literals.stream()
                .filter(literal -> literal.name().equals(OptionList.INPUT))
                .flatMap(literal -> OptionList.parse(literal.text(), names).stream())
                .forEach(other -> {
                    fields.forEach(field -> refuseTwice(field, other));
                    order.setOption(other.name(), other.text());
                });
    }

    private static void refuseTwice(Literal field, Literal other) {
        if (field.name().equals(other.name()) && !field.text().isBlank()) {
            throw new BadInputException(
                    field.name(),
                    "The option " + field.name() + " is given twice: as " + OptionList.quoted(field.text())
                            + " in its own field, and as " + OptionList.quoted(other.text()) + " in "
                            + OptionList.INPUT + ". Clear one of them.");
        }
    }
}
