package org.stillpoint.geo.format.level;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.crs.Crs;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.survey.Legs;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;
import org.stillpoint.geo.table.TableBuilder;

/**
 * Sums sights to height differences between marks, so that a turning point never becomes a junction.
 *
 * <p>From a mark the sights spread as a tree: along the line to the next mark, and aside to each side shot. Each mark
 * that the tree reaches gives a row. Where rows share sights, their {@link Legs} say which.
 */
final class Sections {
    private final LevelBook book;
    private final boolean layer;
    private final TableBuilder builder;
    private final List<Integer> rows = new ArrayList<>();
    private final List<String> unused = new ArrayList<>();
    private final List<Branch> branches = new ArrayList<>();
    private int turningPoints;
    private int forks;

    /** A horizon or a staff, one sight beyond its parent. The root is a mark. */
    private static final class Node {
        final @Nullable Node parent;
        final Visit origin;
        final double lengthM;
        final int sights;
        boolean passed;
        boolean forks;

        /** From 1, once a row has led to this fork. */
        int number;

        Node(Visit origin) {
            parent = null;
            this.origin = origin;
            lengthM = 0;
            sights = 0;
        }

        Node(Node parent, double distanceM) {
            this.parent = parent;
            origin = parent.origin;
            lengthM = parent.lengthM + distanceM;
            sights = parent.sights + 1;
        }
    }

    private record Branch(int row, Node tip, Visit visit) {}

    Sections(LevelBook book, List<Run> runs, boolean layer) {
        this.book = book;
        this.layer = layer;
        builder = new TableBuilder(book.name(), Integer.MAX_VALUE);
        runs.forEach(this::reduce);
    }

    private void reduce(Run run) {
        Node staff = run.start.mark.isEmpty() ? null : new Node(run.start);
        int firstRow = run.start.row;
        boolean idle = false;
        for (Run.Step step : run.steps) {
            Supervision.checkpoint();
            Setup setup = step.setup();
            boolean adrift = staff == null;
            firstRow = staff != null && staff.parent == null ? setup.row() : firstRow;
            Node horizon = addSides(step, staff == null ? null : new Node(staff, setup.backDistanceM()));
            if (horizon != null && setup.hasFore()) {
                staff = new Node(horizon, setup.foreDistanceM());
            } else if (horizon != null && adrift) {
                staff = new Node(horizon, setup.backDistanceM());
            }
            boolean reached = setup.hasFore() && !step.end().mark.isEmpty();
            if (adrift && (horizon != null || reached) && (horizon == null || !step.equals(run.steps.get(0)))) {
                unused.add("the stretch from " + run.start.id + " in line " + run.start.row);
            }
            idle = !reached && step.sides().stream().allMatch(side -> side.mark.isEmpty()) && (idle || setup.hasFore());
            if (reached) {
                if (staff != null) {
                    branches.add(0, new Branch(firstRow, staff, step.end()));
                }
                addRows();
                staff = new Node(step.end());
            }
        }
        addRows();
        if (staff == null) {
            unused.add("the stretch from " + run.start.id + " in line " + run.start.row);
        } else if (idle) {
            unused.add("the stretch to " + run.end().id + " in line " + run.end().row);
        }
        turningPoints +=
                (int) run.stops().stream().filter(stop -> stop.mark.isEmpty()).count();
    }

    /** Returns the set-up's horizon. If no mark leads to it yet, its first side shot does. */
    private @Nullable Node addSides(Run.Step step, @Nullable Node reached) {
        Node horizon = reached;
        for (int k = 0; k < step.sides().size(); k++) {
            Visit side = step.sides().get(k);
            double recordedM = step.setup().intermediates.get(k).distanceM();
            double distanceM = recordedM > 0 ? recordedM : step.setup().backDistanceM();
            if (side.mark.isEmpty()) {
                unused.add("the sight to " + side.id + " in line " + side.row);
            } else if (horizon == null) {
                horizon = new Node(new Node(side), distanceM);
            } else {
                branches.add(new Branch(side.row, new Node(horizon, distanceM), side));
            }
        }
        return horizon;
    }

    /** Writes the rows of the tree that has grown since the last mark. */
    private void addRows() {
        for (Branch branch : branches) {
            Node node = branch.tip;
            while (node.parent != null && !node.passed) {
                node.passed = true;
                node = node.parent;
            }
            node.forks = node.parent != null;
            // A way back to its own mark needs an unknown in between, or it could not be adjusted.
            if (branch.tip.parent != null && branch.visit.mark.equals(node.origin.mark)) {
                branch.tip.parent.forks = true;
            }
        }
        branches.forEach(this::addRow);
        branches.clear();
    }

    private void addRow(Branch branch) {
        Supervision.checkpoint();
        Node tip = branch.tip;
        Deque<Node> ends = new ArrayDeque<>();
        Node start = tip;
        for (; start.parent != null && start.number == 0; start = start.parent) {
            if (start.forks || start.equals(tip)) {
                ends.push(start);
            }
        }
        int forksBack = start.number == 0 ? 0 : forks - start.number + 1;
        List<Legs.Extent> legs = new ArrayList<>();
        for (Node end : ends) {
            legs.add(new Legs.Extent(Column.rounded(end.lengthM - start.lengthM), end.sights - start.sights));
            end.number = end.forks ? ++forks : 0;
            start = end;
        }
        double lengthM = Column.rounded(tip.lengthM);
        builder.put("from_id", tip.origin.mark)
                .put("to_id", branch.visit.mark)
                .put("dh_m", Column.rounded(branch.visit.heightM - tip.origin.heightM))
                .put("length_m", lengthM > 0 ? lengthM : null)
                .put("setups", tip.sights / 2);
        if (forksBack > 0 || legs.size() > 1) {
            builder.put(Legs.COLUMN, Legs.spell(forksBack, legs));
        }
        builder.endRow(null);
        rows.add(branch.row);
    }

    Table table() {
        String name = book.name();
        String advice = layer
                ? "Only the ids of the points layer are marks."
                : "Give a points layer: its ids are then the marks.";
        if (rows.isEmpty()) {
            throw book.refusal("has no line from one mark to another, only " + Wording.list(unused) + ". " + advice);
        }
        List<String> notes = new ArrayList<>();
        if (!unused.isEmpty()) {
            notes.add(name + ": these measurements don't join two marks, and are not used: " + Wording.list(unused)
                    + ".");
        }
        if (!layer && turningPoints > 0) {
            notes.add(name + ": the ends of lines, named points and intermediate sights are taken as marks, and "
                    + Wording.count(turningPoints, "other stop") + " as turning points. " + advice);
        }
        return builder.build(Crs.MISSING)
                .withOrigin(row -> name + ", line " + rows.get(row))
                .withNotes(notes)
                .withNotes(book.notes());
    }
}
