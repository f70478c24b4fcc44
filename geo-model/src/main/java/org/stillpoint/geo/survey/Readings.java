package org.stillpoint.geo.survey;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.geo.field.Cells;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.table.Table;

/**
 * Hydrostatic readings as height differences. A higher reading is a lower sensor.
 *
 * <p>In the layout "readings", every line starts at the liquid's level, which is one more unknown after the points.
 */
final class Readings implements Measurements {
    private static final int NO_LINE = -2;
    private static final int LIQUID = -1;

    private final List<String> ids;
    private final int[] from;
    private final int[] to;
    private final double[] readingMm;
    private final double[] dhMm;
    private final double[] sigmaMm;

    Readings(Fields fields, SensorOrder sensors, Epochs epochs, List<Finding> findings) {
        Points points = sensors.points();
        SurveyOptions options = sensors.options();
        Table table = fields.table();
        Cells id = fields.required(Field.ID);
        Cells reading = fields.required(Field.READING);
        Cells sigma = fields.optional(Field.SIGMA);
        to = IntStream.range(0, table.size())
                .map(row -> points.resolve(table, id, row))
                .toArray();
        readingMm =
                IntStream.range(0, table.size()).mapToDouble(reading::number).toArray();
        sigmaMm = IntStream.range(0, table.size())
                .mapToDouble(sigma::positive)
                .map(own -> Double.isNaN(own) ? options.sigmaMm() : own)
                .toArray();
        ids = Stream.concat(points.ids().stream(), Stream.of("the liquid")).toList();
        from = new int[table.size()];
        Arrays.fill(from, NO_LINE);
        dhMm = new double[table.size()];
        int[] blank = IntStream.range(0, table.size())
                .filter(row -> Double.isNaN(readingMm[row]))
                .toArray();
        if (blank.length > 0) {
            findings.add(Finding.of(Code.READINGS_EMPTY, pointsOn(blank, points))
                    .with(
                            "rows",
                            Finding.each(
                                    blank,
                                    row -> Map.of(
                                            "id",
                                            points.id(to[row]),
                                            "source",
                                            table.origin().apply(row)))));
        }
        LiquidColumn column = new LiquidColumn(fields, options.sensors().depthMm());
        boolean temperatures = fields.has(Field.TEMPERATURE);
        SurveyOptions.Layout layout = options.sensors().layout();
        int origin = layout == SurveyOptions.Layout.STAR ? sensors.referenceSensor("reference") : -1;
        if (layout == SurveyOptions.Layout.CHAIN) {
            sensors.checkChain();
        }
        for (int epoch = 0; epoch < epochs.count(); epoch++) {
            int[] rows = Arrays.stream(Epochs.byPoint(epochs.rows(epoch), to))
                    .filter(row -> !Double.isNaN(readingMm[row]))
                    .toArray();
            if (temperatures) {
                column.correct(rows, readingMm);
            }
            connect(table, rows, layout, origin);
        }
        int[] uncorrected = column.uncorrectedRows();
        if (uncorrected.length > 0) {
            findings.add(Finding.of(
                            Code.TEMPERATURE_MISSING,
                            Arrays.stream(uncorrected)
                                    .mapToObj(row -> points.id(to[row]))
                                    .distinct()
                                    .toList())
                    .with("sources", Finding.each(uncorrected, table.origin())));
        }
    }

    private void connect(Table table, int[] rows, SurveyOptions.Layout layout, int origin) {
        int centre = origin < 0
                ? -1
                : Arrays.stream(rows)
                        .filter(row -> to[row] == origin)
                        .findFirst()
                        .orElse(-1);
        for (int k = 0; k < rows.length; k++) {
            int row = rows[k];
            if (layout == SurveyOptions.Layout.READINGS) {
                from[row] = LIQUID;
                dhMm[row] = -readingMm[row];
                continue;
            } else if (k > 0 && to[rows[k - 1]] == to[row]) {
                throw table.fault(
                        row,
                        "sensor " + ids.get(to[row])
                                + " is read twice in one epoch, which only layout=readings allows.");
            } else if (layout == SurveyOptions.Layout.STAR && centre < 0) {
                throw table.fault(row, "this epoch has no reading of " + ids.get(origin) + ", the centre of the star.");
            }
            int start = layout == SurveyOptions.Layout.STAR ? centre : rows[Math.max(0, k - 1)];
            if (start != row) {
                from[row] = to[start];
                dhMm[row] = readingMm[start] - readingMm[row];
            }
        }
    }

    @Override
    public Network network(int[] rows) {
        Network.Builder builder = Network.builder(ids, 1);
        for (int row : rows) {
            if (from[row] != NO_LINE) {
                builder.add(
                        row,
                        from[row] == LIQUID ? ids.size() - 1 : from[row],
                        to[row],
                        new double[] {dhMm[row]},
                        new double[] {sigmaMm[row] * sigmaMm[row]});
            }
        }
        return builder.build();
    }

    @Override
    public int from(int row) {
        return from[row];
    }

    @Override
    public int to(int row) {
        return to[row];
    }
}
