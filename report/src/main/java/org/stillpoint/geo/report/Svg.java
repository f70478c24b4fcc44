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

    Svg(double width, double height, String title) {
        root.attr("viewBox", "0 0 " + number(width) + " " + number(height))
                .attr("role", "img")
                .attr("aria-label", title);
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

    /** Centred text that lies above everything else. */
    void label(String style, double x, double y, String text) {
        labels.add(() -> text("middle " + style, x, y, text));
    }

    /** Text that reads upwards and ends at the place. */
    void upright(double x, double y, String text) {
        add("text", "end")
                .attr("transform", "translate(" + number(x) + " " + number(y) + ") rotate(-90)")
                .with(TagCreator.text(text));
    }

    void ellipse(String style, double x, double y, double major, double minor, double azimuthDeg) {
        add("ellipse", style)
                .attr("rx", number(minor))
                .attr("ry", number(major))
                .attr("transform", "translate(" + number(x) + " " + number(y) + ") rotate(" + number(azimuthDeg) + ")");
    }

    void arrow(String style, double x, double y, double dx, double dy) {
        arrow(style, x, y, dx, dy, 7);
    }

    void arrow(String style, double x, double y, double dx, double dy, double headSize) {
        double head = Math.min(0.5, headSize / Math.hypot(dx, dy));
        line(style, x, y, x + dx, y + dy);
        line(
                style,
                x + dx - head * (dx + dy / 2),
                y + dy - head * (dy - dx / 2),
                x + dx,
                y + dy,
                x + dx - head * (dx - dy / 2),
                y + dy - head * (dy + dx / 2));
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
            case "frame" ->
                line(
                        "solid frame",
                        x - size,
                        y - size,
                        x + size,
                        y - size,
                        x + size,
                        y + size,
                        x - size,
                        y + size,
                        x - size,
                        y - size);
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
