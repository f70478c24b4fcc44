package org.stillpoint.geo.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.locationtech.jts.geom.Envelope;
import org.stillpoint.geo.layer.MapScale;
import org.stillpoint.geo.table.Column;

/** A plot of millimetres, with zero in view, against a horizontal scale from 0 to 1. */
final class Chart {
    private static final double LEFT = 40;
    private static final double TOP = 26;

    final Svg svg;
    final double bottom;
    private final Labels words;
    private final double width;
    private final double low;
    private final double high;

    /** The foot is the room below the plot, for labels. */
    Chart(String title, double width, double height, double foot, DoubleSummaryStatistics range) {
        this.width = width;
        bottom = TOP + height;
        double step = MapScale.roundDown(Math.max(1e-3, Math.max(0, range.getMax()) - Math.min(0, range.getMin())) / 3);
        low = step * Math.floor(Math.min(0, range.getMin()) / step);
        high = Math.max(low + step, step * Math.ceil(Math.max(0, range.getMax()) / step));
        svg = new Svg(width, bottom + foot, title);
        words = new Labels(svg, new Envelope(LEFT - 2, width, 13, TOP - 2));
        svg.text("strong", LEFT, 10, title);
        for (long tick = Math.round(low / step); tick <= Math.round(high / step); tick++) {
            level(tick == 0 ? "axis" : "faint", tick * step);
            svg.text(
                    "end",
                    LEFT - 4,
                    y(tick * step) + 3,
                    Column.spell(Column.rounded(tick * step)).replace('-', '−'));
        }
    }

    double x(double share) {
        return LEFT + share * (width - LEFT - 10);
    }

    double y(double mm) {
        return bottom - (bottom - TOP) * (mm - low) / (high - low);
    }

    /** A horizontal line, if it is in view. */
    void level(String style, double mm) {
        if (mm >= low - 1e-9 && mm <= high + 1e-9) {
            svg.line(style, x(0), y(mm), x(1), y(mm));
        }
    }

    /** A vertical line, with a word above the plot if there is room. */
    void moment(double share, String word) {
        svg.line("event", x(share), TOP - 2, x(share), bottom);
        Labels.Text text = new Labels.Text("tiny", 7, word);
        for (double side : new double[] {0, 0.5, -0.5}) {
            if (words.put(text, x(share) + side * text.width(), TOP - 7.5, 0)) {
                return;
            }
        }
    }

    /** A curve with its band. Each sample is a share, a value and the band's reach to either side. */
    void curve(List<double[]> samples) {
        curve("band", "curve", samples);
    }

    /** The same in other styles. */
    void curve(String band, String line, List<double[]> samples) {
        List<double[]> back = new ArrayList<>(samples);
        Collections.reverse(back);
        svg.line(band, DoubleStream.concat(edge(samples, 1), edge(back, -1)).toArray());
        svg.line(line, edge(samples, 0).toArray());
    }

    private DoubleStream edge(List<double[]> samples, int side) {
        return samples.stream()
                .flatMapToDouble(sample -> DoubleStream.of(x(sample[0]), y(sample[1] + side * sample[2])));
    }

    static DoubleSummaryStatistics range(List<double[]> samples) {
        return samples.stream()
                .flatMapToDouble(sample -> DoubleStream.of(sample[1] - sample[2], sample[1] + sample[2]))
                .summaryStatistics();
    }
}
