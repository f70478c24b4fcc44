package org.stillpoint.server.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stillpoint.geo.result.Dictionary;
import org.stillpoint.process.ArrowsProcess;
import org.stillpoint.process.Parameter;
import org.stillpoint.process.StillpointProcessFactory;
import org.stillpoint.process.Usage;
import org.stillpoint.server.Run;
import org.stillpoint.server.catalogue.Analysis;
import org.stillpoint.server.catalogue.Catalogue;
import org.stillpoint.server.catalogue.Option;
import org.stillpoint.server.job.Settings;
import picocli.CommandLine;

/** The help is in whole sentences, and shows first what an ordinary user needs. */
class HelpTest {
    /** A heading with a colon, a verb with no subject, or an indirect question. */
    private static final String FRAGMENT =
            "([^ :]+( [^ :]+)?:|(Adds|Adjusts|Finds|Follows|Gives|Offers|Shows|Splits|Turns"
                    + "|How|What|Whether|Which|One of|May be) ).*";

    static Stream<String> verbs() {
        return Catalogue.all().stream().map(Analysis::verb);
    }

    private static boolean whole(String help) {
        return help.matches("[A-Z].* .*\\.")
                && Stream.of(help.split("(?<=\\.) "))
                        .allMatch(sentence -> sentence.matches("[A-Z\\d].*") && !sentence.matches(FRAGMENT));
    }

    private static List<String> basic(String verb) {
        return Catalogue.find(verb).orElseThrow().options().stream()
                .filter(option -> !option.advanced())
                .map(Option::name)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "its label. Blank takes the last.",
                "Current epoch: its label.",
                "How many jobs run at once.",
                "Finds which points moved.",
                "It is kept. May be repeated.",
                "It has no stop"
            })
    void fragmentsAreNoticed(String fragment) {
        assertThat(whole(fragment)).isFalse();
    }

    @Test
    void everyHelpIsInWholeSentences() {
        List<String> helps = new ArrayList<>();
        for (Analysis analysis : Catalogue.all()) {
            helps.add(analysis.about().description());
            analysis.layers().forEach(layer -> helps.add(layer.description()));
            analysis.options().forEach(option -> helps.add(option.about().description()));
            analysis.outputs().forEach(output -> helps.add(output.about().description()));
        }
        Dictionary.all().forEach(entry -> helps.add(entry.help()));
        new CommandLine(new Settings())
                .getCommandSpec()
                .options()
                .forEach(flag -> helps.addAll(List.of(flag.description())));
        Stream.concat(StillpointProcessFactory.PROCESSES.stream(), Stream.of(ArrowsProcess.class))
                .forEach(typed -> helps.addAll(annotated(typed)));
        assertThat(helps.stream().distinct())
                .hasSizeGreaterThan(500)
                .filteredOn(help -> !whole(help))
                .isEmpty();
    }

    private static List<String> annotated(Class<?> typed) {
        List<String> helps = new ArrayList<>(
                List.of(typed.getAnnotation(DescribeProcess.class).description()));
        for (Method method : typed.getMethods()) {
            Stream.concat(
                            Stream.ofNullable(method.getAnnotation(DescribeResult.class)),
                            Stream.ofNullable(method.getAnnotation(DescribeResults.class))
                                    .flatMap(results -> Stream.of(results.value())))
                    .forEach(result -> helps.add(result.description()));
            Stream.of(method.getParameters())
                    .flatMap(parameter -> Stream.ofNullable(parameter.getAnnotation(DescribeParameter.class)))
                    .forEach(parameter -> helps.add(parameter.description()));
        }
        return helps;
    }

    @ParameterizedTest
    @MethodSource("verbs")
    void atMostSixOptionsAreBasicAndNoTwoShareALabel(String verb) {
        assertThat(basic(verb)).hasSizeBetween(1, 6);
        assertThat(Catalogue.find(verb).orElseThrow().options())
                .extracting(Option::parameter)
                .extracting(Parameter::label)
                .doesNotHaveDuplicates();
    }

    @Test
    void anOptionIsBasicForOneProcessAndAdvancedForAnother() {
        assertThat(basic("series"))
                .containsExactly("initial", "current", "reference", "warn_mm", "alarm_mm", "sigma_mm");
        assertThat(basic("displacements")).contains("frame");
        assertThat(Usage.ADVANCED).contains("snap_m").doesNotContain("frame", "reference");
    }

    @Test
    void aCopyOfAnOptionKeepsItsChoices() {
        for (Option option : Catalogue.find("series").orElseThrow().options()) {
            assertThat(new Option(option.about(), option.type(), option.fallback()).choices())
                    .isEqualTo(option.choices());
        }
    }

    @ParameterizedTest
    @MethodSource("verbs")
    void aVerbsHelpHasEachOptionOnceUnderItsHeading(String verb) {
        List<String> sections =
                List.of(Run.of(verb, "--help").out().replace("\r", "").split("\n\n"));
        assertThat(sections.get(2)).startsWith("Files:").contains("--points=", "--observations=", "--out=");
        assertThat(sections.get(3)).startsWith("Basic options:");
        for (Option option : Catalogue.find(verb).orElseThrow().options()) {
            Parameter<?> declared = option.parameter();
            String flag = "(?s).*\n {6}" + Option.flag(option.name()) + "[=\\[].*";
            assertThat(sections)
                    .filteredOn(section -> section.matches(flag))
                    .singleElement()
                    .asString()
                    .startsWith(option.advanced() ? declared.group().heading() + ":" : "Basic options:");
        }
    }

    @Test
    void aVerbsHelpHasEachChoiceInWords() {
        assertThat(Run.of("series", "--help").out())
                .containsPattern("\n +settlements +settlements \\(down is positive\\)")
                .containsPattern("\n +iwst +stable points, by reweighting");
    }
}
