package org.stillpoint.geo.report;

import static j2html.TagCreator.body;
import static j2html.TagCreator.dd;
import static j2html.TagCreator.div;
import static j2html.TagCreator.dl;
import static j2html.TagCreator.document;
import static j2html.TagCreator.dt;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.head;
import static j2html.TagCreator.html;
import static j2html.TagCreator.li;
import static j2html.TagCreator.link;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.p;
import static j2html.TagCreator.pre;
import static j2html.TagCreator.span;
import static j2html.TagCreator.style;
import static j2html.TagCreator.title;
import static j2html.TagCreator.ul;
import static java.nio.charset.StandardCharsets.UTF_8;

import j2html.tags.DomContent;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.stillpoint.geo.analysis.RateUnit;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.table.Column;

/** A result as one self-contained page for A4: the verdict first, then the figures and tables, then how to reproduce it. */
public final class Report {
    private static final Map<String, String> TITLES = Map.of(
            "adjust",
            "Network adjustment",
            "plan",
            "Network plan",
            "plate",
            "Tilt and shape of a slab",
            "hydrostatic",
            "Hydrostatic levelling",
            "split-base",
            "Displacements from a split base",
            "gnss",
            "Displacements from GNSS baselines",
            "series",
            "Displacement histories",
            "inspect",
            "How the input is read");

    private final Result result;
    private final Summary summary;
    private final PointRows points;
    private final int[] ranked;

    private Report(Result result) {
        this.result = result;
        summary = result.summary();
        points = new PointRows(result.tables().get(0), summary);
        ranked = points.analysed() ? points.ranked() : new int[0];
    }

    public static void write(Result result, Path target) throws IOException {
        try (InputStream sheet = Objects.requireNonNull(Report.class.getResourceAsStream("report.css"))) {
            Files.write(
                    target,
                    new Report(result)
                            .page(new String(sheet.readAllBytes(), UTF_8))
                            .getBytes(UTF_8));
        }
    }

    private String page(String styleSheet) {
        String heading = TITLES.getOrDefault(
                summary.text("analysis"),
                !points.analysed() ? "Tables" : points.spatial() ? "Displacements" : "Vertical displacements");
        String period = summary.text("initial").isEmpty() || !points.analysed() || !points.compared()
                ? ""
                : "From epoch " + summary.text("initial") + " to epoch " + summary.text("current");
        return document(html(
                        head(
                                meta().withCharset("utf-8"),
                                meta().withName("viewport").withContent("width=device-width"),
                                title(heading),
                                link().withRel("icon").withHref("data:,"),
                                style(styleSheet)),
                        body(
                                h1(heading),
                                p(period).withClass("period"),
                                each(summary.texts(Summary.READING), line -> p(line).withClass("reading")),
                                verdict(),
                                points.analysed()
                                        ? each(figures(), tables(), checks())
                                        : each(result.layers(), Tables::plain),
                                provenance(),
                                div(each(List.of("Prepared by", "Checked by", "Date"), role -> span(role)))
                                        .withClass("signatures")))
                .withLang("en"));
    }

    private DomContent sentences(String heading, String name) {
        return summary.values(name).isEmpty()
                ? each()
                : div(h3(heading), ul(each(summary.texts(name), sentence -> li(sentence))))
                        .withClass(name);
    }

    private DomContent verdict() {
        return each(
                summary.values(Summary.VERDICT).isEmpty() ? each() : h2("Verdict"),
                summary.text("ambiguous").equals("true")
                        ? p("This result is ambiguous: it is not certain which points stood still. See the warnings.")
                                .withClass("ambiguous")
                        : each(),
                div(each(summary.texts(Summary.VERDICT), sentence -> p(sentence)))
                        .withClass("verdict"),
                sentences("Warnings", Summary.WARNING),
                sentences("Advice", Summary.ADVICE));
    }

    private DomContent figures() {
        return each(
                points.table().shapes().present() ? each(h2("Map"), MapFigure.of(result, points, ranked)) : each(),
                result.find("triangles")
                        .flatMap(triangles -> MapFigure.ofStrain(triangles, points, ranked))
                        .map(map -> each(h2("Strain"), map))
                        .orElse(each()),
                ranked.length == 0 ? each() : each(h2("Profile"), Profiles.of(points, ranked)),
                result.find("series")
                        .filter(series -> series.size() > 0)
                        .map(series -> each(h2("Histories"), HistoryFigure.of(points, ranked, series)))
                        .orElse(each()));
    }

    private DomContent layer(String name, String title) {
        return result.find(name).map(table -> Tables.results(title, table)).orElse(each());
    }

    private DomContent tables() {
        boolean series = result.find("series").filter(table -> table.size() > 0).isPresent();
        return each(
                h2("Tables"),
                series ? SeriesTables.levels(points.table()) : each(),
                Tables.results("Points", points.table(), ranked),
                series
                        ? each(
                                Tables.rates(points.table(), ranked, RateUnit.of(summary)),
                                SeriesTables.terms(points.table(), ranked))
                        : each(),
                result.find("pairs").isPresent() ? Tables.frames(points.table(), ranked) : each(),
                sentences("Groups that moved as one", Summary.GROUP),
                layer("pairs", "Pairs of points"),
                layer("plate", "Shape and plane"),
                series
                        ? result.find("distortion")
                                .map(SeriesTables::distortions)
                                .orElse(each())
                        : layer("distortion", "Angular distortion"),
                layer("strain", "Strains"),
                layer("triangles", "Strain in the plan"));
    }

    private DomContent checks() {
        String blunders = summary.text("blunder_test").isEmpty()
                ? summary.text("precision").isEmpty()
                        ? ""
                        : "The input holds results, not observations, so a wrong value can't be told from a movement."
                : summary.text("blunder_test").equals("none")
                        ? "Without redundancy, no blunder can be found."
                        : "Blunders found by the test of " + summary.text("blunder_test") + ": "
                                + summary.text("blunders_found") + ". Residuals are adjusted minus observed.";
        return each(
                h2("Quality checks"),
                p(blunders),
                layer("variances", "Variance tests"),
                layer("loops", "Misclosures"),
                result.find("observations").map(Tables::observations).orElse(each()));
    }

    private DomContent provenance() {
        List<String> names = summary.names().stream()
                .filter(name ->
                        !Summary.REPEATED.contains(name) && !name.equals("command") && !name.equals(Summary.READING))
                .toList();
        return each(
                h2("Reproducing this result"),
                p("Stillpoint " + summary.text("version")),
                pre(String.join(
                        "\n",
                        Stream.concat(summary.texts("command").stream(), summary.texts(Summary.INPUT).stream())
                                .toList())),
                h3("Options and figures"),
                dl(each(
                        names,
                        name -> div(
                                dt(name),
                                dd(
                                        summary.values(name).get(0) instanceof Double number
                                                ? Column.spell(
                                                        Double.valueOf(String.format(Locale.ROOT, "%.6g", number)))
                                                : summary.text(name))))));
    }
}
