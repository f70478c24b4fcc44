package org.stillpoint.geo.analysis;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.layout.Account;
import org.stillpoint.geo.layout.Dataset;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Epochs;
import org.stillpoint.geo.survey.Positions;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.survey.SurveyOptions;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** Tells how the input is read, with no analysis: each file and column, the epochs in order, and the marks. */
public final class InspectAnalysis {
    private InspectAnalysis() {}

    /** One column of one table. */
    private record Entry(String file, Account table, Account.Use use) {
        String meaning() {
            return table.meaning(use);
        }
    }

    public static Result run(Dataset dataset, SurveyOptions options) {
        return run(survey(dataset, options));
    }

    /** The input as a survey of whichever kind it is. */
    public static Survey survey(Dataset dataset, SurveyOptions options) {
        return new Survey(dataset, options, kinds(dataset));
    }

    public static Result run(Survey survey) {
        Dataset dataset = survey.dataset();
        Summary summary = Findings.begin("inspect", survey)
                .put("kind", survey.kind())
                .put("content", dataset.content())
                .put("points", survey.points().count())
                .put("epochs", survey.epochs().count())
                .put("epoch_order", survey.epochs().ordering());
        List<Entry> entries = new ArrayList<>();
        FileNames names =
                new FileNames(dataset.accounts().stream().map(Account::name).toList());
        for (Account table : dataset.accounts()) {
            String file = names.in(table.name());
            List<Entry> own = table.columns().stream()
                    .map(use -> new Entry(file, table, use))
                    .toList();
            entries.addAll(own);
            describe(file, table, own, summary);
        }
        Epochs epochs = survey.epochs();
        summary.add(Finding.of(Code.EPOCHS_READ)
                .with("order", epochs.ordering())
                .with("epochs", Finding.each(IntStream.range(0, epochs.count()).toArray(), epochs::label)));
        summary.add(Finding.of(Code.POINTS_READ, survey.points().ids())
                .with("reference", survey.points().idsOf(survey.reference())));
        summary.add(
                survey.positions().any()
                        ? Finding.of(Code.CRS_READ).with("crs", survey.crs().label())
                        : Finding.of(Code.NO_POSITIONS));
        if (survey.kind().sighted()) {
            SetUpFindings.state(survey, summary);
        }
        summary.reword(names::in);
        return new Result(List.of(columns(entries), epochs(epochs), marks(survey)), summary);
    }

    /** Whether the field base puts all the reference points in two groups. */
    public static boolean hasTwoBases(Survey survey) {
        Set<String> bases = Bases.groups(survey).keySet();
        return bases.size() == 2 && !bases.contains("");
    }

    private static Survey.Kind[] kinds(Dataset dataset) {
        if (dataset.holdsShots()) {
            return new Survey.Kind[] {dataset.holdsTicks() ? Survey.Kind.PLANNED_SIGHTS : Survey.Kind.SIGHTS};
        }
        Fields fields = new Fields(dataset.observations());
        boolean planned = fields.has(Field.FROM) && !fields.has(Field.DH) && !fields.has(Field.DX);
        return planned
                ? new Survey.Kind[] {Survey.Kind.PLANNED_LEVELLING, Survey.Kind.PLANNED_BASELINES}
                : new Survey.Kind[] {
                    Survey.Kind.LEVELLING,
                    Survey.Kind.BASELINES,
                    Survey.Kind.READINGS,
                    Survey.Kind.HEIGHTS,
                    Survey.Kind.COORDINATES
                };
    }

    private static void describe(String file, Account table, List<Entry> entries, Summary summary) {
        Map<String, List<String>> headers = new LinkedHashMap<>();
        for (Entry entry : entries) {
            String unit = entry.use.unit().isEmpty() ? "" : " in " + entry.use.unit();
            headers.computeIfAbsent(entry.meaning() + unit, key -> new ArrayList<>())
                    .add(entry.use.header());
        }
        summary.add(Finding.of(Code.TABLE_READ)
                .with("file", file)
                .with("format", table.format())
                .with("rows", table.rows())
                .with("input", table.input())
                .with("layout", table.layout())
                .with(
                        "columns",
                        headers.entrySet().stream()
                                .map(entry -> Map.of("headers", entry.getValue(), "meaning", entry.getKey()))
                                .toList()));
    }

    private static Table columns(List<Entry> entries) {
        return Table.of(
                "columns",
                entries.size(),
                List.of(
                        Column.ofText("input", row -> entries.get(row).table.input()),
                        Column.ofText("file", row -> entries.get(row).file),
                        Column.ofText("format", row -> entries.get(row).table.format()),
                        Column.ofText("layout", row -> entries.get(row).table.layout()),
                        Column.ofText("header", row -> entries.get(row).use.header()),
                        Column.ofText("meaning", row -> entries.get(row).meaning()),
                        Column.ofText("of", row -> entries.get(row).use.of()),
                        Column.ofText("unit", row -> entries.get(row).use.unit()),
                        Column.ofFlag("used", row -> entries.get(row).use.field() != null)));
    }

    private static Table epochs(Epochs epochs) {
        List<LocalDateTime> times = timesIfClear(epochs);
        return Table.of(
                "epochs",
                epochs.count(),
                List.of(
                        Column.ofInteger("number", epoch -> epoch + 1),
                        Column.ofText("epoch", epochs::label),
                        new Column("time", Column.Type.TIME, epoch -> times.isEmpty() ? null : times.get(epoch)),
                        Column.ofInteger("rows", epoch -> epochs.rows(epoch).length),
                        Column.ofText("made_of", epoch -> Wording.list(epochs.labels(epoch)))));
    }

    /** Dates such as 03/04/2024 may give an order and still no times. */
    private static List<LocalDateTime> timesIfClear(Epochs epochs) {
        try {
            return epochs.times();
        } catch (BadInputException open) {
            return List.of();
        }
    }

    private static Table marks(Survey survey) {
        int[] seen = new int[survey.points().count()];
        for (int epoch = 0; epoch < survey.epochs().count(); epoch++) {
            Supervision.checkpoint();
            BitSet reached = survey.kind().sighted()
                    ? survey.sights().named(epoch)
                    : survey.network(epoch).reached();
            reached.stream().filter(survey::controlled).forEach(point -> seen[point]++);
        }
        BitSet reference = survey.reference();
        Positions positions = survey.positions();
        return Table.of(
                "marks",
                seen.length,
                List.of(
                        Column.ofText("id", survey.points()::id),
                        Column.ofText(
                                "role",
                                point -> reference.get(point)
                                        ? "reference"
                                        : survey.comparable(point) ? "object" : "station"),
                        Column.ofExact("x", point -> positions.has(point) ? positions.at(point).x : Double.NaN),
                        Column.ofExact("y", point -> positions.has(point) ? positions.at(point).y : Double.NaN),
                        Column.ofInteger("epochs", point -> seen[point])));
    }
}
