package org.stillpoint.geo.report;

import j2html.TagCreator;
import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stillpoint.geo.field.Wording;

/** A drawing whose look comes from the report's style sheet. */
final class Svg {
    private final ContainerTag<?> root = TagCreator.tag("svg");
    private final List<Runnable> labels = new ArrayList<>();
    private final double width;

    Svg(double width, double height, String title) {
        this.width = width;
        extendTo(height);
        root.attr("role", "img").attr("aria-label", title);
    }

    void extendTo(double height) {
        root.attr("viewBox", "0 0 " + number(width) + " " + number(height));
    }

    private static String number(double value) {
        return Wording.fixed(value, 1);
    }

    private ContainerTag<?> add(String name, String style) {
        ContainerTag<?> element = TagCreator.tag(name);
        element.attr("class", style);
        root.with(element);
        return element;
    }

    /** A line through points given as x, y, x, y and so on. */
    void line(String style, double... xy) {
        add("polyline", style)
                .attr("points", Arrays.stream(xy).mapToObj(Svg::number).collect(Collectors.joining(" ")));
    }

    void text(String style, double x, double y, String text) {
        add("text", style).attr("x", number(x)).attr("y", number(y)).with(TagCreator.text(text));
    }

    /** Text of a set width, centred on a place and turned about it, that lies above everything else. */
    void label(Labels.Text text, double x, double y, double degrees) {
        labels.add(() -> add("text", "middle " + text.style())
                .attr("transform", placed(x, y, degrees))
                .attr("y", number(0.35 * text.size()))
                .attr("font-size", number(text.size()))
                .attr("textLength", number(text.width()))
                .attr("lengthAdjust", "spacingAndGlyphs")
                .with(TagCreator.text(text.words())));
    }

    private static String placed(double x, double y, double degrees) {
        return "translate(" + number(x) + " " + number(y) + ") rotate(" + number(degrees) + ")";
    }

    /** Text that reads upwards and ends at the place. */
    void upright(double x, double y, String text) {
        add("text", "end").attr("transform", placed(x, y, -90)).with(TagCreator.text(text));
    }

    void ellipse(String style, double x, double y, double major, double minor, double azimuthDeg) {
        add("ellipse", style)
                .attr("rx", number(minor))
                .attr("ry", number(major))
                .attr("transform", placed(x, y, azimuthDeg));
    }

    void arrow(String style, double x, double y, double dx, double dy) {
        arrow(style, x, y, dx, dy, 7);
    }

    void arrow(String style, double x, double y, double dx, double dy, double headSize) {
        line(style, x, y, x + dx, y + dy);
        line(style, head(x, y, dx, dy, headSize));
    }

    /** The line that makes an arrow's head. */
    static double[] head(double x, double y, double dx, double dy, double size) {
        double head = Math.min(0.5, size / Math.hypot(dx, dy));
        return new double[] {
            x + dx - head * (dx + dy / 2),
            y + dy - head * (dy - dx / 2),
            x + dx,
            y + dy,
            x + dx - head * (dx - dy / 2),
            y + dy - head * (dy + dx / 2)
        };
    }

    /** What a point stands on: a square at an alarm, and a disc at a warning. */
    void level(String level, double x, double y, double reach) {
        if (level.equals("alarm")) {
            line("at-alarm", square(x, y, reach));
        } else {
            ellipse("at-warning", x, y, reach, reach, 0);
        }
    }

    private static double[] square(double x, double y, double half) {
        return new double[] {
            x - half, y - half, x + half, y - half, x + half, y + half, x - half, y + half, x - half, y - half
        };
    }

    /** Each kind of point has its own shape, so that none depends on colour. */
    void marker(String kind, double x, double y, double size) {
        double down = kind.equals("down") ? size : -size;
        switch (kind) {
            case "down", "up" ->
                line(
                        "solid " + kind,
                        x - 1.3 * size,
                        y - down,
                        x + 1.3 * size,
                        y - down,
                        x,
                        y + 1.4 * down,
                        x - 1.3 * size,
                        y - down);
            case "shifted" ->
                line(
                        "solid shifted",
                        x - 1.3 * size,
                        y,
                        x,
                        y - 1.3 * size,
                        x + 1.3 * size,
                        y,
                        x,
                        y + 1.3 * size,
                        x - 1.3 * size,
                        y);
            case "undecided" ->
                line(
                        "undecided",
                        IntStream.rangeClosed(0, 10)
                                .boxed()
                                .flatMapToDouble(corner -> {
                                    double radius = (corner % 2 == 0 ? 1.7 : 0.75) * size;
                                    return DoubleStream.of(
                                            x + radius * Math.sin(corner * Math.PI / 5),
                                            y - radius * Math.cos(corner * Math.PI / 5));
                                })
                                .toArray());
            case "frame" -> line("solid frame", square(x, y, size));
            case "none" ->
                line("thin", x - size, y - size, x + size, y + size, x, y, x + size, y - size, x - size, y + size);
            case "station" -> {
                ellipse("hollow", x, y, 1.3 * size, 1.3 * size, 0);
                line("axis", x - 1.3 * size, y, x + 1.3 * size, y, x, y, x, y - 1.3 * size, x, y + 1.3 * size);
            }
            default -> ellipse("hollow", x, y, size, size, 0);
        }
    }

    DomContent content() {
        labels.forEach(Runnable::run);
        labels.clear();
        return root;
    }
}
