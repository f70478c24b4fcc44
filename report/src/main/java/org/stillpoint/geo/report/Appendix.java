package org.stillpoint.geo.report;

import static j2html.TagCreator.dd;
import static j2html.TagCreator.div;
import static j2html.TagCreator.dl;
import static j2html.TagCreator.dt;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.p;
import static j2html.TagCreator.pre;
import static j2html.TagCreator.section;

import j2html.tags.DomContent;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.stillpoint.geo.result.Dictionary;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;

/** What a specialist needs to check a result: the observations, the options and figures in words, and the command. */
record Appendix(Result result) {
    private static final Set<String> SHOWN_ELSEWHERE = Set.of("command", "version", Summary.READING);

    DomContent content(boolean analysed) {
        Summary summary = result.summary();
        Map<String, Dictionary.Entry> options = new LinkedHashMap<>();
        summary.options().forEach(option -> options.put(option.key(), option));
        List<Dictionary.Entry> figures = summary.names().stream()
                .filter(name -> !Summary.REPEATED.contains(name)
                        && !SHOWN_ELSEWHERE.contains(name)
                        && !options.containsKey(name))
                .map(name -> Dictionary.figure(name)
                        .map(entry -> new Dictionary.Entry(name, entry.label(), entry.unit(), false, ""))
                        .orElse(new Dictionary.Entry(name, Words.capital(name.replace('_', ' ')), "", false, "")))
                .toList();
        return section(
                        h2("Appendix").withClass("part"),
                        analysed ? checks() : each(),
                        list("Options", List.copyOf(options.values())),
                        list("Figures", figures),
                        h2("Reproducing this result"),
                        p("Stillpoint " + summary.text("version")),
                        pre(String.join(
                                "\n",
                                Stream.concat(summary.texts("command").stream(), summary.texts(Summary.INPUT).stream())
                                        .toList())))
                .withClass("appendix");
    }

    private DomContent checks() {
        Summary summary = result.summary();
        String test = summary.text("blunder_test");
        String blunders = test.isEmpty()
                ? summary.text("precision").isEmpty()
                        ? ""
                        : "The input holds results, not observations, so a wrong value can't be told from a movement."
                : test.equals("none")
                        ? "Without redundancy, no blunder can be found."
                        : "Blunders found by the test of " + test + ": " + summary.text("blunders_found")
                                + ". Residuals are adjusted minus observed.";
        return each(
                h2("Quality checks"),
                p(blunders),
                each(Stream.of("variances", "loops")
                        .flatMap(name -> result.find(name).stream())
                        .map(layer -> Tables.results(Words.layer(layer.name()), layer))),
                result.find("observations").map(Tables::observations).orElse(each()));
    }

    /** Each entry's key is its name in the summary. One without a value is left out. */
    private DomContent list(String title, List<Dictionary.Entry> entries) {
        List<Dictionary.Entry> given = entries.stream()
                .filter(entry -> !result.summary().text(entry.key()).isEmpty())
                .toList();
        return given.isEmpty()
                ? each()
                : each(
                        h2(title),
                        dl(each(given, entry -> div(dt(entry.title()), dd(value(entry.key())))))
                                .withClass("entries"));
    }

    private String value(String name) {
        Object value = result.summary().values(name).get(0);
        if (value instanceof Double number) {
            return name.startsWith("p_") && number < 0.001 ? "below 0.001" : plain(number);
        }
        String text = result.summary().text(name);
        return Dictionary.value(name, text)
                .map(Dictionary.Entry::label)
                .orElse(text.equals("true") ? "yes" : text.equals("false") ? "no" : text);
    }

    /** Whole numbers as they are, and others to four digits, never with an exponent. */
    private static String plain(double number) {
        BigDecimal exact = BigDecimal.valueOf(number);
        return (Math.abs(number) >= 1000 ? exact.setScale(0, RoundingMode.HALF_UP) : exact.round(new MathContext(4)))
                .stripTrailingZeros()
                .toPlainString()
                .replace('-', '−');
    }
}
