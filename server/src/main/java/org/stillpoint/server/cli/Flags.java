package org.stillpoint.server.cli;

import static org.stillpoint.server.catalogue.Option.flag;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Format;
import org.stillpoint.process.Group;
import org.stillpoint.process.Sample;
import org.stillpoint.server.catalogue.Analysis;
import org.stillpoint.server.catalogue.Described;
import org.stillpoint.server.catalogue.Option;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** The flags of one verb, and its help: the files, the basic options, and then the others group by group. */
final class Flags {
    static final String OVERWRITE = "--overwrite";
    private static final String FILES = "Files";
    private static final String BASIC = "Basic options";
    private static final String RUNNING = "Running";

    private final CommandSpec spec = CommandSpec.create();
    private final Map<String, List<OptionSpec>> sections = new LinkedHashMap<>();

    private Flags() {}

    static CommandSpec of(Analysis analysis) {
        Flags flags = new Flags();
        flags.addFiles(analysis);
        flags.addOptions(analysis);
        flags.addRunning(analysis);
        CommandSpec spec = flags.spec.name("stillpoint " + analysis.verb());
        String points = analysis.requires(Analysis.POINTS) ? "--points FILE" : "[--points FILE]";
        spec.usageMessage()
                .customSynopsis(spec.name() + " " + points + " --observations FILE [--OPTION VALUE]... --out FILE")
                .description("", analysis.about().description())
                .footer("", "Example:", example(analysis))
                .sectionMap()
                .put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, flags::listed);
        return spec;
    }

    private void add(String heading, OptionSpec.Builder flag) {
        OptionSpec built = flag.build();
        spec.addOption(built);
        sections.computeIfAbsent(heading, key -> new ArrayList<>()).add(built);
    }

    private String listed(Help help) {
        StringBuilder text = new StringBuilder();
        sections.forEach((heading, flags) ->
                text.append(help.createHeading("%n%s:%n", heading)).append(help.optionListExcludingGroups(flags)));
        return text.append(help.optionListExcludingGroups(
                        spec.options().stream().filter(OptionSpec::usageHelp).toList()))
                .toString();
    }

    private void addFiles(Analysis analysis) {
        for (Described layer : analysis.layers()) {
            boolean several = layer.name().equals(Analysis.OBSERVATIONS);
            add(
                    FILES,
                    files(layer.name(), layer.description() + (several ? " Several files are one epoch each." : "")));
        }
        List<String> endings =
                Arrays.stream(Format.values()).map(Format::ending).toList();
        add(
                FILES,
                files(
                        "out",
                        "The result is written to these files. Each ending picks a format.%nThe endings are "
                                + Wording.list(endings) + "."));
    }

    private static OptionSpec.Builder files(String name, String description) {
        return OptionSpec.builder(flag(name))
                .type(List.class)
                .auxiliaryTypes(Path.class)
                .arity("1..*")
                .paramLabel("FILE")
                .hideParamSyntax(true)
                .description(description);
    }

    private void addOptions(Analysis analysis) {
        analysis.options().stream().filter(option -> !option.advanced()).forEach(option -> add(BASIC, of(option)));
        for (Group group : Group.values()) {
            analysis.options().stream()
                    .filter(option -> option.advanced() && option.parameter().group() == group)
                    .forEach(option -> add(group.heading(), of(option)));
        }
    }

    private static OptionSpec.Builder of(Option option) {
        List<String> lines = new ArrayList<>();
        lines.add(option.about().description()
                + (option.fallback().isEmpty() || option.type() == Boolean.class
                        ? ""
                        : " The default is " + option.fallback() + "."));
        int width = option.choices().stream().mapToInt(String::length).max().orElse(0);
        for (String word : option.choices()) {
            lines.add("  " + word + " ".repeat(width + 2 - word.length())
                    + option.parameter().choiceLabel(word));
        }
        OptionSpec.Builder flag = OptionSpec.builder(flag(option.name()))
                .type(String.class)
                .description(lines.stream().map(line -> line.replace("%", "%%")).toArray(String[]::new));
        if (option.type() == Boolean.class) {
            return flag.paramLabel("yes|no").arity("0..1").fallbackValue("true");
        }
        return flag.paramLabel(
                option.type() == Double.class ? "NUMBER" : option.choices().isEmpty() ? "TEXT" : "CHOICE");
    }

    private void addRunning(Analysis analysis) {
        add(
                RUNNING,
                OptionSpec.builder(OVERWRITE)
                        .type(boolean.class)
                        .description(
                                "This also replaces files and layers that Stillpoint did not write, and a site that isn't "
                                        + "an input. Inputs are never lost."));
        List<String> levels = FailOn.of(analysis).stream().map(FailOn::word).toList();
        if (!levels.isEmpty()) {
            add(
                    RUNNING,
                    OptionSpec.builder(FailOn.FLAG)
                            .type(String.class)
                            .paramLabel("LEVEL")
                            .description(
                                    "The exit status is 3, once the outputs are written, if a point is at this level or a "
                                            + "higher one. The level may be "
                                            + String.join(", ", levels).replaceFirst(", (?=\\w+$)", " or ") + "."));
        }
    }

    private static String example(Analysis analysis) {
        Sample sample = analysis.recipe().sample();
        String folder = "sample-shapefiles/" + sample.folder() + "/";
        return "  ./stillpoint " + analysis.verb()
                + (sample.points().isEmpty() ? "" : " --points " + folder + sample.points() + " \\%n   ")
                + " --observations " + folder + sample.observations()
                + sample.options().stream()
                        .map(option -> option.split("=", 2))
                        .map(pair -> " " + flag(pair[0]) + " " + pair[1])
                        .collect(Collectors.joining())
                + " --out result.gpkg";
    }
}
