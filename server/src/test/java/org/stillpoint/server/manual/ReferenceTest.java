package org.stillpoint.server.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stillpoint.estimators.verdict.Reason;
import org.stillpoint.geo.result.Dictionary;
import org.stillpoint.geo.result.Dictionary.Entry;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.process.Layer;
import org.stillpoint.process.Parameter;
import org.stillpoint.process.Recipes;

/** The dictionary and docs/reference.md explain every name in a result, and no other. */
class ReferenceTest {
    /** The text fields that hold names, dates or words. Any other holds codes. */
    private static final String FREE_TEXT =
            "\\w+\\.(\\w+_id|id(_[ab])?|epoch|since|route|regressor|instrument|limit_name"
                    + "|step_date|(warn|alarm)_(date|from|to)|made_of)|columns\\.\\w+";

    private static Specimens seen;

    @BeforeAll
    static void run(@TempDir Path scratch) throws IOException {
        seen = new Specimens(scratch);
    }

    private static Set<String> keys() {
        return Dictionary.all().stream().map(Entry::key).collect(Collectors.toSet());
    }

    private static boolean coded(String field) {
        return keys().stream().anyMatch(key -> key.startsWith(field + "="));
    }

    /** The codes that the runs gave, and those that a declaration lists. */
    private static Set<String> codes() {
        Set<String> codes = new HashSet<>();
        seen.texts.forEach((place, texts) -> {
            String field = place.split("\\.", 2)[1];
            if (place.startsWith(Summary.LAYER + ".")
                    ? coded(field) && !Summary.REPEATED.contains(field)
                    : !place.matches(FREE_TEXT)) {
                texts.forEach(text -> codes.add(field + "=" + text));
            }
        });
        ReferencePage.parameters()
                .forEach(option -> option.choiceWords().forEach(word -> codes.add(option.name() + "=" + word)));
        Stream.of(Reason.values()).forEach(why -> codes.add("why=" + why.name().toLowerCase(Locale.ROOT)));
        Stream.of(Survey.Kind.values())
                .forEach(kind -> codes.add("kind=" + kind.name().toLowerCase(Locale.ROOT)));
        return codes;
    }

    @Test
    void thePageIsCurrent() throws IOException {
        Path page = Specimens.ROOT.resolve("docs/reference.md");
        try (InputStream template = ReferenceTest.class.getResourceAsStream("reference.md")) {
            String current = ReferencePage.of(new String(template.readAllBytes(), UTF_8).replace("\r", ""), seen);
            if (Boolean.getBoolean("stillpoint.rewrite")) {
                Files.writeString(page, current);
            }
            assertThat(Files.readAllLines(page).equals(current.lines().toList()))
                    .as("docs/reference.md is current. The command at its end writes it anew.")
                    .isTrue();
        }
    }

    @Test
    void everyLayerHasBeenSeenWithRows() {
        assertThat(Recipes.ALL.stream()
                        .flatMap(recipe -> recipe.outputs().stream())
                        .map(Layer::name)
                        .distinct())
                .filteredOn(layer -> !layer.equals(Summary.LAYER))
                .containsExactlyInAnyOrderElementsOf(seen.fields.keySet());
    }

    @Test
    void everyFieldHasWordsAndATitleOfItsOwn() {
        List<String> lacking = new ArrayList<>();
        seen.fields.forEach((layer, fields) -> {
            fields.stream()
                    .filter(field -> Dictionary.field(layer, field).isEmpty())
                    .forEach(field -> lacking.add(layer + "." + field));
            assertThat(fields.stream()
                            .flatMap(field -> Dictionary.field(layer, field).stream())
                            .map(Entry::title))
                    .as(layer)
                    .doesNotHaveDuplicates();
        });
        assertThat(lacking).isEmpty();
    }

    @Test
    void everyRowOfTheSummaryIsAnOptionOrHasWords() {
        List<String> options = ReferencePage.parameters().map(Parameter::name).toList();
        assertThat(seen.figures)
                .filteredOn(name ->
                        !options.contains(name) && Dictionary.figure(name).isEmpty())
                .isEmpty();
    }

    @Test
    void everyCodeHasWords() {
        Set<String> keys = keys();
        assertThat(codes()).filteredOn(code -> !keys.contains(code)).isEmpty();
    }

    /** A figure or a code that only a rare input brings about must at least be spelt in the sources. */
    @Test
    void everyEntryNamesSomething() throws IOException {
        Set<String> used = codes();
        seen.fields.forEach((layer, fields) ->
                fields.forEach(field -> Dictionary.field(layer, field).ifPresent(entry -> used.add(entry.key()))));
        seen.figures.forEach(name -> used.add(Summary.LAYER + "." + name));
        String sources = sources("analyses") + sources("estimators");
        assertThat(keys())
                .filteredOn(key -> !used.contains(key) && !rare(key, sources))
                .isEmpty();
    }

    private static boolean rare(String key, String sources) {
        String[] parts = key.split("=|(?<=^summary)\\.", 2);
        if (parts.length < 2) {
            return false;
        }
        boolean held = parts[0].equals(Summary.LAYER)
                || seen.texts.keySet().stream().anyMatch(place -> place.endsWith("." + parts[0]));
        boolean offered =
                ReferencePage.parameters().anyMatch(option -> option.name().equals(parts[0]));
        return held
                && !offered
                && (sources.contains('"' + parts[1] + '"')
                        || sources.contains(" " + parts[1].toUpperCase(Locale.ROOT)));
    }

    private static String sources(String module) throws IOException {
        StringBuilder text = new StringBuilder();
        try (Stream<Path> files = Files.walk(Specimens.ROOT.resolve(module + "/src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                text.append(Files.readString(file));
            }
        }
        return text.toString();
    }
}
