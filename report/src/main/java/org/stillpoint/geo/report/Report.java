package org.stillpoint.geo.report;

import static j2html.TagCreator.body;
import static j2html.TagCreator.div;
import static j2html.TagCreator.document;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.head;
import static j2html.TagCreator.html;
import static j2html.TagCreator.li;
import static j2html.TagCreator.link;
import static j2html.TagCreator.meta;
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
import java.util.Objects;
import org.stillpoint.geo.analysis.RateUnit;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;

/** A result as one self-contained file for A4: a page for the client, then every finding, the figures and tables, and an appendix. */
public final class Report {
    private final Result result;
    private final Summary summary;
    private final PointRows points;
    private final int[] ranked;

    private Report(Result result) {
        this.result = result;
        summary = result.summary();
        points = PointRows.of(result);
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
        FirstPage first = new FirstPage(result);
        return document(html(
                        head(
                                meta().withCharset("utf-8"),
                                meta().withName("viewport").withContent("width=device-width"),
                                title(first.title()),
                                link().withRel("icon").withHref("data:,"),
                                style(styleSheet)),
                        body(
                                first.content(points, ranked),
                                first.furtherSteps(),
                                findings(),
                                !points.analysed()
                                        ? each(result.layers(), Tables::plain)
                                        : points.begun() ? each() : each(byEpoch(), figures(), tables()),
                                div(each(List.of("Prepared by", "Checked by", "Date"), role -> span(role)))
                                        .withClass("signatures"),
                                new Appendix(result).content(points.analysed() && !points.begun())))
                .withLang("en"));
    }

    private DomContent sentences(String heading, String name) {
        return summary.values(name).isEmpty()
                ? each()
                : div(h3(heading), ul(each(summary.texts(name), sentence -> li(sentence))))
                        .withClass("said-" + name);
    }

    private DomContent findings() {
        return each(
                h2("Findings in full"),
                sentences("Warnings", Summary.WARNING),
                sentences("Results", Summary.VERDICT),
                sentences("Advice", Summary.ADVICE),
                points.analysed() ? sentences("Input", Summary.READING) : each());
    }

    private DomContent byEpoch() {
        return Settlements.of(result)
                .map(table -> EpochTable.of(table, points, ranked))
                .orElse(each());
    }

    private DomContent figures() {
        return each(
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
}
