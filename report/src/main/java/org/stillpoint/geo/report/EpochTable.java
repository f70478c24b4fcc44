package org.stillpoint.geo.report;

import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.p;
import static j2html.TagCreator.span;
import static j2html.TagCreator.sup;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.tr;

import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stillpoint.geo.report.Settlements.Mark;
import org.stillpoint.geo.report.Settlements.Quantity;

/** The settlement table as it fits on paper: split into blocks of epochs, and thinned where those would fill many pages. */
final class EpochTable {
    private static final int MOST_POINTS = 60;
    private static final int MOST_COLUMNS = 12;
    private static final int MOST_EPOCHS = 16;

    /** About four pages. */
    private static final int MOST_LINES = 240;

    /** Heights may cost an adjustment of every epoch, which a larger table's excerpt is not worth. */
    private static final int MOST_CELLS_WITH_HEIGHTS = 20_000;

    private final Settlements all;
    private final PointRows points;
    private final List<Quantity> quantities;
    private final int[] shown;
    private final int[] epochs;
    private final int perBlock;
    private final Set<Mark> marks = EnumSet.noneOf(Mark.class);

    private EpochTable(Settlements all, PointRows points, int[] ranked) {
        this.all = all;
        this.points = points;
        int count = all.epochs().size();
        quantities = (long) all.size() * count <= MOST_CELLS_WITH_HEIGHTS ? all.quantities() : all.changes();
        int[] urgency = SeriesTables.urgencies(points.table());
        Set<Integer> telling = Arrays.stream(ranked)
                .boxed()
                .sorted(Comparator.comparingInt(row -> Math.min(2, urgency[row])))
                .limit(MOST_POINTS)
                .collect(Collectors.toSet());
        shown = IntStream.range(0, all.size())
                .filter(point -> all.size() <= MOST_POINTS || telling.contains(all.row(point)))
                .toArray();
        perBlock = Math.max(2, MOST_COLUMNS / quantities.size());
        int room = Math.min(MOST_EPOCHS, Math.max(2, MOST_LINES / Math.max(1, shown.length)) * perBlock);
        // The first epoch and the last two always stay.
        epochs = count <= room
                ? IntStream.range(0, count).toArray()
                : IntStream.range(0, room)
                        .map(k -> k == room - 1 ? count - 1 : (int) ((long) k * (count - 2) / (room - 2)))
                        .toArray();
    }

    static DomContent of(Settlements all, PointRows points, int[] ranked) {
        EpochTable table = new EpochTable(all, points, ranked);
        List<DomContent> blocks = new ArrayList<>();
        for (int first = 0; first < table.epochs.length; first += table.perBlock) {
            blocks.add(table.block(
                    Arrays.copyOfRange(table.epochs, first, Math.min(table.epochs.length, first + table.perBlock))));
        }
        return each(
                h2(all.title()),
                p(table.note(blocks.size())).withClass("note lead"),
                each(blocks.stream()),
                each(
                        table.marks,
                        mark -> p(sup(mark.letter()), span(" " + mark.meaning()))
                                .withClass("note")),
                table.remarks());
    }

    private String note(int blocks) {
        int count = all.epochs().size();
        return all.convention(quantities.get(0).height())
                + (blocks > 1 ? " The table is split into " + blocks + " parts to fit the page." : "")
                + (epochs.length < count
                        ? " It shows " + epochs.length + " of " + count
                                + " epochs; “previous” is still the epoch just before, shown or not."
                        : "")
                + (shown.length < all.size()
                        ? " It shows the " + shown.length + " most notable of " + all.size() + " points."
                        : "")
                + (epochs.length < count || shown.length < all.size() ? " The workbook holds them all." : "");
    }

    /** The first epoch has none before it, and so needs only one column. */
    private List<Quantity> in(int epoch) {
        return epoch > 0
                ? quantities
                : quantities.stream()
                        .filter(quantity -> !quantity.stepwise())
                        .filter(quantity ->
                                quantity.height() || !quantities.get(0).height())
                        .toList();
    }

    private DomContent block(int[] part) {
        List<Integer> columns = Arrays.stream(part).boxed().toList();
        return table(
                        thead(
                                tr(
                                        th("Point").attr("rowspan", 2),
                                        each(
                                                columns,
                                                epoch -> th(Tables.datesWhole(
                                                                all.epochs().get(epoch)))
                                                        .attr(
                                                                "colspan",
                                                                in(epoch).size())
                                                        .withClass("epoch"))),
                                tr(each(
                                        columns,
                                        epoch -> each(
                                                in(epoch),
                                                quantity ->
                                                        th(quantity.heading()).withClass(style(epoch, quantity)))))),
                        tbody(each(Arrays.stream(shown).mapToObj(point -> line(point, columns)))))
                .withClass(quantities.size() > 3 || part.length > 2 ? "epochs wide" : "epochs");
    }

    private String style(int epoch, Quantity quantity) {
        return in(epoch).get(0).equals(quantity) ? "number opens" : "number";
    }

    private DomContent line(int point, List<Integer> columns) {
        int row = all.row(point);
        return tr(
                        Tables.words(points.id(row)),
                        each(columns, epoch -> each(in(epoch), quantity -> cell(point, epoch, quantity))))
                .withCondClass(points.moved(row) || points.undecided(row), "notable");
    }

    /** A late start or a reset in an epoch that is left out is marked at the next one that is shown. */
    private Mark mark(int point, int epoch, Quantity quantity) {
        int place = Arrays.binarySearch(epochs, epoch);
        while (place > 0 && Double.isNaN(all.value(point, epochs[place - 1], quantity))) {
            place--;
        }
        return IntStream.rangeClosed(quantity.stepwise() ? epoch : place == 0 ? 0 : epochs[place - 1] + 1, epoch)
                .mapToObj(between -> all.mark(point, between, quantity))
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    private DomContent remarks() {
        return each(Arrays.stream(shown)
                .filter(point -> !all.remarks(point).isEmpty())
                .mapToObj(point ->
                        p(points.id(all.row(point)) + ": " + all.remarks(point)).withClass("note")));
    }

    private DomContent cell(int point, int epoch, Quantity quantity) {
        double value = all.value(point, epoch, quantity);
        Mark mark = Double.isNaN(value) ? Mark.NONE : mark(point, epoch, quantity);
        var cell = td().withClass(style(epoch, quantity));
        if (mark != Mark.NONE) {
            marks.add(mark);
            cell.with(sup(mark.letter() + " "));
        }
        return cell.withText(Double.isNaN(value) ? "" : Tables.fixed(value, quantity.height() ? 4 : 1));
    }
}
