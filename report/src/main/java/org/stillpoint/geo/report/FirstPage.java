package org.stillpoint.geo.report;

import static j2html.TagCreator.dd;
import static j2html.TagCreator.div;
import static j2html.TagCreator.dl;
import static j2html.TagCreator.dt;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.li;
import static j2html.TagCreator.ol;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;
import static j2html.TagCreator.strong;

import j2html.tags.DomContent;
import java.util.List;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.result.Result;

/** The page for the client. Its words are bounded, and its map takes the room that they leave. */
final class FirstPage {
    private static final int MOST_STEPS = 6;

    private final Result result;
    private final Brief brief;
    private final List<String> steps;

    FirstPage(Result result) {
        this.result = result;
        brief = new Brief(result);
        steps = brief.steps();
    }

    String title() {
        return brief.title();
    }

    DomContent content(PointRows points, int[] ranked) {
        String caution = brief.caution();
        return section(
                        h1(brief.title()),
                        dl(each(
                                        brief.particulars().entrySet(),
                                        entry -> div(dt(entry.getKey()), dd(Wording.shortened(entry.getValue())))))
                                .withClass("particulars"),
                        h2(points.analysed() ? "Verdict" : "What was read"),
                        p(String.join(" ", brief.verdict())).withClass("verdict"),
                        points.measured() ? limits(new LimitState(result)) : each(),
                        caution.isEmpty() ? each() : p(caution).withClass("caution"),
                        map(points, ranked),
                        h2("What to do next"),
                        ol(each(steps.subList(0, Math.min(steps.size(), MOST_STEPS)), step -> li(step))),
                        steps.size() > MOST_STEPS
                                ? p("Less urgent steps follow on the next page.")
                                        .withClass("note")
                                : each())
                .withClass("first");
    }

    private static DomContent limits(LimitState state) {
        return div(strong(state.headline()), div(each(state.sentences(), sentence -> p(sentence))))
                .withClasses("limits", "is-" + state.level());
    }

    private DomContent map(PointRows points, int[] ranked) {
        if (!points.analysed()) {
            return result.find("marks")
                    .flatMap(marks -> MapFigure.ofMarks(marks, result.summary()))
                    .orElse(each());
        }
        return points.table().shapes().present()
                ? each(h2("Map"), MapFigure.of(result, points, ranked))
                : p("There is no map, as the points have no positions.").withClass("note");
    }

    /** The steps that the page has no room for. */
    DomContent furtherSteps() {
        return steps.size() <= MOST_STEPS
                ? each()
                : each(
                        h2("What to do next, continued"),
                        ol(each(steps.subList(MOST_STEPS, steps.size()), step -> li(step)))
                                .attr("start", MOST_STEPS + 1));
    }
}
