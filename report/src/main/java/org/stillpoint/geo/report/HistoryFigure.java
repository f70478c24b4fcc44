package org.stillpoint.geo.report;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.p;

import j2html.tags.DomContent;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.geo.analysis.PointLimits;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** A small plot against time for each of the points that are at a level or moved the most. */
final class HistoryFigure {
    private static final int MOST_PLOTS = 12;
    private static final int MOST_SAMPLES = 400;

    /** A model's band reaches so many deviations to either side. */
    private static final double MODEL_REACH = 2;

    /** A limit is brought into view if it is within so many times the plot's own range. */
    private static final double LIMIT_IN_VIEW = 3;

    private final PointRows points;
    private final PointLimits limits;
    private final Table series;
    private final Map<String, Double> shares = new LinkedHashMap<>();
    private final List<String> epochs;

    /** The time of the forecast, at the right edge; null unless it is drawn. */
    private final @Nullable LocalDateTime then;

    private boolean modelled;

    private HistoryFigure(PointRows points, Table series) {
        this.points = points;
        this.series = series;
        limits = PointLimits.of(points.table(), points.summary());
        Column epoch = series.column("epoch");
        Optional<Column> time = series.find("time");
        for (int row = 0; row < series.size(); row++) {
            shares.putIfAbsent(
                    epoch.text(row),
                    time.isPresent() && time.get().value(row) instanceof LocalDateTime when
                            ? (double) when.toEpochSecond(ZoneOffset.UTC)
                            : shares.size());
        }
        DoubleSummaryStatistics span =
                shares.values().stream().mapToDouble(value -> value).summaryStatistics();
        then = points.summary().values("forecast").stream()
                .filter(value -> time.isPresent() && !points.planar())
                .flatMap(value -> value instanceof LocalDateTime when ? Stream.of(when) : Stream.empty())
                .filter(when -> when.toEpochSecond(ZoneOffset.UTC) > span.getMax())
                .findFirst()
                .orElse(null);
        if (then != null) {
            span.accept((double) then.toEpochSecond(ZoneOffset.UTC));
        }
        shares.replaceAll((label, value) -> (value - span.getMin()) / Math.max(1e-9, span.getMax() - span.getMin()));
        epochs = shares.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
    }

    static DomContent of(PointRows points, int[] ranked, Table series) {
        HistoryFigure figure = new HistoryFigure(points, series);
        Column id = series.column("id");
        int[] urgency = SeriesTables.urgencies(points.table());
        List<Integer> shown = Arrays.stream(ranked)
                .boxed()
                .sorted(Comparator.comparingInt(point -> Math.min(2, urgency[point])))
                .limit(MOST_PLOTS / points.axes().size())
                .toList();
        List<DomContent> plots = new ArrayList<>();
        for (int point : shown) {
            String name = points.table().column("id").text(point);
            int[] rows = IntStream.range(0, series.size())
                    .filter(row -> id.text(row).equals(name))
                    .toArray();
            for (String axis : points.axes()) {
                Column value = series.column(axis + "_mm");
                int[] known = Arrays.stream(rows)
                        .filter(row -> value.value(row) != null)
                        .toArray();
                if (known.length > 0) {
                    plots.add(figure.plot(point, known, axis));
                }
            }
        }
        return each(
                div(plots.toArray(DomContent[]::new)).withClass("plots"),
                p((shown.size() == 1
                                        ? ""
                                        : "The " + shown.size()
                                                + " points with the highest levels and the largest displacements, each on its own scale. ")
                                + (figure.modelled
                                        ? "Dots are measurements, and a cross is an outlier. A blue line is the model, with a band of two deviations; any other band is that of the tests. "
                                        : "The bands are those of the tests. ")
                                + (figure.then == null ? "" : "The grey fan leads to the forecast. ")
                                + "Dashed lines are the point's limits, where they are near: light for a warning, dark for an alarm.")
                        .withClass("note"));
    }

    private DomContent plot(int point, int[] rows, String axis) {
        Column value = series.column(axis + "_mm");
        List<double[]> data = samples(rows, value, series.column("sd_" + axis.charAt(0) + "_mm"), points.reach(point));
        List<double[]> model = series.find("model_" + axis.charAt(0))
                .map(fitted -> samples(rows, fitted, series.column("sd_" + fitted.name()), MODEL_REACH))
                .orElse(List.of());
        List<double[]> line = model.isEmpty() ? data : model;
        List<double[]> ahead = axis.equals("up") ? forecast(point, line.get(line.size() - 1)) : List.of();
        DoubleSummaryStatistics range =
                Chart.range(Stream.concat(line.stream(), ahead.stream()).toList());
        data.forEach(sample -> range.accept(sample[1]));
        Map<Double, String> bounds = bounds(point, axis);
        double low = LIMIT_IN_VIEW * range.getMin();
        double high = LIMIT_IN_VIEW * range.getMax();
        bounds.keySet().stream().filter(mm -> mm >= low && mm <= high).forEach(range::accept);

        Chart chart = new Chart(points.id(point) + ": " + axis + ", mm", 233, 90, 22, range);
        bounds.forEach((mm, style) -> chart.level(style, mm));
        if (!ahead.isEmpty()) {
            chart.curve("ahead", "forecast", ahead);
        }
        modelled |= !model.isEmpty();
        if (!model.isEmpty() || data.size() <= 40) {
            double size = data.size() <= 40 ? 1.3 : 0.7;
            data.forEach(sample -> chart.svg.ellipse("datum", chart.x(sample[0]), chart.y(sample[1]), size, size, 0));
        }
        chart.curve("band", model.isEmpty() ? "curve" : "model", line);
        series.find("event").ifPresent(event -> markEvents(chart, rows, value, event));
        chart.svg.text("", chart.x(0), chart.bottom + 13, tick(epochs.get(0)));
        double last = Objects.requireNonNull(shares.get(epochs.get(epochs.size() - 1)));
        if (then != null && last < 0.7) {
            chart.svg.text("end", chart.x(1), chart.bottom + 13, tick(then.toString()));
        } else {
            chart.svg.text("end", chart.x(last), chart.bottom + 13, tick(epochs.get(epochs.size() - 1)));
        }
        return chart.svg.content();
    }

    private double share(int row) {
        return Objects.requireNonNull(shares.get(series.column("epoch").text(row)));
    }

    /** Each as a share of the time, a value, and the reach of so many deviations. */
    private List<double[]> samples(int[] rows, Column value, Column deviation, double deviations) {
        return Arrays.stream(thinned(
                        Arrays.stream(rows)
                                .filter(row -> value.value(row) != null)
                                .toArray(),
                        value))
                .mapToObj(row -> {
                    double reach = deviations * deviation.number(row);
                    return new double[] {share(row), value.number(row), Double.isNaN(reach) ? 0 : reach};
                })
                .sorted(Comparator.comparingDouble(sample -> sample[0]))
                .toList();
    }

    /** From the end of the line to the forecast; empty without one. */
    private List<double[]> forecast(int point, double[] end) {
        double mm = then == null ? Double.NaN : points.number("fcast_mm", point);
        double reach = Double.isNaN(mm) ? mm : points.number("fcast_hi", point) - mm;
        return Double.isNaN(reach) ? List.of() : List.of(end, new double[] {1, mm, reach});
    }

    /** The point's limits along an axis, with their styles. */
    private Map<Double, String> bounds(int point, String axis) {
        Map<Double, String> bounds = new LinkedHashMap<>();
        for (boolean alarm : List.of(false, true)) {
            for (int side : List.of(-1, 1)) {
                bounds.put(
                        limits.alongMm(point, alarm, axis.equals("up"), side), alarm ? "alarm-limit" : "warning-limit");
            }
        }
        return bounds;
    }

    private void markEvents(Chart chart, int[] rows, Column value, Column event) {
        Arrays.stream(rows)
                .filter(row -> event.text(row).equals("outlier"))
                .limit(MOST_SAMPLES)
                .forEach(row -> chart.svg.marker("none", chart.x(share(row)), chart.y(value.number(row)), 3));
        Arrays.stream(rows)
                .filter(row -> List.of("step", "reset").contains(event.text(row)))
                .limit(MOST_SAMPLES)
                .forEach(row -> chart.moment(share(row), event.text(row)));
    }

    /** An epoch's day, or its time where the whole series lies within one day. */
    private String tick(String epoch) {
        Function<String, String[]> parts = label -> label.split("(?<=.{10})[ T]", 2);
        String[] own = parts.apply(epoch);
        return parts.apply(epochs.get(0))[0].equals(parts.apply(epochs.get(epochs.size() - 1))[0])
                ? own[own.length - 1]
                : own[0];
    }

    /** The lowest and the highest of each stretch, so that no peak is lost. */
    private static int[] thinned(int[] rows, Column value) {
        int stretch = 1 + 2 * rows.length / MOST_SAMPLES;
        return IntStream.iterate(0, first -> first < rows.length, first -> first + stretch)
                .flatMap(first -> {
                    List<Integer> part = Arrays.stream(rows, first, Math.min(rows.length, first + stretch))
                            .boxed()
                            .sorted(Comparator.comparingDouble(value::number))
                            .toList();
                    return IntStream.of(part.get(0), part.get(part.size() - 1)).distinct();
                })
                .toArray();
    }
}
