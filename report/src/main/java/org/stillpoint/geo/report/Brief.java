package org.stillpoint.geo.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.table.Column;

/** A result as a client needs it: whose it is, the verdict in two or three sentences, and what to do next. */
public final class Brief {
    /** These warnings concern the structure or an idle option, and cast no doubt on the figures. */
    private static final Set<Code> NO_DOUBT = EnumSet.of(
            Code.SPEEDING_UP,
            Code.ALARM_FORECAST,
            Code.BLUNDERS_HARMLESS,
            Code.SITE_EPOCHS_KNOWN,
            Code.EXPECT_IDLE,
            Code.CHECKS_IDLE,
            Code.EPOCHS_UNDATED);

    private final Result result;
    private final Summary summary;
    private final PointRows points;

    public Brief(Result result) {
        this.result = result;
        summary = result.summary();
        points = PointRows.of(result);
    }

    String title() {
        return switch (summary.text("analysis")) {
            case "adjust" -> "Network adjustment";
            case "plan" -> "Network plan";
            case "plate" -> "Tilt and shape of a slab";
            case "hydrostatic" -> "Hydrostatic levelling";
            case "split-base" -> "Displacements from a split base";
            case "gnss" -> "Displacements from GNSS baselines";
            case "series" -> points.begun() ? "First epoch of monitoring" : "Displacement histories";
            case "inspect" -> "How the input is read";
            default -> !points.analysed() ? "Tables" : points.spatial() ? "Displacements" : "Vertical displacements";
        };
    }

    /** The project, the site, the author and the period under their labels, as far as they are known. */
    public Map<String, String> particulars() {
        Map<String, String> known = new LinkedHashMap<>();
        Stream.of(Summary.PROJECT, Summary.SITE, Summary.AUTHOR)
                .forEach(name -> known.put(Words.capital(name), summary.text(name)));
        known.put("Period", period());
        known.values().removeIf(String::isEmpty);
        return known;
    }

    private String period() {
        if (points.measured()) {
            return span(summary.text("initial"), summary.text("current"))
                    + (summary.text("epochs").isEmpty() ? "" : ", " + summary.text("epochs") + " epochs");
        }
        List<String> epochs = result.find("adjusted")
                .or(() -> result.find("epochs"))
                .flatMap(layer -> layer.find("epoch")
                        .map(epoch -> IntStream.range(0, layer.size())
                                .mapToObj(epoch::text)
                                .distinct()
                                .toList()))
                .orElseGet(() -> listed(Code.SITE_GROWN, "added"));
        return epochs.size() < 2
                ? String.join("", epochs)
                : span(epochs.get(0), epochs.get(epochs.size() - 1)) + ", " + epochs.size() + " epochs";
    }

    private static String span(String first, String last) {
        return first.matches(".*\\d{4}.*") ? first + " to " + last : "Epoch " + first + " to epoch " + last;
    }

    private List<String> listed(Code code, String figure) {
        return points.found(code)
                .flatMap(finding -> finding.figures().get(figure) instanceof List<?> all ? all.stream() : Stream.of())
                .map(String::valueOf)
                .toList();
    }

    public List<String> verdict() {
        Stream<String> sentences;
        if (!points.analysed()) {
            sentences = Stream.of(summary.text(Summary.READING), "Nothing was analysed.");
        } else if (points.begun()) {
            sentences = Stream.of(
                    "This is the first epoch of a site with "
                            + Wording.count(points.table().size(), "point") + ".",
                    "There is nothing to compare yet: later epochs will be measured against this one.");
        } else if (points.compared()) {
            sentences = Stream.of(counts(), worst(), frame("Movements are"));
        } else {
            sentences = points.has("mdd_mm") ? planned() : adjusted();
        }
        return sentences.filter(sentence -> !sentence.isEmpty()).toList();
    }

    private String counts() {
        int[] compared = points.ranked();
        long moved = Arrays.stream(compared).filter(points::moved).count();
        long open = Arrays.stream(compared).filter(points::undecided).count();
        long stable = compared.length - moved - open;
        if (compared.length == 1) {
            return "The one point " + (moved > 0 ? "moved." : open > 0 ? "is undecided." : "is stable.");
        } else if (stable == compared.length) {
            return "None of the " + compared.length + " points moved, and none is undecided.";
        }
        return (moved == 0
                        ? "None of the " + compared.length + " points is shown to have moved"
                        : moved + " of " + compared.length + " points moved")
                + "; " + are(stable) + " stable and " + are(open) + " undecided.";
    }

    private static String are(long count) {
        return count == 0 ? "none is" : count + (count == 1 ? " is" : " are");
    }

    private String worst() {
        int[] ranked = points.ranked();
        OptionalInt most = Arrays.stream(ranked).filter(points::moved).findFirst();
        double mostMm = most.isPresent() ? points.sizeMm(most.getAsInt()) : 0;
        Optional<String> doubt = Arrays.stream(ranked)
                .filter(points::undecided)
                .boxed()
                .max(Comparator.comparingDouble(row -> Math.abs(points.possibleMm(row))))
                .filter(row -> Math.abs(points.possibleMm(row)) > mostMm)
                .map(row -> "the undecided point " + points.id(row) + " may have "
                        + (points.spatial() ? "moved" : points.possibleMm(row) < 0 ? "sunk" : "risen") + " by "
                        + Words.mm(points.possibleMm(row)));
        if (most.isPresent()) {
            return "Point " + points.id(most.getAsInt()) + (ranked.length > 1 ? " moved the most: it " : " ")
                    + movement(most.getAsInt())
                    + doubt.map(text -> ", but " + text).orElse("") + tilt() + ".";
        }
        return doubt.map(text -> "At worst, " + text + ".")
                .orElseGet(() -> largest("mdd_mm")
                        .map(row -> "A movement of less than " + Words.mm(points.number("mdd_mm", row))
                                + " could have gone unnoticed.")
                        .orElse(""));
    }

    private String movement(int row) {
        return Stream.of(
                        points.horizontal(row) ? "went " + Words.mm(points.number("horiz_mm", row)) + " sideways" : "",
                        points.heightless(row)
                                ? ""
                                : (points.number("up_mm", row) < 0 ? "sank by " : "rose by ")
                                        + Words.mm(points.number("up_mm", row)))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" and "));
    }

    private String tilt() {
        return points.found(Code.TILT)
                .map(Finding::figures)
                .filter(tilt -> Boolean.TRUE.equals(tilt.get("significant")))
                .map(tilt -> "; the slab " + (Boolean.TRUE.equals(tilt.get("doubted")) ? "may have " : "")
                        + "tilted by 1:" + Wording.fixed(Words.number(tilt.get("one_in")), 0))
                .collect(Collectors.joining());
    }

    private Optional<Integer> largest(String field) {
        return Arrays.stream(points.where(row -> points.has(field) && points.number(field, row) >= 0))
                .boxed()
                .max(Comparator.comparingDouble(row -> points.number(field, row)));
    }

    /** What the figures are relative to. */
    private String frame(String subject) {
        String kind = summary.text("frame");
        if (kind.equals("given")) {
            return subject + " relative to the benchmark behind the given values, which nothing here checks.";
        } else if (!points.has("in_frame")) {
            return "";
        }
        Column inFrame = points.table().column("in_frame");
        List<String> ids = points.ids(points.where(row -> Boolean.TRUE.equals(inFrame.value(row))));
        String marks = ids.size() > Words.MOST_NAMED ? ids.size() + " points" : Words.points(ids);
        boolean doubted = summary.text("ambiguous").equals("true")
                || points.found(NextSteps.frameDoubts()).findAny().isPresent();
        String base = ids.size() == 1 || kind.equals("fixed") ? marks : "the mean of " + marks;
        if (ids.isEmpty()) {
            return "";
        } else if (kind.equals("free")) {
            base = "the mean of all points" + (points.compared() ? ", any that moved included" : "");
        } else if (doubted) {
            base += ", but it is not certain that " + (ids.size() == 1 ? "it" : "they") + " stood still";
        } else if (points.compared()) {
            base += kind.matches("iwst|stepwise") && ids.size() > 1
                    ? " that kept their places"
                    : ", taken to have stood still";
        }
        return subject + " relative to " + base + ".";
    }

    private Stream<String> planned() {
        int[] ranked = points.ranked();
        if (ranked.length == 0) {
            return Stream.of("This network could not find a movement at any point.");
        }
        int best = ranked[ranked.length - 1];
        return Stream.of(
                "Measured twice, this network would find a movement of "
                        + Wording.mm(points.number("mdd_mm", ranked[0])) + " at each of "
                        + Wording.count(ranked.length, "point") + ", at least four times out of five.",
                "It is weakest at point " + points.id(ranked[0]) + ", and finds "
                        + Wording.mm(points.number("mdd_mm", best)) + " at its best.",
                frame("Movements would be"));
    }

    private Stream<String> adjusted() {
        int blunders = (int) summary.number("blunders_found");
        boolean checked = !summary.text("blunder_test").equals("none");
        return Stream.of(
                "The network of "
                        + Wording.count(points.ids(points.where(row -> true)).size(), "point") + " was adjusted, and "
                        + (blunders > 0
                                ? Wording.count(blunders, "blunder") + (blunders == 1 ? " was" : " were") + " found."
                                : checked ? "no blunder was found." : "nothing in it could show a blunder."),
                largest("sd_mm")
                        .map(row -> "The least certain is point " + points.id(row) + ", with a standard deviation of "
                                + Wording.mm(points.number("sd_mm", row)) + ".")
                        .orElse(""),
                frame(points.has("height_m") && !points.has("x_m") ? "Heights are" : "Coordinates are"));
    }

    /** The limits in words; empty where the result compares nothing. */
    public List<String> limits() {
        return points.measured() ? new LimitState(result).sentences() : List.of();
    }

    /** The most urgent first. */
    public List<String> steps() {
        return new NextSteps(result).all();
    }

    /** Says that there are warnings which bear on trust; empty if there is none. */
    String caution() {
        long count = summary.texts(Summary.WARNING).size()
                - summary.findings().stream()
                        .filter(finding -> NO_DOUBT.contains(finding.code()))
                        .count();
        return count <= 0
                ? ""
                : (count == 1 ? "One warning bears" : count + " warnings bear")
                        + " on how far this result can be trusted. See “Warnings” on the next page.";
    }
}
