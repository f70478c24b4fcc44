package org.stillpoint.geo.format.position;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.crs.Crs;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Budget;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.Lines;
import org.stillpoint.geo.layout.GnssRun;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Shapes;
import org.stillpoint.geo.table.Table;

/** Gathers the positions of one file, and makes a table of coordinates of them. */
final class Solutions {
    /** Correlations whose determinant is less than this describe a flat error ellipsoid, which only rounding makes. */
    private static final double LEAST_DETERMINANT = 1e-4;

    private final String name;
    private final Budget budget;
    private final List<Row> rows = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private int line;
    private int weakened;

    /** The errors are the deviations to the east, north and up in mm, then the correlations en, eu and nu. */
    private record Row(int line, GnssRun.Solution solution, double[] place, double[] errors) {}

    Solutions(String name, Limits limits) {
        this.name = name;
        budget = Budget.of(limits);
    }

    Iterator<String> linesOf(String text) {
        return new Lines(name, text, budget).iterator();
    }

    void nextLine() {
        line++;
    }

    BadInputException fault(String problem) {
        return new BadInputException(name + ", line " + line + ": " + problem);
    }

    void note(String text) {
        budget.take(name, 2L * (name.length() + text.length()));
        notes.add(name + ": " + text);
    }

    /** A file that is still being written may end in the middle of a line. */
    void noteCutOff() {
        note("the last line, " + line + ", is cut off, and is left out.");
    }

    double number(String word, String what) {
        try {
            double value = Double.parseDouble(word);
            if (Math.abs(value) < 1e9 && !Character.isLetter(word.charAt(word.length() - 1))) {
                return value;
            }
        } catch (NumberFormatException e) {
            throw notA(word, what);
        }
        throw notA(word, what);
    }

    double within(String word, String what, double least, double most) {
        double value = number(word, what);
        if (value < least || value > most) {
            throw notA(word, what);
        }
        return value;
    }

    int whole(String word, String what, int least, int most) {
        double value = within(word, what, least, most);
        if (value != Math.rint(value)) {
            throw notA(word, what);
        }
        return (int) value;
    }

    BadInputException notA(String word, String what) {
        return fault("'" + Wording.shortened(word) + "' is no " + what + ".");
    }

    /**
     * @param place longitude, latitude and height; or east, north and up from a base that has no position
     * @param covariance in m² on east, north and up, row by row; all zero if unknown
     */
    void add(GnssRun.Solution solution, double[] place, double[] covariance) {
        budget.takeRows(name, 1);
        double east = Math.sqrt(covariance[0]);
        double north = Math.sqrt(covariance[4]);
        double up = Math.sqrt(covariance[8]);
        double[] errors = {
            1000 * east,
            1000 * north,
            1000 * up,
            covariance[1] / (east * north),
            covariance[2] / (east * up),
            covariance[5] / (north * up)
        };
        for (int axis = 0; axis < 3; axis++) {
            errors[axis] = errors[axis] > 0 ? errors[axis] : Double.NaN;
        }
        rows.add(new Row(line, solution, place, errors));
    }

    /** The covariance of three deviations and the correlations 01, 02 and 12, which are weakened until they are possible. */
    double[] covariance(double[] sigmas, double r01, double r02, double r12) {
        double[] r = {r01, r02, r12};
        if (!possible(r)) {
            weakened++;
            double largest = Math.max(1, Math.max(Math.abs(r01), Math.max(Math.abs(r02), Math.abs(r12))));
            for (double share = 0.95 / largest; !possible(r); share *= 0.95) {
                r = new double[] {share * r01, share * r02, share * r12};
            }
        }
        double[] covariance = new double[9];
        for (int a = 0; a < 3; a++) {
            for (int b = 0; b < 3; b++) {
                covariance[3 * a + b] = sigmas[a] * sigmas[b] * (a == b ? 1 : r[a + b - 1]);
            }
        }
        return covariance;
    }

    private static boolean possible(double[] r) {
        return Math.abs(r[0]) < 1
                && 1 + 2 * r[0] * r[1] * r[2] - r[0] * r[0] - r[1] * r[1] - r[2] * r[2] > LEAST_DETERMINANT;
    }

    Table table() {
        if (rows.isEmpty()) {
            throw new BadInputException(name + " holds no solutions.");
        } else if (weakened > 0) {
            note("the correlations of " + Wording.count(weakened, "solution")
                    + " are impossible as written, as rounding can make them, and are weakened.");
        }
        boolean placed = rows.get(0).solution.run().placed();
        if (rows.stream().anyMatch(row -> row.solution.run().placed() != placed)) {
            throw new BadInputException(
                    name + " holds positions, and also baselines from a base without one. Give one kind at a time.");
        }
        List<String> axes = placed ? List.of("longitude", "latitude", "z_m") : List.of("x_m", "y_m", "z_m");
        List<Field> errors = List.of(Field.SX, Field.SY, Field.SZ, Field.RXY, Field.RXZ, Field.RYZ);
        List<Column> columns = new ArrayList<>();
        columns.add(Column.ofText(GnssRun.COLUMN, row -> rows.get(row).solution));
        IntStream.range(0, 3).forEach(k -> columns.add(Column.ofExact(axes.get(k), row -> rows.get(row).place[k])));
        IntStream.range(0, 6)
                .forEach(k -> columns.add(Column.ofExact(errors.get(k).header(), row -> rows.get(row).errors[k])));
        return Table.of(name, rows.size(), columns)
                .withShapes(Shapes.NONE, placed ? Crs.WGS84 : Crs.MISSING)
                .withOrigin(row -> name + ", line " + rows.get(row).line)
                .withNotes(notes);
    }
}
