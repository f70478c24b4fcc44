package org.stillpoint.geo.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.geo.field.Cells;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.field.LimitHeaders;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/**
 * The limits that hold at each point: its own attributes and, where those are blank, the options.
 *
 * <p>All of them apply at once, with one exception. A limit on a direction that is wider than the general one takes
 * that direction out of it, unless the general one is the point's own and the other is not.
 */
public final class PointLimits {
    private final SeriesLimits options;
    private final Map<Limit, double[]> own = new LinkedHashMap<>();
    private final Map<Limit, String> headers = new LinkedHashMap<>();
    private final List<Limit> kinds;

    /** The rows of the layer are the first points. */
    PointLimits(Table layer, SeriesLimits options) {
        this.options = options;
        Fields fields = new Fields(layer);
        for (Limit limit : Limit.ALL) {
            fields.column(limit.field()).ifPresent(column -> {
                headers.put(limit, column.name());
                own.put(limit, read(fields, column, limit));
            });
        }
        own.values().removeIf(values -> Arrays.stream(values).allMatch(Double::isNaN));
        kinds = Limit.ALL.stream()
                .filter(limit -> own.containsKey(limit) || !Double.isNaN(options.get(limit)))
                .toList();
        own.forEach((limit, values) -> {
            for (int point = 0; limit.level() == Limit.Level.WARNING && point < values.length; point++) {
                double alarm = of(point, limit.alarm());
                if (limit.measure().share(values[point], alarm) > 1) {
                    throw fault(
                            fields,
                            point,
                            headers.get(limit) + " (" + Column.spell(values[point]) + ") lies beyond "
                                    + (owns(point, limit.alarm())
                                            ? headers.get(limit.alarm())
                                            : "the option " + limit.alarm().option())
                                    + " (" + Column.spell(alarm) + "), so the alarm would come first.");
                }
            }
        });
    }

    /** The limits behind the result of a series, by the rows of its layer displacements. */
    public static PointLimits of(Table displacements, Summary summary) {
        return new PointLimits(displacements, SeriesLimits.of(summary));
    }

    private static double[] read(Fields fields, Column column, Limit limit) {
        Table layer = fields.table();
        Column numbers = limit.measure() == Limit.Measure.DISTORTION
                ? Column.ofText(
                        column.name(),
                        row -> column.value(row) instanceof String text
                                ? Limit.withoutOneIn(text.strip())
                                : column.value(row))
                : column;
        Cells cells = new Cells(layer.withOrigin(row -> origin(fields, row)), numbers, limit.field());
        return IntStream.range(0, layer.size())
                .mapToDouble(row -> {
                    if (cells.text(row).contains(LimitHeaders.DISAGREEING)) {
                        throw fault(
                                fields,
                                row,
                                "its rows disagree on " + column.name() + ": " + Wording.shortened(cells.text(row))
                                        + ". Keep the one that holds now.");
                    }
                    double value = cells.number(row);
                    if (!Double.isNaN(value)) {
                        limit.objection(value).ifPresent(objection -> {
                            throw fault(
                                    fields,
                                    row,
                                    column.name() + " " + objection + ", not " + Wording.shortened(column.text(row))
                                            + ".");
                        });
                    }
                    return Column.rounded(Math.abs(value));
                })
                .toArray();
    }

    private static String origin(Fields fields, int row) {
        return fields.table().origin().apply(row) + ", point "
                + Wording.shortened(fields.required(Field.ID).text(row));
    }

    private static BadInputException fault(Fields fields, int row, String problem) {
        return new BadInputException(origin(fields, row) + ": " + problem);
    }

    /** The kinds of limit that hold at one point or more. */
    List<Limit> kinds() {
        return kinds;
    }

    /** The attribute that was read as each kind, also where it is blank throughout. */
    Map<Limit, String> headers() {
        return headers;
    }

    boolean owns(int point, Limit limit) {
        double[] values = own.get(limit);
        return values != null && point < values.length && !Double.isNaN(values[point]);
    }

    /** NaN for none. */
    double of(int point, Limit limit) {
        return owns(point, limit) ? Objects.requireNonNull(own.get(limit))[point] : options.get(limit);
    }

    private boolean takesOver(int point, Limit.Level level, Limit.Measure direction) {
        Limit general = new Limit(level, Limit.Measure.SIZE);
        Limit special = new Limit(level, direction);
        return of(point, special) > of(point, general) && (owns(point, special) || !owns(point, general));
    }

    /** The part of a displacement east, north and up that a limit is on. Axes that are NaN make it NaN, if it needs them. */
    double[] part(int point, Limit limit, double[] mm) {
        return switch (limit.measure()) {
            case DOWN -> new double[] {0, 0, Math.min(0, mm[2])};
            case UP -> new double[] {0, 0, Math.max(0, mm[2])};
            case HORIZONTAL -> new double[] {mm[0], mm[1], 0};
            default -> {
                boolean level = !takesOver(point, limit.level(), Limit.Measure.HORIZONTAL);
                boolean plumb = !takesOver(point, limit.level(), mm[2] < 0 ? Limit.Measure.DOWN : Limit.Measure.UP);
                double[] part = new double[3];
                Arrays.setAll(part, axis -> (axis < 2 ? level : plumb) && !Double.isNaN(mm[axis]) ? mm[axis] : 0);
                yield part;
            }
        };
    }

    /** A point's displacement east, north and up, and its rate, against each of its limits. */
    List<Limit.Reading> readings(int point, double[] mm, double speedMmYr) {
        List<Limit.Reading> readings = new ArrayList<>();
        for (Limit limit : kinds) {
            double bound = of(point, limit);
            if (!Double.isNaN(bound) && !limit.measure().ofPairs()) {
                double value =
                        limit.measure() == Limit.Measure.RATE ? speedMmYr : Blocks.length(part(point, limit, mm));
                readings.add(new Limit.Reading(limit, value, bound));
            }
        }
        return readings;
    }

    /** How far a point may go along one axis alone, with the sign of {@code side}, until it is at a level. NaN for no limit. */
    public double alongMm(int point, boolean alarm, boolean vertical, int side) {
        Limit.Level level = alarm ? Limit.Level.ALARM : Limit.Level.WARNING;
        double[] way = vertical ? new double[] {0, 0, side} : new double[] {side, 0, 0};
        return side
                * readings(point, way, 0).stream()
                        .filter(reading -> reading.limit().level() == level && reading.value() > 0)
                        .mapToDouble(Limit.Reading::bound)
                        .min()
                        .orElse(Double.NaN);
    }
}
