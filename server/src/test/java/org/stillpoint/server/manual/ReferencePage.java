package org.stillpoint.server.manual;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Dictionary;
import org.stillpoint.geo.result.Dictionary.Entry;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.process.Group;
import org.stillpoint.process.Layer;
import org.stillpoint.process.Parameter;
import org.stillpoint.process.Recipe;
import org.stillpoint.process.Recipes;
import org.stillpoint.server.catalogue.Analysis;
import org.stillpoint.server.catalogue.Catalogue;
import org.stillpoint.server.catalogue.Option;

/** Writes docs/reference.md from the declarations. Its running text stands in the resource reference.md. */
final class ReferencePage {
    /** The findings' topics, each by its first code. */
    private static final Map<Code, String> TOPICS = Map.of(
            Code.READING_NOTE, "Reading the input",
            Code.BLUNDER, "Quality of the observations",
            Code.NONE_MOVED, "What moved",
            Code.FRAME_GIVEN, "The frame",
            Code.FRAME_POINTS_DROPPED, "Series, limits and sites",
            Code.EPOCH_IN_PARTS, "Adjustment and planning",
            Code.TILT_ALONG_LINE, "Slabs and hydrostatic levelling",
            Code.ROTATION, "Rotation and strain",
            Code.BASE_STABLE, "Two bases");

    private ReferencePage() {}

    static String of(String template, Specimens seen) {
        return template.replace("{layers}\n", layers(seen))
                .replace("{codes}\n", codes())
                .replace("{summary}\n", summary())
                .replace("{findings}\n", findings())
                .replace("{options}\n", options());
    }

    static Stream<Parameter<?>> parameters() {
        return Catalogue.all().stream()
                .flatMap(analysis -> analysis.options().stream())
                .map(Option::parameter);
    }

    private static String row(String... cells) {
        return Stream.of(cells).map(cell -> cell.replace("|", "\\|")).collect(joining(" | ", "| ", " |\n"));
    }

    private static String head(String... cells) {
        return row(cells) + "|---".repeat(cells.length) + "|\n";
    }

    private static String code(String name) {
        return "`" + name + "`";
    }

    private static String described(String name, Entry entry) {
        return row(code(name), entry.title() + (entry.statistic() ? " †" : ""), entry.help());
    }

    private static String verbs(Predicate<Recipe> test) {
        return Recipes.ALL.stream()
                .filter(test)
                .map(recipe -> code(recipe.verb()))
                .collect(joining(", "));
    }

    private static String layers(Specimens seen) {
        List<Layer> layers = Recipes.ALL.stream()
                .flatMap(recipe -> recipe.outputs().stream())
                .filter(layer -> !layer.name().equals(Summary.LAYER))
                .distinct()
                .toList();
        StringBuilder text = new StringBuilder(head("Layer", "What it holds", "Verbs"));
        for (Layer layer : layers) {
            String link = "[" + code(layer.name()) + "](#the-layer-" + layer.name() + ")";
            text.append(row(link, layer.help(), verbs(recipe -> recipe.outputs().contains(layer))));
        }
        for (Layer layer : layers) {
            text.append("\n### The layer " + code(layer.name()) + "\n\n").append(head("Field", "Label", "Meaning"));
            for (String field : seen.fields.getOrDefault(layer.name(), List.of())) {
                Dictionary.field(layer.name(), field).ifPresent(entry -> text.append(described(field, entry)));
            }
        }
        return text.toString();
    }

    private static String codes() {
        List<String> options = parameters().map(Parameter::name).toList();
        Map<String, StringBuilder> tables = new LinkedHashMap<>();
        for (Entry entry : Dictionary.all()) {
            String[] key = entry.key().split("=", 2);
            if (key.length == 2 && !options.contains(key[0])) {
                tables.computeIfAbsent(key[0], field -> new StringBuilder(head("Value", "In words", "Meaning")))
                        .append(described(key[1], entry));
            }
        }
        return tables.entrySet().stream()
                .map(table -> "### Values of " + code(table.getKey()) + "\n\n" + table.getValue())
                .collect(joining("\n"));
    }

    private static String summary() {
        String prefix = Summary.LAYER + ".";
        return Dictionary.all().stream()
                .filter(entry -> entry.key().startsWith(prefix))
                .map(entry -> described(entry.key().substring(prefix.length()), entry))
                .collect(joining("", head("Name", "Label", "Meaning"), ""));
    }

    private static String findings() {
        StringBuilder text = new StringBuilder();
        for (Code finding : Code.values()) {
            if (TOPICS.containsKey(finding)) {
                text.append(text.isEmpty() ? "" : "\n")
                        .append("### " + TOPICS.get(finding) + "\n\n")
                        .append(head("Code", "Severity", "Meaning"));
            }
            text.append(row(code(finding.id()), finding.severity().id(), finding.meaning()));
        }
        return text.toString();
    }

    private static String options() {
        return Stream.of(Group.values())
                .filter(group -> parameters().anyMatch(parameter -> parameter.group() == group))
                .map(group -> "### " + group.heading() + "\n\n" + options(group) + choices(group))
                .collect(joining("\n"));
    }

    /** An option has a row for each way in which some verb words it. */
    private static String options(Group group) {
        Map<List<String>, List<String>> verbs = new LinkedHashMap<>();
        for (Analysis analysis : Catalogue.all()) {
            for (Option option : analysis.options()) {
                if (option.parameter().group() == group) {
                    verbs.computeIfAbsent(cells(option), key -> new ArrayList<>())
                            .add(option.advanced() ? analysis.verb() : "**" + analysis.verb() + "**");
                }
            }
        }
        List<String> names = verbs.keySet().stream().map(cells -> cells.get(0)).toList();
        return verbs.keySet().stream()
                .sorted(Comparator.comparing(cells -> names.indexOf(cells.get(0))))
                .map(cells -> row(cells.get(0), cells.get(1), cells.get(2), cells.get(3), listed(verbs.get(cells))))
                .collect(joining("", head("Option", "Label", "Default", "Meaning", "Verbs"), ""));
    }

    private static List<String> cells(Option option) {
        String fallback = option.fallback().isEmpty() ? "blank" : code(option.fallback());
        return List.of(
                code(option.name()),
                option.about().title(),
                fallback,
                option.about().description());
    }

    private static String listed(List<String> verbs) {
        String text = String.join(", ", verbs);
        return verbs.size() == Recipes.ALL.size() && !text.contains("*") ? "all" : text;
    }

    private static String choices(Group group) {
        String rows = parameters()
                .filter(parameter -> parameter.group() == group)
                .flatMap(parameter -> parameter.choiceWords().stream()
                        .flatMap(word -> Dictionary.value(parameter.name(), word).stream()))
                .distinct()
                .sorted(Comparator.comparing(Dictionary.all()::indexOf))
                .map(entry -> described(entry.key(), entry))
                .collect(joining());
        return rows.isEmpty() ? "" : "\n" + head("Choice", "In words", "Meaning") + rows;
    }
}
