package org.stillpoint.geo.result;

import java.util.AbstractList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * One thing that reading, checking or analysing a survey found: a code, the points concerned, and named figures.
 *
 * <p>A figure is a number, a flag, a text, or a list or map of such. Lists are whole, and are kept without a copy; only
 * the sentence cuts them short.
 */
public final class Finding {
    private static final String REWORDED = "reworded";

    private final Code code;
    private final List<String> points;
    private final Map<String, Object> figures;
    private final Map<String, Object> details;

    private Finding(Code code, List<String> points, Map<String, Object> figures, Map<String, Object> details) {
        this.code = code;
        this.points = points;
        this.figures = figures;
        this.details = details;
    }

    public static Finding of(Code code) {
        return of(code, List.of());
    }

    public static Finding of(Code code, List<String> points) {
        return new Finding(code, points, Map.of(), Map.of());
    }

    /** A list whose items are made only when they are read, so that a million cost no more than their numbers. */
    public static <T> List<T> each(int[] numbers, IntFunction<T> item) {
        return new AbstractList<>() {
            @Override
            public T get(int index) {
                return item.apply(numbers[index]);
            }

            @Override
            public int size() {
                return numbers.length;
            }
        };
    }

    /** The same, about these points. */
    public Finding at(List<String> ids) {
        return new Finding(code, ids, figures, details);
    }

    /** The same with one more figure. A choice is kept as its name in lower case. */
    public Finding with(String name, Object figure) {
        return new Finding(code, points, plus(figures, name, figure), details);
    }

    /** The same with something that only the sentence needs, since a layer or another finding holds it already. */
    public Finding showing(String name, Object detail) {
        return new Finding(code, points, figures, plus(details, name, detail));
    }

    private static Map<String, Object> plus(Map<String, Object> values, String name, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(values);
        more.put(name, value instanceof Enum<?> choice ? choice.name().toLowerCase(Locale.ROOT) : value);
        return more;
    }

    public Code code() {
        return code;
    }

    public Severity severity() {
        return code.severity();
    }

    /** The ids of all the points concerned. */
    public List<String> points() {
        return Collections.unmodifiableList(points);
    }

    /** NaN stands for a figure that isn't known. */
    public Map<String, Object> figures() {
        return Collections.unmodifiableMap(figures);
    }

    /** The same in other words. */
    Finding worded(UnaryOperator<String> change) {
        return showing(REWORDED, change.apply(sentence()));
    }

    public String sentence() {
        if (details.get(REWORDED) instanceof String reworded) {
            return reworded;
        }
        Map<String, Object> values = new HashMap<>(details);
        values.putAll(figures);
        values.put("points", points);
        values.put("count", points.size());
        return Sentences.word(code.id(), values);
    }
}
